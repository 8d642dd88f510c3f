package dev.strider.lang.value;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;

/** Floats in decimal. Every rounding starts from the exact value and breaks ties to even. */
public final class FloatText {
  private static final int MAX_PLAIN_DIGITS = 16;
  private static final int MIN_PLAIN_EXPONENT = -4;

  private static final double[] POWERS_OF_TEN = {1, 1e1, 1e2, 1e3, 1e4, 1e5, 1e6, 1e7, 1e8, 1e9};

  private FloatText() {}

  /** The shortest text that reads back as the same float: Python's {@code repr}. */
  public static String shortest(double value) {
    double size = Math.abs(value);
    if (size == 0 || (size >= 1e-3 && size < 1e7)) {
      return Double.toString(value);
    }
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? "nan" : value > 0 ? "inf" : "-inf";
    }
    BigDecimal digits = new BigDecimal(Double.toString(size));
    // Java never gives fewer than two digits, though one may do for the very smallest floats.
    BigDecimal oneDigit = digits.round(new MathContext(1));
    digits = (oneDigit.doubleValue() == size ? oneDigit : digits).stripTrailingZeros();
    int exponent = exponent(digits);
    String text =
        exponent >= MIN_PLAIN_EXPONENT && exponent < MAX_PLAIN_DIGITS
            ? withPoint(digits.toPlainString())
            : scientific(digits, digits.precision(), false);
    return value < 0 ? "-" + text : text;
  }

  /** A finite float that is not negative, rounded to so many decimal places. */
  public static BigDecimal toPlaces(double size, int places) {
    if (places >= 0 && places < POWERS_OF_TEN.length) {
      double scaled = size * POWERS_OF_TEN[places];
      double nearest = Math.rint(scaled);
      // Away from a tie, the rounding error of the product cannot change the outcome.
      if (scaled < 1e12 && Math.abs(scaled - nearest) < 0.499) {
        return BigDecimal.valueOf((long) nearest, places);
      }
    }
    return new BigDecimal(size).setScale(places, RoundingMode.HALF_EVEN);
  }

  /** Format {@code f}, for a finite float that is not negative. */
  static String fixed(double size, int places, boolean keepPoint) {
    return toPlaces(size, places).toPlainString() + (keepPoint && places == 0 ? "." : "");
  }

  /** Format {@code e}. */
  static String scientific(double size, int places, boolean keepPoint) {
    return scientific(rounded(size, places + 1), places + 1, keepPoint);
  }

  /** Format {@code g}; or, with {@code likeRepr}, that of a spec with a precision and no type. */
  static String general(double size, int precision, boolean keepZeros, boolean likeRepr) {
    int significant = Math.max(precision, 1);
    BigDecimal digits = rounded(size, significant).stripTrailingZeros();
    int exponent = exponent(digits);
    if (exponent < MIN_PLAIN_EXPONENT || exponent >= significant - (likeRepr ? 1 : 0)) {
      return scientific(digits, keepZeros ? significant : digits.precision(), keepZeros);
    }
    if (keepZeros) {
      return fixed(size, significant - 1 - exponent, true);
    }
    return likeRepr ? withPoint(digits.toPlainString()) : digits.toPlainString();
  }

  private static BigDecimal rounded(double size, int significant) {
    return new BigDecimal(size).round(new MathContext(significant, RoundingMode.HALF_EVEN));
  }

  private static int exponent(BigDecimal value) {
    return value.signum() == 0 ? 0 : value.precision() - value.scale() - 1;
  }

  private static String withPoint(String plain) {
    return plain.contains(".") ? plain : plain + ".0";
  }

  private static String scientific(BigDecimal value, int significant, boolean keepPoint) {
    String digits = value.unscaledValue().toString();
    String fraction = digits.substring(1) + "0".repeat(significant - digits.length());
    int exponent = exponent(value);
    return digits.charAt(0)
        + (fraction.isEmpty() && !keepPoint ? "" : "." + fraction)
        + (exponent < 0 ? "e-" : "e+")
        + (Math.abs(exponent) < 10 ? "0" : "")
        + Math.abs(exponent);
  }
}
