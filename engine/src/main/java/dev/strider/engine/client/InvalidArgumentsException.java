package dev.strider.engine.client;

import static java.util.stream.Collectors.joining;

import dev.strider.proto.v1.Value;
import dev.strider.proto.v1.Violation;
import java.util.Arrays;
import java.util.List;

/** What a client sent does not fit what it called. */
public final class InvalidArgumentsException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  private final List<Violation> violations;

  InvalidArgumentsException(List<Violation> violations) {
    super(
        violations.stream().map(InvalidArgumentsException::describe).collect(joining("; ")),
        null,
        false,
        false);
    this.violations = List.copyOf(violations);
  }

  /** One fault, of the given type, at the end of a path of names. */
  public static InvalidArgumentsException of(String type, String message, String... path) {
    Violation.Builder violation = Violation.newBuilder().setType(type).setMessage(message);
    Arrays.stream(path).map(Values::of).forEach(violation::addPath);
    return new InvalidArgumentsException(List.of(violation.build()));
  }

  public List<Violation> violations() {
    return violations;
  }

  private static String describe(Violation violation) {
    StringBuilder place = new StringBuilder();
    for (Value step : violation.getPathList()) {
      if (step.hasStringValue()) {
        place.append(place.isEmpty() ? "" : ".").append(step.getStringValue());
      } else {
        place.append('[').append(step.getIntValue()).append(']');
      }
    }
    return place.isEmpty() ? violation.getMessage() : place + ": " + violation.getMessage();
  }
}
