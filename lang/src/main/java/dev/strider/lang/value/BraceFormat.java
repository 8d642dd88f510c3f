package dev.strider.lang.value;

import java.util.List;

/** One call of {@code str.format}. */
final class BraceFormat {
  private final List<Object> positional;
  private final Object named;
  private int nextIndex;
  private boolean numberedByHand;

  BraceFormat(List<Object> positional, Object named) {
    this.positional = positional;
    this.named = named;
  }

  String apply(String template) {
    SpecReader reader = new SpecReader(template);
    StringBuilder text = new StringBuilder(reader.takeUntil("{}"));
    while (!reader.atEnd()) {
      char brace = reader.takeAny("{}");
      if (reader.take(brace)) {
        text.append(brace);
      } else if (brace == '}' || reader.atEnd()) {
        throw Errors.valueError("Single '" + brace + "' encountered in format string");
      } else {
        text.append(field(reader));
      }
      text.append(reader.takeUntil("{}"));
    }
    return text.toString();
  }

  /** Reads from after an opening brace to after its closing one. */
  private String field(SpecReader reader) {
    Object value = argument(reader.takeUntil(".[!:}"));
    for (char step = reader.takeAny(".["); step != 0; step = reader.takeAny(".[")) {
      value =
          step == '.'
              ? Attributes.get(value, reader.takeUntil(".[!:}"))
              : Ops.getItem(value, key(reader));
    }
    if (reader.take('!')) {
      value = convert(value, reader.takeUntil(":}"));
    }
    StringBuilder spec = new StringBuilder();
    if (reader.take(':')) {
      spec.append(reader.takeUntil("{}"));
      while (reader.take('{')) {
        spec.append(field(reader)).append(reader.takeUntil("{}"));
      }
    }
    if (!reader.take('}')) {
      throw Errors.valueError("expected '}' before end of string");
    }
    return Text.format(value, spec.toString());
  }

  private Object argument(String name) {
    if (!name.isEmpty() && !isNumber(name)) {
      return Ops.getItem(named, name);
    }
    if (name.isEmpty() && numberedByHand) {
      throw Errors.valueError(
          "cannot switch from manual field specification to automatic field numbering");
    }
    if (!name.isEmpty() && nextIndex > 0) {
      throw Errors.valueError(
          "cannot switch from automatic field numbering to manual field specification");
    }
    numberedByHand = !name.isEmpty();
    int index = numberedByHand ? new SpecReader(name).takeNumber() : nextIndex++;
    if (index >= positional.size()) {
      throw Errors.indexError(
          "Replacement index " + index + " out of range for positional args tuple");
    }
    return positional.get(index);
  }

  private static Object key(SpecReader reader) {
    String key = reader.takeUntil("]");
    if (!reader.take(']')) {
      throw Errors.valueError("expected '}' before end of string");
    }
    return isNumber(key) ? NumberParser.parseInt(key, 10) : key;
  }

  private static boolean isNumber(String text) {
    return !text.isEmpty() && text.chars().allMatch(c -> c >= '0' && c <= '9');
  }

  private static String convert(Object value, String conversion) {
    return switch (conversion) {
      case "s" -> Text.str(value);
      case "r" -> Text.repr(value);
      case "a" -> Text.ascii(value);
      default -> throw Errors.valueError("Unknown conversion specifier " + conversion);
    };
  }
}
