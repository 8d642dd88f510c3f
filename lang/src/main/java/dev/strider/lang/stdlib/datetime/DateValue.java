package dev.strider.lang.stdlib.datetime;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.Comparison;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.Ints;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.JacValue;
import dev.strider.lang.value.Member;
import dev.strider.lang.value.Operator;
import dev.strider.lang.value.Strings;
import dev.strider.lang.value.Types;
import java.time.Duration;
import java.time.LocalDate;
import java.time.YearMonth;
import java.time.temporal.IsoFields;
import org.jspecify.annotations.Nullable;

/** A {@code date}. */
sealed class DateValue extends JacValue permits DateTimeValue {
  static final JacType TYPE = JacType.builtin("datetime.date", DateValue::dateMember);
  static final int MAX_YEAR = 9999;

  /** The ordinal of 1 January 1970, counting 1 January of the year 1 as 1. */
  private static final long EPOCH_ORDINAL = 719_163;

  final LocalDate date;

  DateValue(LocalDate date) {
    if (date.getYear() < 1 || date.getYear() > MAX_YEAR) {
      throw Errors.overflowError("date value out of range");
    }
    this.date = date;
  }

  static LocalDate checked(int year, int month, int day) {
    if (year < 1 || year > MAX_YEAR) {
      throw Errors.valueError("year " + year + " is out of range");
    }
    if (month < 1 || month > 12) {
      throw Errors.valueError("month must be in 1..12");
    }
    if (!YearMonth.of(year, month).isValidDay(day)) {
      throw Errors.valueError("day is out of range for month");
    }
    return LocalDate.of(year, month, day);
  }

  /** A date from three arguments. Each that is None is taken from the base. */
  static LocalDate amend(LocalDate base, Object year, Object month, Object day) {
    return checked(
        number(year, base.getYear()),
        number(month, base.getMonthValue()),
        number(day, base.getDayOfMonth()));
  }

  static int number(Object argument, int ifNone) {
    return argument == NONE ? ifNone : Ints.toInt(argument);
  }

  static LocalDate ofOrdinal(Object ordinal) {
    if (Ints.toInt(ordinal) < 1) {
      throw Errors.valueError("ordinal must be >= 1");
    }
    return LocalDate.ofEpochDay(Ints.toInt(ordinal) - EPOCH_ORDINAL);
  }

  String iso() {
    return date.toString();
  }

  TimeValue timeOfDay() {
    return TimeValue.MIDNIGHT;
  }

  final String reprArguments() {
    return date.getYear() + ", " + date.getMonthValue() + ", " + date.getDayOfMonth();
  }

  @Override
  public JacType type() {
    return TYPE;
  }

  @Override
  protected @Nullable Object operate(Operator operator, Object left, Object right) {
    if (operator == Operator.SUBTRACT && left == this && isPlainDate(right)) {
      return DeltaValue.of(
          Duration.ofDays(date.toEpochDay() - ((DateValue) right).date.toEpochDay()));
    }
    if (!((left == this ? right : left) instanceof DeltaValue delta)) {
      return null;
    }
    return operator == Operator.ADD
        ? shifted(delta, 1)
        : operator == Operator.SUBTRACT && left == this ? shifted(delta, -1) : null;
  }

  DateValue shifted(DeltaValue delta, int sign) {
    return new DateValue(date.plusDays(sign * delta.days()));
  }

  private boolean isPlainDate(Object other) {
    return type() == TYPE && Types.of(other) == TYPE && other instanceof DateValue;
  }

  @Override
  protected @Nullable Boolean compare(Comparison comparison, Object other) {
    return isPlainDate(other) ? comparison.holds(date.compareTo(((DateValue) other).date)) : null;
  }

  @Override
  protected long hash() {
    return date.toEpochDay();
  }

  @Override
  protected String str() {
    return iso();
  }

  @Override
  protected String repr() {
    return "datetime.date(" + reprArguments() + ")";
  }

  @Override
  protected final String format(String spec) {
    return spec.isEmpty() ? str() : Strftime.format(spec, date, timeOfDay());
  }

  private static @Nullable Object dateMember(JacType type, String name) {
    Member<DateValue> member = new Member<>(type, DateValue.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR ->
          Builtin.of(
              "date",
              "year month day",
              (year, month, day) ->
                  new DateValue(checked(Ints.toInt(year), Ints.toInt(month), Ints.toInt(day))));
      case "today" -> Builtin.of(name, () -> new DateValue(DateTimeValue.now(NONE).date));
      case "fromisoformat" ->
          Builtin.of(
              name, "date_string", text -> new DateValue(IsoParser.date(Strings.from(text))));
      case "fromordinal" ->
          Builtin.of(name, "ordinal", ordinal -> new DateValue(ofOrdinal(ordinal)));
      case "fromtimestamp" ->
          Builtin.of(
              name,
              "timestamp",
              seconds -> new DateValue(DateTimeValue.ofTimestamp(seconds, NONE).date));
      case "min" -> new DateValue(LocalDate.of(1, 1, 1));
      case "max" -> new DateValue(LocalDate.of(MAX_YEAR, 12, 31));
      case "year" -> member.property(self -> (long) self.date.getYear());
      case "month" -> member.property(self -> (long) self.date.getMonthValue());
      case "day" -> member.property(self -> (long) self.date.getDayOfMonth());
      case "weekday" -> member.method(self -> self.date.getDayOfWeek().getValue() - 1L);
      case "isoweekday" -> member.method(self -> (long) self.date.getDayOfWeek().getValue());
      case "isocalendar" ->
          member.method(
              self ->
                  JacTuple.of(
                      self.date.getLong(IsoFields.WEEK_BASED_YEAR),
                      self.date.getLong(IsoFields.WEEK_OF_WEEK_BASED_YEAR),
                      (long) self.date.getDayOfWeek().getValue()));
      case "toordinal" -> member.method(self -> self.date.toEpochDay() + EPOCH_ORDINAL);
      case "isoformat" -> member.method(DateValue::iso);
      case "ctime" -> member.method(self -> self.format("%c"));
      case "strftime" ->
          member.method(
              "format",
              (self, format) -> Strftime.format(Strings.from(format), self.date, self.timeOfDay()));
      case "replace" ->
          member.method(
              "year? month? day?",
              (self, year, month, day) -> new DateValue(amend(self.date, year, month, day)));
      default -> null;
    };
  }
}
