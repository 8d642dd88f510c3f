package dev.strider.lang.stdlib.datetime;

import dev.strider.lang.value.Errors;
import dev.strider.lang.value.Text;
import java.time.LocalDate;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads the ISO 8601 forms that {@code fromisoformat} takes, except for week dates. */
final class IsoParser {
  static final String OFFSET = "Z|[+-]\\d\\d(?::?\\d\\d){0,2}";

  private static final String DATE =
      "(?<year>\\d{4})(?<dash>-?)(?<month>\\d\\d)\\k<dash>(?<day>\\d\\d)";
  private static final String TIME =
      "(?<hour>\\d\\d)(?::?(?<minute>\\d\\d)(?::?(?<second>\\d\\d)(?:[.,](?<fraction>\\d+))?)?)?(?<offset>"
          + OFFSET
          + ")?";
  private static final Pattern DATE_ONLY = Pattern.compile(DATE);
  private static final Pattern TIME_ONLY = Pattern.compile("T?" + TIME);
  private static final Pattern DATE_AND_TIME = Pattern.compile(DATE + "(?:." + TIME + ")?");

  private IsoParser() {}

  static LocalDate date(String text) {
    return date(match(DATE_ONLY, text));
  }

  static TimeValue time(String text) {
    return time(match(TIME_ONLY, text));
  }

  static DateTimeValue dateTime(String text) {
    Matcher parts = match(DATE_AND_TIME, text);
    return new DateTimeValue(date(parts), time(parts));
  }

  /** Takes text that matches {@link #OFFSET}. */
  static ZoneValue zone(String offset) {
    String digits = offset.substring(1).replace(":", "") + "000000";
    long seconds =
        Integer.parseInt(digits, 0, 2, 10) * 3600L
            + Integer.parseInt(digits, 2, 4, 10) * 60L
            + Integer.parseInt(digits, 4, 6, 10);
    return ZoneValue.of(offset.startsWith("-") ? -seconds : seconds, null);
  }

  /** Takes the digits after the point of a second. */
  static int micros(String fraction) {
    return Integer.parseInt(fraction + "000000", 0, 6, 10);
  }

  private static Matcher match(Pattern pattern, String text) {
    Matcher matcher = pattern.matcher(text);
    if (!matcher.matches()) {
      throw Errors.valueError("Invalid isoformat string: " + Text.repr(text));
    }
    return matcher;
  }

  private static LocalDate date(Matcher parts) {
    return DateValue.checked(number(parts, "year"), number(parts, "month"), number(parts, "day"));
  }

  private static TimeValue time(Matcher parts) {
    String offset = parts.group("offset");
    int micros = micros(Objects.requireNonNullElse(parts.group("fraction"), ""));
    return new TimeValue(
        TimeValue.checked(
            number(parts, "hour"), number(parts, "minute"), number(parts, "second"), micros),
        offset == null ? null : zone(offset));
  }

  private static int number(Matcher parts, String name) {
    return Integer.parseInt(Objects.requireNonNullElse(parts.group(name), "0"));
  }
}
