package dev.strider.lang.stdlib;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Arithmetic;
import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.Floats;
import dev.strider.lang.value.Ints;
import dev.strider.lang.value.JacException;
import dev.strider.lang.value.JacList;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.SpecialMethods;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleBinaryOperator;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The module {@code math}. */
final class MathModule {
  private static final double LN_2 = Math.log(2);
  private static final MathContext BEYOND_FLOAT = new MathContext(40);

  private MathModule() {}

  static @Nullable Object make(String name) {
    return switch (name) {
      case "pi" -> Math.PI;
      case "e" -> Math.E;
      case "tau" -> Math.TAU;
      case "inf" -> Double.POSITIVE_INFINITY;
      case "nan" -> Double.NaN;
      case "floor" -> rounding(name, Math::floor);
      case "ceil" -> rounding(name, Math::ceil);
      case "trunc" -> rounding(name, x -> x);
      case "sqrt" -> real(name, Math::sqrt);
      case "cbrt" -> real(name, Math::cbrt);
      case "exp" -> real(name, Math::exp);
      case "exp2" -> real(name, x -> Math.pow(2, x));
      case "expm1" -> real(name, Math::expm1);
      case "log1p" -> real(name, x -> x == -1 ? Double.NaN : Math.log1p(x));
      case "sin" -> real(name, Math::sin);
      case "cos" -> real(name, Math::cos);
      case "tan" -> real(name, Math::tan);
      case "asin" -> real(name, Math::asin);
      case "acos" -> real(name, Math::acos);
      case "atan" -> real(name, Math::atan);
      case "sinh" -> real(name, Math::sinh);
      case "cosh" -> real(name, Math::cosh);
      case "tanh" -> real(name, Math::tanh);
      case "fabs" -> real(name, Math::abs);
      case "ulp" -> real(name, Math::ulp);
      case "degrees" -> real(name, x -> x * (180 / Math.PI));
      case "radians" -> real(name, x -> x * (Math.PI / 180));
      case "atan2" -> real2(name, Math::atan2);
      case "copysign" -> real2(name, Math::copySign);
      case "fmod" -> real2(name, (x, y) -> x % y);
      case "remainder" -> real2(name, Math::IEEEremainder);
      case "nextafter" -> real2(name, Math::nextAfter);
      case "pow" ->
          real2(
              name,
              (x, y) ->
                  x == 0 && y < 0 && Double.isFinite(y) ? Double.NaN : x == 1 ? 1 : Math.pow(x, y));
      case "ldexp" ->
          Builtin.of(
              name,
              "x i",
              (x, exponent) ->
                  checked(Math.scalb(Floats.from(x), Ints.clamp(exponent)), Floats.from(x), 0));
      case "log" ->
          Builtin.of(
              name,
              "x base?",
              (x, base) ->
                  base == NONE
                      ? (Object) logarithm(x, Math::log)
                      : Arithmetic.divide(logarithm(x, Math::log), logarithm(base, Math::log)));
      case "log2" -> Builtin.of(name, "x", x -> logarithm(x, MathModule::log2));
      case "log10" -> Builtin.of(name, "x", x -> logarithm(x, Math::log10));
      case "isnan" -> Builtin.of(name, "x", x -> Double.isNaN(Floats.from(x)));
      case "isinf" -> Builtin.of(name, "x", x -> Double.isInfinite(Floats.from(x)));
      case "isfinite" -> Builtin.of(name, "x", x -> Double.isFinite(Floats.from(x)));
      case "isclose" -> Builtin.of(name, "a b rel_tol? abs_tol?", MathModule::isClose);
      case "modf" -> Builtin.of(name, "x", x -> splitFraction(Floats.from(x)));
      case "hypot" ->
          Builtin.variadic(name, arguments -> norm(arguments.allowKeywords().positional()));
      case "dist" -> Builtin.of(name, "p q", MathModule::distance);
      case "fsum" -> Builtin.of(name, "seq", MathModule::exactSum);
      case "prod" ->
          Builtin.of(
              name,
              "iterable start?",
              (items, start) ->
                  JacList.from(items).asList().stream()
                      .reduce(start == NONE ? 1L : start, Arithmetic::multiply));
      default -> IntegerMath.make(name);
    };
  }

  private static Builtin real(String name, DoubleUnaryOperator function) {
    return Builtin.of(
        name,
        "x",
        value -> {
          double x = Floats.from(value);
          return checked(function.applyAsDouble(x), x, 0);
        });
  }

  private static Builtin real2(String name, DoubleBinaryOperator function) {
    return Builtin.of(
        name,
        "x y",
        (first, second) -> {
          double x = Floats.from(first);
          double y = Floats.from(second);
          return checked(function.applyAsDouble(x, y), x, y);
        });
  }

  private static double checked(double result, double x, double y) {
    if (Double.isNaN(result) && !Double.isNaN(x) && !Double.isNaN(y)) {
      throw outOfDomain();
    }
    if (Double.isInfinite(result) && Double.isFinite(x) && Double.isFinite(y)) {
      throw Errors.overflowError("math range error");
    }
    return result;
  }

  private static JacException outOfDomain() {
    return Errors.valueError("math domain error");
  }

  private static Builtin rounding(String name, DoubleUnaryOperator function) {
    String special = "__" + name + "__";
    return Builtin.of(
        name,
        "x",
        x -> {
          Object custom = SpecialMethods.call(x, special);
          return custom != null
              ? custom
              : Ints.isInt(x)
                  ? Ints.index(x)
                  : Floats.truncate(function.applyAsDouble(Floats.from(x)));
        });
  }

  /** Takes ints beyond the range of a float too. */
  private static double logarithm(Object value, DoubleUnaryOperator log) {
    if (value instanceof BigInteger huge
        && huge.signum() > 0
        && huge.bitLength() > Double.MAX_EXPONENT) {
      int exponent = huge.bitLength();
      double fraction = Math.scalb(huge.shiftRight(exponent - Long.SIZE).doubleValue(), -Long.SIZE);
      return log.applyAsDouble(fraction) + log.applyAsDouble(2) * exponent;
    }
    double x = Floats.from(value);
    if (x <= 0) {
      throw outOfDomain();
    }
    return log.applyAsDouble(x);
  }

  /** Takes the power of two out first, which makes those exact. */
  private static double log2(double x) {
    int exponent = Double.isFinite(x) ? Math.getExponent(x * Math.sqrt(2)) : 0;
    return exponent + Math.log(Math.scalb(x, -exponent)) / LN_2;
  }

  private static Object isClose(
      Object first, Object second, Object relativeTolerance, Object absoluteTolerance) {
    double a = Floats.from(first);
    double b = Floats.from(second);
    double relative = relativeTolerance == NONE ? 1e-9 : Floats.from(relativeTolerance);
    double absolute = absoluteTolerance == NONE ? 0 : Floats.from(absoluteTolerance);
    if (relative < 0 || absolute < 0) {
      throw Errors.valueError("tolerances must be non-negative");
    }
    return a == b
        || (Double.isFinite(a)
            && Double.isFinite(b)
            && Math.abs(a - b)
                <= Math.max(relative * Math.max(Math.abs(a), Math.abs(b)), absolute));
  }

  private static JacTuple splitFraction(double x) {
    double whole = x < 0 ? Math.ceil(x) : Math.floor(x);
    return JacTuple.of(Math.copySign(Double.isInfinite(x) ? 0 : x - whole, x), whole);
  }

  private static double norm(List<Object> coordinates) {
    double[] values = coordinates.stream().mapToDouble(Floats::from).toArray();
    if (values.length <= 2 || !Arrays.stream(values).allMatch(Double::isFinite)) {
      return Arrays.stream(values).reduce(0, Math::hypot);
    }
    BigDecimal squares = BigDecimal.ZERO;
    for (double value : values) {
      squares = squares.add(new BigDecimal(value).pow(2));
    }
    return squares.sqrt(BEYOND_FLOAT).doubleValue();
  }

  private static Object distance(Object from, Object to) {
    JacTuple p = JacTuple.from(from);
    JacTuple q = JacTuple.from(to);
    if (p.size() != q.size()) {
      throw Errors.valueError("both points must have the same number of dimensions");
    }
    List<Object> differences = new ArrayList<>();
    for (int i = 0; i < p.size(); i++) {
      differences.add(Floats.from(p.get(i)) - Floats.from(q.get(i)));
    }
    return norm(differences);
  }

  private static Object exactSum(Object items) {
    BigDecimal finite = BigDecimal.ZERO;
    double others = 0;
    for (Object item : JacList.from(items).asList()) {
      double value = Floats.from(item);
      if (Double.isFinite(value)) {
        finite = finite.add(new BigDecimal(value));
      } else {
        others += value;
      }
    }
    return others != 0 ? others : finite.doubleValue();
  }
}
