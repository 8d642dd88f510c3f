package dev.strider.lang.value;

import java.math.BigInteger;
import java.util.Locale;
import java.util.regex.Pattern;

/** Reads ints and floats as {@code int} and {@code float} do. */
public final class NumberParser {
  /** No run of so few decimal digits overflows a long. */
  private static final int SAFE_DIGITS = 18;

  private static final String DIGITS = "\\d+(?:_\\d+)*+";
  private static final Pattern FLOAT =
      Pattern.compile("[+-]?(?:D(?:\\.(?:D)?)?|\\.D)(?:[eE][+-]?D)?".replace("D", DIGITS));

  private NumberParser() {}

  /** Takes a base from 2 to 36, or 0 to go by the prefix. */
  public static Object parseInt(String text, int base) {
    if (base != 0 && (base < Character.MIN_RADIX || base > Character.MAX_RADIX)) {
      throw Errors.valueError("int() base must be >= 2 and <= 36, or 0");
    }
    String digits = StringSplits.strip(text, Characters::isSpace, true, true);
    boolean negative = digits.startsWith("-");
    digits = negative || digits.startsWith("+") ? digits.substring(1) : digits;
    int prefixed = prefixRadix(digits);
    int radix = base != 0 ? base : prefixed != 0 ? prefixed : 10;
    if (prefixed == radix) {
      digits = digits.substring(digits.startsWith("_", 2) ? 3 : 2);
    }
    boolean looksOctal =
        base == 0
            && prefixed == 0
            && digits.startsWith("0")
            && !digits.replace("0", "").replace("_", "").isEmpty();
    if (looksOctal || !areDigits(digits, radix)) {
      throw Errors.valueError(
          "invalid literal for int() with base " + base + ": " + Text.repr(text));
    }
    String number = (negative ? "-" : "") + digits.replace("_", "");
    return radix <= 10 && digits.length() <= SAFE_DIGITS
        ? (Object) Long.parseLong(number, radix)
        : Ints.of(new BigInteger(number, radix));
  }

  private static int prefixRadix(String digits) {
    return switch (digits.length() > 1 && digits.charAt(0) == '0' ? digits.charAt(1) : ' ') {
      case 'b', 'B' -> 2;
      case 'o', 'O' -> 8;
      case 'x', 'X' -> 16;
      default -> 0;
    };
  }

  private static boolean areDigits(String text, int radix) {
    boolean afterDigit = false;
    for (int i = 0; i < text.length(); i++) {
      boolean digit = Character.digit(text.charAt(i), radix) >= 0;
      if (!digit && !(afterDigit && text.charAt(i) == '_')) {
        return false;
      }
      afterDigit = digit;
    }
    return afterDigit;
  }

  static double parseFloat(String text) {
    String number = StringSplits.strip(text, Characters::isSpace, true, true);
    if (FLOAT.matcher(number).matches()) {
      return Double.parseDouble(number.replace("_", ""));
    }
    return switch (number.toLowerCase(Locale.ROOT)) {
      case "inf", "+inf", "infinity", "+infinity" -> Double.POSITIVE_INFINITY;
      case "-inf", "-infinity" -> Double.NEGATIVE_INFINITY;
      case "nan", "+nan", "-nan" -> Double.NaN;
      default -> throw Errors.valueError("could not convert string to float: " + Text.repr(text));
    };
  }
}
