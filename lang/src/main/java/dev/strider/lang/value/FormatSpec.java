package dev.strider.lang.value;

import java.util.Locale;

/** A spec of the format mini-language. A part that was left out is 0, or -1 for the precision. */
final class FormatSpec {
  private static final int DEFAULT_PRECISION = 6;

  int fill = ' ';
  char align;
  char sign;
  boolean alternate;
  int width;
  int precision = -1;
  char type;
  private boolean positiveZero;
  private char grouping;

  /** Parses a spec for a string or a number. */
  static FormatSpec parse(String text, Object value) {
    FormatSpec spec = new FormatSpec();
    SpecReader reader = new SpecReader(text);
    int fillEnd = Character.charCount(text.codePointAt(0));
    boolean hasFill = fillEnd < text.length() && "<>=^".indexOf(text.charAt(fillEnd)) >= 0;
    if (hasFill) {
      spec.fill = reader.takeCodePoint();
    }
    spec.align = reader.takeAny("<>=^");
    spec.sign = reader.takeAny("+- ");
    spec.positiveZero = reader.take('z');
    spec.alternate = reader.take('#');
    if (!hasFill && reader.take('0')) {
      spec.fill = '0';
      if (spec.align == 0 && !(value instanceof String)) {
        spec.align = '=';
      }
    }
    spec.width = Math.max(reader.takeNumber(), 0);
    spec.grouping = reader.takeAny(",_");
    if (reader.take('.')) {
      spec.precision = reader.takeNumber();
      if (spec.precision < 0) {
        throw Errors.valueError("Format specifier missing precision");
      }
    }
    spec.type = reader.atEnd() ? 0 : (char) reader.takeCodePoint();
    if (!reader.atEnd()) {
      throw Errors.valueError(
          "Invalid format specifier '" + text + "' for object of type " + Types.quotedName(value));
    }
    if (spec.grouping != 0
        && spec.type != 0
        && (spec.grouping == ',' ? "deEfFgG%" : "deEfFgG%boxX").indexOf(spec.type) < 0) {
      throw Errors.valueError("Cannot specify '" + spec.grouping + "' with '" + spec.type + "'.");
    }
    return spec;
  }

  String apply(Object value) {
    if (value instanceof String text) {
      return formatString(text);
    }
    if (value instanceof Double || "eEfFgG%".indexOf(type) >= 0) {
      return formatFloat(Floats.from(value));
    }
    if (precision >= 0) {
      throw Errors.valueError("Precision not allowed in integer format specifier");
    }
    return formatInt(value, 0);
  }

  String formatString(String text) {
    if (type != 0 && type != 's') {
      throw unknownType(text);
    }
    if (grouping != 0) {
      throw Errors.valueError("Cannot specify '" + grouping + "' with 's'.");
    }
    if (sign != 0) {
      throw Errors.valueError(
          (sign == ' ' ? "Space" : "Sign") + " not allowed in string format specifier");
    }
    if (alternate) {
      throw Errors.valueError("Alternate form (#) not allowed in string format specifier");
    }
    if (align == '=') {
      throw Errors.valueError("'=' alignment not allowed in string format specifier");
    }
    return pad(
        "",
        precision >= 0 && precision < Strings.length(text)
            ? Strings.substring(text, 0, precision)
            : text,
        '<');
  }

  String formatInt(Object value, int leastDigits) {
    if (type == 'c') {
      return pad("", character(value), '>');
    }
    int radix =
        switch (type) {
          case 0, 'd', 'n' -> 10;
          case 'b' -> 2;
          case 'o' -> 8;
          case 'x', 'X' -> 16;
          default -> throw unknownType(value);
        };

    String digits =
        value instanceof Long small ? Long.toString(small, radix) : Ints.big(value).toString(radix);
    boolean negative = digits.startsWith("-");
    digits = negative ? digits.substring(1) : digits;
    digits = "0".repeat(Math.max(leastDigits - digits.length(), 0)) + digits;
    String prefix = signText(negative) + (alternate && radix != 10 ? "0" + type : "");
    return number(
        prefix, type == 'X' ? digits.toUpperCase(Locale.ROOT) : digits, "", radix == 10 ? 3 : 4);
  }

  static String character(Object value) {
    int codePoint = Ints.clamp(value);
    if (!Character.isValidCodePoint(codePoint)) {
      throw Errors.overflowError("%c arg not in range(0x110000)");
    }
    return Strings.of(codePoint);
  }

  String formatFloat(double value) {
    if (type != 0 && "eEfFgGn%".indexOf(type) < 0) {
      throw unknownType(value);
    }
    double size = Math.abs(type == '%' ? value * 100 : value);
    String text = Double.isFinite(size) ? digits(size) : FloatText.shortest(size);
    boolean negative =
        Math.copySign(1, value) < 0
            && !Double.isNaN(value)
            && !(positiveZero && Double.isFinite(size) && Double.parseDouble(text) == 0);
    text =
        (Character.isUpperCase(type) ? text.toUpperCase(Locale.ROOT) : text)
            + (type == '%' ? "%" : "");
    int wholeEnd = 0;
    while (wholeEnd < text.length() && Character.isDigit(text.charAt(wholeEnd))) {
      wholeEnd++;
    }
    return number(signText(negative), text.substring(0, wholeEnd), text.substring(wholeEnd), 3);
  }

  private String digits(double size) {
    int places = precision < 0 ? DEFAULT_PRECISION : precision;
    return switch (type) {
      case 'e', 'E' -> FloatText.scientific(size, places, alternate);
      case 'f', 'F', '%' -> FloatText.fixed(size, places, alternate);
      case 0 ->
          precision < 0
              ? FloatText.shortest(size)
              : FloatText.general(size, places, alternate, true);
      default -> FloatText.general(size, places, alternate, false);
    };
  }

  private String signText(boolean negative) {
    return negative ? "-" : sign == '+' || sign == ' ' ? String.valueOf(sign) : "";
  }

  private String number(String prefix, String whole, String rest, int groupSize) {
    if (grouping == 0 || whole.isEmpty()) {
      return pad(prefix, whole + rest, '>');
    }
    // Zeros that pad the number are grouped like its digits.
    int least = fill == '0' && align == '=' ? width - prefix.length() - rest.length() : 0;
    StringBuilder grouped = new StringBuilder();
    for (int i = 0; i < whole.length() || grouped.length() < least; i++) {
      if (i > 0 && i % groupSize == 0) {
        grouped.append(grouping);
      }
      grouped.append(i < whole.length() ? whole.charAt(whole.length() - 1 - i) : '0');
    }
    return pad(prefix, grouped.reverse() + rest, '>');
  }

  private String pad(String prefix, String body, char defaultAlign) {
    int missing = Math.max(width - prefix.length() - Strings.length(body), 0);
    String filler = Strings.of(fill);
    return switch (align == 0 ? defaultAlign : align) {
      case '<' -> prefix + body + filler.repeat(missing);
      case '^' -> filler.repeat(missing / 2) + prefix + body + filler.repeat(missing - missing / 2);
      case '=' -> prefix + filler.repeat(missing) + body;
      default -> filler.repeat(missing) + prefix + body;
    };
  }

  private JacException unknownType(Object value) {
    return Errors.valueError(
        "Unknown format code '" + type + "' for object of type " + Types.quotedName(value));
  }
}
