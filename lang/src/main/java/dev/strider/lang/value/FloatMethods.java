package dev.strider.lang.value;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The members of {@code float}. */
final class FloatMethods {
  private static final int FRACTION_BITS = 52;

  private FloatMethods() {}

  static @Nullable Object member(JacType type, String name) {
    Member<Double> member = new Member<>(type, Double.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR ->
          Builtin.variadic("float", arguments -> convert(arguments.expect(0, 1).get(0, 0.0)));
      case "is_integer" -> member.method(self -> Double.isFinite(self) && self == Math.rint(self));
      case "as_integer_ratio" -> member.method(FloatMethods::ratio);
      case "hex" -> member.method(FloatMethods::hex);
      case "fromhex" -> Builtin.of("float.fromhex", "string", text -> fromHex(Strings.from(text)));
      case "conjugate", "__float__" -> member.method(self -> self);
      case "__int__", "__trunc__" -> member.method(Floats::truncate);
      case "real" -> member.property(self -> self);
      case "imag" -> member.property(_ -> 0.0);
      default -> ProtocolMethods.ofNumber(type, name);
    };
  }

  private static double convert(Object value) {
    Double real = Floats.fromOrNull(value);
    if (real != null) {
      return real;
    }
    return switch (Derived.unwrap(value)) {
      case String text -> NumberParser.parseFloat(text);
      case JacBytes bytes -> NumberParser.parseFloat(bytes.asText());
      default ->
          throw Errors.typeError(
              "float() argument must be a string or a real number, not " + Types.quotedName(value));
    };
  }

  private static Object ratio(double value) {
    if (Double.isNaN(value)) {
      throw Errors.valueError("cannot convert NaN to integer ratio");
    }
    if (Double.isInfinite(value)) {
      throw Errors.overflowError("cannot convert Infinity to integer ratio");
    }
    BigDecimal exact = new BigDecimal(value);
    BigInteger denominator = BigInteger.TEN.pow(exact.scale());
    BigInteger common = exact.unscaledValue().gcd(denominator);
    return JacTuple.of(
        Ints.of(exact.unscaledValue().divide(common)), Ints.of(denominator.divide(common)));
  }

  private static String hex(double value) {
    if (!Double.isFinite(value)) {
      return FloatText.shortest(value);
    }
    String sign = Math.copySign(1, value) < 0 ? "-" : "";
    if (value == 0) {
      return sign + "0x0.0p+0";
    }
    long fraction = Double.doubleToRawLongBits(value) & ((1L << FRACTION_BITS) - 1);
    int exponent = Math.getExponent(value);
    return String.format(
        Locale.ROOT,
        "%s0x%d.%013xp%+d",
        sign,
        exponent < Double.MIN_EXPONENT ? 0 : 1,
        fraction,
        Math.max(exponent, Double.MIN_EXPONENT));
  }

  private static double fromHex(String text) {
    String number = text.strip().toLowerCase(Locale.ROOT);
    if (number.contains("n")) {
      return NumberParser.parseFloat(number);
    }
    if (!number.matches("[+-]?(0x)?(\\p{XDigit}+\\.?\\p{XDigit}*|\\.\\p{XDigit}+)(p[+-]?\\d+)?")) {
      throw Errors.valueError("invalid hexadecimal floating-point string");
    }
    return Double.parseDouble(
        number.replaceFirst("^([+-]?)(0x)?", "$10x") + (number.contains("p") ? "" : "p0"));
  }
}
