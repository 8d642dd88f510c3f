package dev.strider.lang.builtin;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Arithmetic;
import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.Derived;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.FloatText;
import dev.strider.lang.value.Floats;
import dev.strider.lang.value.Ints;
import dev.strider.lang.value.JacIterator;
import dev.strider.lang.value.Numbers;
import dev.strider.lang.value.Operator;
import dev.strider.lang.value.Ops;
import dev.strider.lang.value.SpecialMethods;
import dev.strider.lang.value.Text;
import dev.strider.lang.value.Types;
import dev.strider.lang.value.Unary;
import java.math.BigDecimal;
import java.math.RoundingMode;
import org.jspecify.annotations.Nullable;

/** The builtins for numbers. */
final class NumberFunctions {
  /** Rounding to more places than this, either way, is the same as rounding to this many. */
  private static final int MAX_FLOAT_PLACES = 400;

  private NumberFunctions() {}

  static @Nullable Object make(String name) {
    return switch (name) {
      case "abs" -> Builtin.of(name, "x", value -> Arithmetic.apply(Unary.ABSOLUTE, value));
      case "divmod" -> Builtin.of(name, "x y", (a, b) -> Arithmetic.apply(Operator.DIVMOD, a, b));
      case "pow" -> Builtin.of(name, "base exp mod?", NumberFunctions::power);
      case "round" -> Builtin.of(name, "number ndigits?", NumberFunctions::round);
      case "sum" -> Builtin.of(name, "iterable start?", NumberFunctions::sum);
      case "bin" -> Builtin.of(name, "number", value -> Text.format(Ints.index(value), "#b"));
      case "oct" -> Builtin.of(name, "number", value -> Text.format(Ints.index(value), "#o"));
      case "hex" -> Builtin.of(name, "number", value -> Text.format(Ints.index(value), "#x"));
      default -> null;
    };
  }

  private static Object power(Object base, Object exponent, Object modulus) {
    if (modulus == NONE) {
      return Arithmetic.power(base, exponent);
    }
    if (!Ints.isInt(base) || !Ints.isInt(exponent) || !Ints.isInt(modulus)) {
      throw Errors.typeError("pow() 3rd argument not allowed unless all arguments are integers");
    }
    if (!Ops.truth(modulus)) {
      throw Errors.valueError("pow() 3rd argument cannot be 0");
    }
    try {
      return Arithmetic.modulo(
          Ints.of(Ints.big(base).modPow(Ints.big(exponent), Ints.big(modulus).abs())), modulus);
    } catch (ArithmeticException noInverse) {
      throw Errors.valueError("base is not invertible for the given modulus");
    }
  }

  private static Object round(Object number, Object places) {
    Object custom =
        places == NONE
            ? SpecialMethods.call(number, "__round__")
            : SpecialMethods.call(number, "__round__", places);
    if (custom != null) {
      return custom;
    }
    Object plain = Derived.unwrap(number);
    if (plain instanceof Double real) {
      return places == NONE
          ? Floats.truncate(Math.rint(real))
          : (Object) roundFloat(real, Ints.clamp(places));
    }
    if (!Ints.isInt(plain)) {
      throw Errors.typeError("type " + Types.nameOf(number) + " doesn't define __round__ method");
    }
    if (places == NONE || Ints.clamp(places) >= 0) {
      return Ints.index(plain);
    }
    BigDecimal whole = new BigDecimal(Ints.big(plain));
    return Ints.of(
        whole
            .setScale(Math.max(Ints.clamp(places), -whole.precision() - 1), RoundingMode.HALF_EVEN)
            .toBigInteger());
  }

  private static double roundFloat(double value, int places) {
    if (!Double.isFinite(value)) {
      return value;
    }
    int scale = Math.clamp(places, -MAX_FLOAT_PLACES, MAX_FLOAT_PLACES);
    return Math.copySign(FloatText.toPlaces(Math.abs(value), scale).doubleValue(), value);
  }

  /** Like CPython 3.12, it carries along what each addition of floats rounds away. */
  private static Object sum(Object iterable, Object start) {
    if (start instanceof String) {
      throw Errors.typeError("sum() can't sum strings [use ''.join(seq) instead]");
    }
    JacIterator items = Ops.iterate(iterable);
    Object total = start == NONE ? 0L : start;
    double lost = 0;
    for (Object item = items.next(); item != null; item = items.next()) {
      if (total instanceof Double a && item instanceof Double b) {
        double rounded = a + b;
        lost += Math.abs(a) >= Math.abs(b) ? (a - rounded) + b : (b - rounded) + a;
        total = rounded;
      } else if (Numbers.isNumber(item)) {
        total = Arithmetic.add(total, item);
      } else {
        total = Arithmetic.add(corrected(total, lost), item);
        lost = 0;
      }
    }
    return corrected(total, lost);
  }

  private static Object corrected(Object total, double lost) {
    return lost != 0 && Double.isFinite(lost) && total instanceof Double real
        ? (Object) (real + lost)
        : total;
  }
}
