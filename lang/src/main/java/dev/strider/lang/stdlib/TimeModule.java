package dev.strider.lang.stdlib;

import static dev.strider.engine.value.None.NONE;

import dev.strider.engine.runtime.Session;
import dev.strider.lang.stdlib.datetime.DateTimeModule;
import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.ExceptionTypes;
import dev.strider.lang.value.Floats;
import dev.strider.lang.value.JacException;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.Strings;
import dev.strider.lang.value.Text;
import java.time.Duration;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/** The module {@code time}. Members' clocks differ, so every reading is taken at home. */
final class TimeModule {
  private static final double NANOS_PER_SECOND = 1e9;

  private TimeModule() {}

  static @Nullable Object make(String name) {
    return switch (name) {
      case "time" -> Builtin.of(name, () -> wallNanos() / NANOS_PER_SECOND);
      case "time_ns" -> Builtin.of(name, TimeModule::wallNanos);
      case "perf_counter", "monotonic" -> Builtin.of(name, () -> steadyNanos() / NANOS_PER_SECOND);
      case "perf_counter_ns", "monotonic_ns" -> Builtin.of(name, TimeModule::steadyNanos);
      case "process_time" ->
          Builtin.of(
              name,
              () -> {
                Session.requireHome();
                return ProcessHandle.current()
                        .info()
                        .totalCpuDuration()
                        .orElse(Duration.ZERO)
                        .toNanos()
                    / NANOS_PER_SECOND;
              });
      case "sleep" ->
          Builtin.of(
              name,
              "seconds",
              seconds -> {
                if (!(Floats.from(seconds) >= 0)) {
                  throw Errors.valueError("sleep length must be non-negative");
                }
                sleep(nanos(seconds));
                return NONE;
              });
      case "strftime" ->
          Builtin.of(
              name,
              "format",
              format -> Text.format(DateTimeModule.localNow(), Strings.from(format)));
      default -> null;
    };
  }

  private static long nanos(Object seconds) {
    return (long) Math.min(Floats.from(seconds) * NANOS_PER_SECOND, 0x1p61);
  }

  private static void sleep(long nanos) {
    Session.requireHome();
    try {
      TimeUnit.NANOSECONDS.sleep(nanos);
    } catch (InterruptedException interrupted) {
      Thread.currentThread().interrupt();
      throw new JacException(ExceptionTypes.KEYBOARD_INTERRUPT, JacTuple.EMPTY);
    }
  }

  private static long wallNanos() {
    Session.requireHome();
    return ChronoUnit.NANOS.between(Instant.EPOCH, Instant.now());
  }

  private static long steadyNanos() {
    Session.requireHome();
    return System.nanoTime();
  }
}
