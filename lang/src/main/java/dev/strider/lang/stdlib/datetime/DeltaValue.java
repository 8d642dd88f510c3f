package dev.strider.lang.stdlib.datetime;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Arguments;
import dev.strider.lang.value.Arithmetic;
import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.Comparison;
import dev.strider.lang.value.Derived;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.Floats;
import dev.strider.lang.value.Ints;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.JacValue;
import dev.strider.lang.value.Member;
import dev.strider.lang.value.Numbers;
import dev.strider.lang.value.Operator;
import dev.strider.lang.value.Ops;
import dev.strider.lang.value.Types;
import dev.strider.lang.value.Unary;
import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.RoundingMode;
import java.time.Duration;
import java.time.LocalTime;
import java.time.temporal.ChronoUnit;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** A {@code timedelta}: a whole number of microseconds. */
final class DeltaValue extends JacValue {
  static final JacType TYPE = JacType.builtin("datetime.timedelta", DeltaValue::member);

  private static final long SECOND = 1_000_000;
  private static final long DAY = 86_400 * SECOND;
  private static final long MAX_DAYS = 999_999_999;
  private static final String UNIT_NAMES =
      "days? seconds? microseconds? milliseconds? minutes? hours? weeks?";
  private static final long[] UNITS = {DAY, SECOND, 1, 1000, 60 * SECOND, 3600 * SECOND, 7 * DAY};

  final BigInteger micros;
  private final long days;
  private final long withinDay;

  DeltaValue(BigInteger micros) {
    this.micros = micros;
    this.withinDay = micros.mod(BigInteger.valueOf(DAY)).longValue();
    BigInteger wholeDays =
        micros.subtract(BigInteger.valueOf(withinDay)).divide(BigInteger.valueOf(DAY));
    if (wholeDays.abs().compareTo(BigInteger.valueOf(MAX_DAYS)) > 0) {
      throw Errors.overflowError("days=" + wholeDays + "; must have magnitude <= " + MAX_DAYS);
    }
    this.days = wholeDays.longValue();
  }

  static DeltaValue of(Duration duration) {
    return new DeltaValue(
        BigInteger.valueOf(duration.toSeconds())
            .multiply(BigInteger.valueOf(SECOND))
            .add(BigInteger.valueOf(duration.toNanosPart() / 1000)));
  }

  long days() {
    return days;
  }

  Duration duration() {
    return Duration.ofDays(days).plus(withinDay, ChronoUnit.MICROS);
  }

  private static DeltaValue construct(Arguments arguments) {
    Object[] amounts = arguments.bind(UNIT_NAMES);
    BigDecimal total = BigDecimal.ZERO;
    for (int i = 0; i < amounts.length; i++) {
      if (amounts[i] != NONE && !Numbers.isNumber(Derived.unwrap(amounts[i]))) {
        throw Errors.typeError(
            "unsupported type for timedelta "
                + UNIT_NAMES.split("\\? ?", -1)[i]
                + " component: "
                + Types.nameOf(amounts[i]));
      }
      total =
          amounts[i] == NONE
              ? total
              : total.add(exact(amounts[i]).multiply(BigDecimal.valueOf(UNITS[i])));
    }
    return rounded(total);
  }

  private static BigDecimal exact(Object number) {
    // Truncating raises the right error for an infinity or a NaN.
    return Derived.unwrap(number) instanceof Double real
        ? (Double.isFinite(real) ? new BigDecimal(real) : exact(Floats.truncate(real)))
        : new BigDecimal(Ints.big(number));
  }

  private static DeltaValue rounded(BigDecimal micros) {
    return new DeltaValue(micros.setScale(0, RoundingMode.HALF_EVEN).toBigInteger());
  }

  @Override
  public JacType type() {
    return TYPE;
  }

  @Override
  protected @Nullable Object operate(Operator operator, Object left, Object right) {
    if (left instanceof DeltaValue a && right instanceof DeltaValue b) {
      return a.combine(operator, b);
    }
    Object number = left == this ? right : left;
    if (!Numbers.isNumber(number) || (left != this && operator != Operator.MULTIPLY)) {
      return null;
    }
    if (operator == Operator.DIVIDE && !Ops.truth(number)) {
      throw Errors.zeroDivisionError("division by zero");
    }
    return switch (operator) {
      case MULTIPLY -> rounded(new BigDecimal(micros).multiply(exact(number)));
      case DIVIDE ->
          rounded(new BigDecimal(micros).divide(exact(number), 0, RoundingMode.HALF_EVEN));
      case FLOOR_DIVIDE ->
          Ints.isInt(number) ? ofMicros(Arithmetic.floorDivide(Ints.of(micros), number)) : null;
      default -> null;
    };
  }

  private @Nullable Object combine(Operator operator, DeltaValue other) {
    Object a = Ints.of(micros);
    Object b = Ints.of(other.micros);
    return switch (operator) {
      case ADD, SUBTRACT, MODULO -> ofMicros(Arithmetic.apply(operator, a, b));
      case DIVIDE, FLOOR_DIVIDE -> Arithmetic.apply(operator, a, b);
      case DIVMOD -> JacTuple.of(Arithmetic.floorDivide(a, b), ofMicros(Arithmetic.modulo(a, b)));
      default -> null;
    };
  }

  private static DeltaValue ofMicros(Object count) {
    return new DeltaValue(Ints.big(count));
  }

  @Override
  protected @Nullable Object operate(Unary operator) {
    return operator == Unary.INVERT ? null : ofMicros(Arithmetic.apply(operator, Ints.of(micros)));
  }

  @Override
  protected @Nullable Boolean compare(Comparison comparison, Object other) {
    return other instanceof DeltaValue that
        ? comparison.holds(micros.compareTo(that.micros))
        : null;
  }

  @Override
  protected long hash() {
    return micros.hashCode();
  }

  @Override
  protected boolean truth() {
    return micros.signum() != 0;
  }

  @Override
  protected String str() {
    String clock = new TimeValue(LocalTime.ofNanoOfDay(withinDay * 1000), null).str();
    return (days == 0 ? "" : days + (Math.abs(days) == 1 ? " day, " : " days, "))
        + (clock.startsWith("0") ? clock.substring(1) : clock);
  }

  @Override
  protected String repr() {
    StringJoiner parts =
        new StringJoiner(", ", "datetime.timedelta(", ")").setEmptyValue("datetime.timedelta(0)");
    if (days != 0) {
      parts.add("days=" + days);
    }
    if (withinDay / SECOND != 0) {
      parts.add("seconds=" + withinDay / SECOND);
    }
    if (withinDay % SECOND != 0) {
      parts.add("microseconds=" + withinDay % SECOND);
    }
    return parts.toString();
  }

  private static @Nullable Object member(JacType type, String name) {
    Member<DeltaValue> member = new Member<>(type, DeltaValue.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR -> Builtin.variadic("timedelta", DeltaValue::construct);
      case "days" -> member.property(self -> self.days);
      case "seconds" -> member.property(self -> self.withinDay / SECOND);
      case "microseconds" -> member.property(self -> self.withinDay % SECOND);
      case "total_seconds" ->
          member.method(self -> Arithmetic.divide(Ints.of(self.micros), SECOND));
      case "min" -> of(Duration.ofDays(-MAX_DAYS));
      case "max" -> of(Duration.ofDays(MAX_DAYS + 1).minusNanos(1000));
      case "resolution" -> ofMicros(1L);
      default -> null;
    };
  }
}
