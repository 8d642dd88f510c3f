package dev.strider.engine.client;

import dev.strider.proto.v1.Value;
import dev.strider.proto.v1.Violation;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.function.Supplier;

/** Whether a client's value fits a type. Finding out runs none of the program's code. */
sealed interface Match {
  /** It fits, and the maker builds the program's value. */
  record Fit(Supplier<Object> maker) implements Match {}

  /** It does not. The paths start at the value that was matched. */
  record Misfit(List<Violation> violations) implements Match {}

  static Match fit(Object value) {
    return new Fit(() -> value);
  }

  static Match misfit(String type, String message) {
    return new Misfit(List.of(Violation.newBuilder().setType(type).setMessage(message).build()));
  }

  /** The value is of the wrong kind altogether. */
  static Match wrongKind(String type, String expected, Value actual) {
    String kind =
        switch (actual.getKindCase()) {
          case KIND_NOT_SET -> "a value with no kind";
          case NONE_VALUE -> "None";
          case BIG_INT_VALUE -> "int";
          case STRING_VALUE -> "str";
          default -> actual.getKindCase().name().replace("_VALUE", "").toLowerCase(Locale.ROOT);
        };
    return misfit(type, "expected " + expected + ", got " + kind);
  }

  /** Gathers the matches of a value's parts: the whole fits only if all of them do. */
  final class Whole {
    private static final int MAX_VIOLATIONS = 20;

    private final List<Supplier<Object>> makers = new ArrayList<>();
    private final List<Violation> violations = new ArrayList<>();

    void add(int position, Match part) {
      switch (part) {
        case Fit fit -> makers.add(fit.maker());
        case Misfit misfit -> addViolations(Values.of(position), misfit);
      }
    }

    void add(String name, Match part) {
      switch (part) {
        case Fit fit -> makers.add(fit.maker());
        case Misfit misfit -> addViolations(Values.of(name), misfit);
      }
    }

    /** The match of the value that the function assembles from the parts, in the order added. */
    Match assemble(Function<List<Object>, Object> assembler) {
      return violations.isEmpty()
          ? new Fit(() -> assembler.apply(makeParts()))
          : new Misfit(violations);
    }

    /** Builds the parts, or throws what is wrong with them. */
    List<Object> makeParts() {
      if (!violations.isEmpty()) {
        throw new InvalidArgumentsException(violations);
      }
      List<Object> parts = new ArrayList<>(makers.size());
      for (Supplier<Object> maker : makers) {
        parts.add(maker.get());
      }
      return parts;
    }

    private void addViolations(Value step, Misfit misfit) {
      for (Violation inner : misfit.violations()) {
        if (violations.size() < MAX_VIOLATIONS) {
          violations.add(
              inner.toBuilder().clearPath().addPath(step).addAllPath(inner.getPathList()).build());
        }
      }
    }
  }
}
