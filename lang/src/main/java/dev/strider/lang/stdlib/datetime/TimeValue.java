package dev.strider.lang.stdlib.datetime;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Arguments;
import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.Comparison;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.Hashes;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.JacValue;
import dev.strider.lang.value.Member;
import dev.strider.lang.value.Strings;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.time.temporal.ChronoField;
import java.time.temporal.ChronoUnit;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A {@code time}: a time of day, with a zone if it is aware. */
final class TimeValue extends JacValue {
  static final JacType TYPE = JacType.builtin("datetime.time", TimeValue::member);
  static final TimeValue MIDNIGHT = new TimeValue(LocalTime.MIDNIGHT, null);
  static final TimeValue LAST = new TimeValue(LocalTime.MAX, null);
  static final String PARAMETERS = "hour? minute? second? microsecond? tzinfo?";

  final LocalTime time;
  final @Nullable ZoneValue zone;

  TimeValue(LocalTime time, @Nullable ZoneValue zone) {
    this.time = time.truncatedTo(ChronoUnit.MICROS);
    this.zone = zone;
  }

  static LocalTime checked(int hour, int minute, int second, int micros) {
    return LocalTime.of(
        within(hour, 23, "hour"),
        within(minute, 59, "minute"),
        within(second, 59, "second"),
        within(micros, 999_999, "microsecond") * 1000);
  }

  private static int within(int value, int most, String name) {
    if (value < 0 || value > most) {
      throw Errors.valueError(name + " must be in 0.." + most);
    }
    return value;
  }

  /** This time, changed by the last five of the bound arguments. */
  TimeValue amend(Object[] bound, Arguments arguments) {
    int at = bound.length - 5;
    boolean zoneGiven = arguments.size() == bound.length || arguments.keyword("tzinfo") != null;
    return new TimeValue(
        checked(
            DateValue.number(bound[at], time.getHour()),
            DateValue.number(bound[at + 1], time.getMinute()),
            DateValue.number(bound[at + 2], time.getSecond()),
            DateValue.number(bound[at + 3], micros())),
        zoneGiven ? ZoneValue.from(bound[at + 4]) : zone);
  }

  int micros() {
    return time.get(ChronoField.MICRO_OF_SECOND);
  }

  ZoneOffset offsetOrUtc() {
    return zone == null ? ZoneOffset.UTC : zone.offset;
  }

  String iso(Object precision) {
    String full =
        String.format(
            Locale.ROOT,
            "%02d:%02d:%02d.%06d",
            time.getHour(),
            time.getMinute(),
            time.getSecond(),
            micros());
    int length =
        switch (precision == NONE ? "auto" : Strings.from(precision)) {
          case "auto" -> micros() == 0 ? 8 : 15;
          case "hours" -> 2;
          case "minutes" -> 5;
          case "seconds" -> 8;
          case "milliseconds" -> 12;
          case "microseconds" -> 15;
          default -> throw Errors.valueError("Unknown timespec value");
        };
    return full.substring(0, length) + (zone == null ? "" : zone.iso());
  }

  String reprArguments() {
    return time.getHour()
        + ", "
        + time.getMinute()
        + (time.getSecond() != 0 || micros() != 0 ? ", " + time.getSecond() : "")
        + (micros() != 0 ? ", " + micros() : "")
        + (zone == null ? "" : ", tzinfo=" + zone.repr());
  }

  /** Compares by the given order if both are aware or both naive. */
  boolean compareWith(Comparison comparison, TimeValue other, int order, String what) {
    if ((zone == null) == (other.zone == null)) {
      return comparison.holds(order);
    }
    if (!comparison.isEquality()) {
      throw Errors.typeError("can't compare offset-naive and offset-aware " + what);
    }
    return comparison == Comparison.NE;
  }

  @Override
  public JacType type() {
    return TYPE;
  }

  @Override
  protected @Nullable Boolean compare(Comparison comparison, Object other) {
    return other instanceof TimeValue that
        ? compareWith(comparison, that, Long.compare(nanosInUtc(), that.nanosInUtc()), "times")
        : null;
  }

  private long nanosInUtc() {
    return time.toNanoOfDay() - TimeUnit.SECONDS.toNanos(offsetOrUtc().getTotalSeconds());
  }

  @Override
  protected long hash() {
    return Hashes.of(nanosInUtc());
  }

  @Override
  protected String str() {
    return iso(NONE);
  }

  @Override
  protected String repr() {
    return "datetime.time(" + reprArguments() + ")";
  }

  @Override
  protected String format(String spec) {
    return spec.isEmpty() ? str() : Strftime.format(spec, Strptime.DEFAULT_DATE, this);
  }

  private static @Nullable Object member(JacType type, String name) {
    Member<TimeValue> member = new Member<>(type, TimeValue.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR ->
          Builtin.variadic(
              "time", arguments -> MIDNIGHT.amend(arguments.bind(PARAMETERS), arguments));
      case "fromisoformat" ->
          Builtin.of(name, "time_string", text -> IsoParser.time(Strings.from(text)));
      case "min" -> MIDNIGHT;
      case "max" -> LAST;
      case "isoformat" -> member.method("timespec?", TimeValue::iso);
      case "strftime" ->
          member.method(
              "format",
              (self, format) -> Strftime.format(Strings.from(format), Strptime.DEFAULT_DATE, self));
      case "replace" ->
          member.variadic((self, arguments) -> self.amend(arguments.bind(PARAMETERS), arguments));
      default -> sharedMember(member, name, self -> self);
    };
  }

  /** The members that a time and a datetime both have. */
  static <S> @Nullable Object sharedMember(
      Member<S> member, String name, Function<S, TimeValue> part) {
    return switch (name) {
      case "hour" -> member.property(part.andThen(self -> (long) self.time.getHour()));
      case "minute" -> member.property(part.andThen(self -> (long) self.time.getMinute()));
      case "second" -> member.property(part.andThen(self -> (long) self.time.getSecond()));
      case "microsecond" -> member.property(part.andThen(self -> (long) self.micros()));
      case "tzinfo" -> member.property(part.andThen(self -> self.zone == null ? NONE : self.zone));
      case "utcoffset" ->
          member.method(part.andThen(self -> self.zone == null ? NONE : self.zone.delta()));
      case "tzname" ->
          member.method(part.andThen(self -> self.zone == null ? NONE : self.zone.str()));
      default -> null;
    };
  }
}
