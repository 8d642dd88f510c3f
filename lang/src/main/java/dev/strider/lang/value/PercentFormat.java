package dev.strider.lang.value;

/** The {@code %} operator of strings. */
final class PercentFormat {
  private final SpecReader reader;
  private final Object operand;
  private final JacTuple values;
  private int used;

  private PercentFormat(String template, Object operand) {
    this.reader = new SpecReader(template);
    this.operand = operand;
    this.values = Derived.unwrap(operand) instanceof JacTuple tuple ? tuple : JacTuple.of(operand);
  }

  static String apply(String template, Object operand) {
    return new PercentFormat(template, operand).run();
  }

  private String run() {
    StringBuilder text = new StringBuilder(reader.takeUntil("%"));
    while (reader.take('%')) {
      text.append(reader.take('%') ? "%" : field()).append(reader.takeUntil("%"));
    }
    if (used < values.size() && !isMapping()) {
      throw Errors.typeError("not all arguments converted during string formatting");
    }
    return text.toString();
  }

  private boolean isMapping() {
    Object plain = Derived.unwrap(operand);
    return !(plain instanceof JacTuple || plain instanceof String)
        && Types.of(operand).lookup("__getitem__") != null;
  }

  private String field() {
    Object named = reader.take('(') ? namedValue() : null;
    FormatSpec spec = new FormatSpec();
    StringBuilder flagText = new StringBuilder();
    for (char flag = reader.takeAny("-+ #0"); flag != 0; flag = reader.takeAny("-+ #0")) {
      flagText.append(flag);
    }
    String flags = flagText.toString();
    int width = reader.take('*') ? Ints.toInt(nextValue()) : Math.max(reader.takeNumber(), 0);
    if (reader.take('.')) {
      spec.precision =
          Math.max(reader.take('*') ? Ints.toInt(nextValue()) : reader.takeNumber(), 0);
    }
    reader.takeAny("hlL");
    if (reader.atEnd()) {
      throw Errors.valueError("incomplete format");
    }
    spec.width = Math.abs(width);
    spec.align = flags.contains("-") || width < 0 ? '<' : '>';
    int type = reader.takeCodePoint();
    Object value = named != null ? named : nextValue();
    return switch (type) {
      case 's' -> spec.formatString(Text.str(value));
      case 'r' -> spec.formatString(Text.repr(value));
      case 'a' -> spec.formatString(Text.ascii(value));
      case 'c' -> spec.formatString(character(value));
      case 'd', 'i', 'u' -> numeric(spec, flags, 'd').formatInt(whole(value, type), spec.precision);
      case 'o', 'x', 'X' ->
          numeric(spec, flags, (char) type).formatInt(exact(value, type), spec.precision);
      case 'e', 'E', 'f', 'F', 'g', 'G' ->
          numeric(spec, flags, (char) type).formatFloat(Floats.from(value));
      default ->
          throw Errors.valueError(
              "unsupported format character '%c' (0x%x) at index %d"
                  .formatted(type, type, reader.position() - 1));
    };
  }

  private static FormatSpec numeric(FormatSpec spec, String flags, char type) {
    spec.type = type;
    spec.alternate = flags.contains("#");
    spec.sign = flags.contains("+") ? '+' : flags.contains(" ") ? ' ' : '-';
    if (flags.contains("0") && spec.align != '<') {
      spec.fill = '0';
      spec.align = '=';
    }
    return spec;
  }

  private static Object whole(Object value, int type) {
    Object whole =
        Derived.unwrap(value) instanceof Double real
            ? Floats.truncate(real)
            : Ints.indexOrNull(value);
    if (whole == null) {
      throw Errors.typeError(
          "%%%c format: a real number is required, not %s".formatted(type, Types.nameOf(value)));
    }
    return whole;
  }

  private static Object exact(Object value, int type) {
    Object whole = Ints.indexOrNull(value);
    if (whole == null) {
      throw Errors.typeError(
          "%%%c format: an integer is required, not %s".formatted(type, Types.nameOf(value)));
    }
    return whole;
  }

  private static String character(Object value) {
    if (value instanceof String text && Strings.length(text) == 1) {
      return text;
    }
    if (!Ints.isInt(value)) {
      throw Errors.typeError("%c requires int or char");
    }
    return FormatSpec.character(value);
  }

  private Object namedValue() {
    String key = reader.takeUntil(")");
    if (!isMapping()) {
      throw Errors.typeError("format requires a mapping");
    }
    if (!reader.take(')')) {
      throw Errors.valueError("incomplete format key");
    }
    return Ops.getItem(operand, key);
  }

  private Object nextValue() {
    if (used == values.size()) {
      throw Errors.typeError("not enough arguments for format string");
    }
    return values.get(used++);
  }
}
