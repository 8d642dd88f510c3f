package dev.strider.lang.stdlib.datetime;

import java.time.LocalDate;
import java.time.LocalTime;
import java.time.temporal.IsoFields;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Writes a date and a time by the directives of {@code strftime}, in the C locale. */
final class Strftime {
  private static final Pattern DIRECTIVE = Pattern.compile("%(-?)(.)");

  private Strftime() {}

  static String format(String format, LocalDate date, TimeValue time) {
    return DIRECTIVE
        .matcher(format)
        .replaceAll(
            directive -> {
              String text = field(directive.group(2).charAt(0), date, time);
              return Matcher.quoteReplacement(
                  directive.group(1).isEmpty() ? text : text.replaceFirst("^[0 ]+(?=\\d)", ""));
            });
  }

  /** The English name of a month or a day of the week. */
  static String name(Enum<?> monthOrDay) {
    return monthOrDay.name().charAt(0) + monthOrDay.name().substring(1).toLowerCase(Locale.ROOT);
  }

  private static String field(char directive, LocalDate date, TimeValue clock) {
    LocalTime time = clock.time;
    int weekday = date.getDayOfWeek().getValue();
    return switch (directive) {
      case 'Y' -> Integer.toString(date.getYear());
      case 'y' -> padded(date.getYear() % 100, 2);
      case 'C' -> padded(date.getYear() / 100, 2);
      case 'm' -> padded(date.getMonthValue(), 2);
      case 'B' -> name(date.getMonth());
      case 'b', 'h' -> name(date.getMonth()).substring(0, 3);
      case 'd' -> padded(date.getDayOfMonth(), 2);
      case 'e' -> (date.getDayOfMonth() < 10 ? " " : "") + date.getDayOfMonth();
      case 'j' -> padded(date.getDayOfYear(), 3);
      case 'A' -> name(date.getDayOfWeek());
      case 'a' -> name(date.getDayOfWeek()).substring(0, 3);
      case 'u' -> Integer.toString(weekday);
      case 'w' -> Integer.toString(weekday % 7);
      case 'U' -> padded((date.getDayOfYear() + 6 - weekday % 7) / 7, 2);
      case 'W' -> padded((date.getDayOfYear() + 7 - weekday) / 7, 2);
      case 'V' -> padded(date.get(IsoFields.WEEK_OF_WEEK_BASED_YEAR), 2);
      case 'G' -> Integer.toString(date.get(IsoFields.WEEK_BASED_YEAR));
      case 'H' -> padded(time.getHour(), 2);
      case 'I' -> padded((time.getHour() + 11) % 12 + 1, 2);
      case 'p' -> time.getHour() < 12 ? "AM" : "PM";
      case 'M' -> padded(time.getMinute(), 2);
      case 'S' -> padded(time.getSecond(), 2);
      case 'f' -> padded(clock.micros(), 6);
      case 'z' -> clock.zone == null ? "" : clock.zone.iso().replace(":", "");
      case 'Z' -> clock.zone == null ? "" : clock.zone.str();
      case 'F' -> format("%Y-%m-%d", date, clock);
      case 'D', 'x' -> format("%m/%d/%y", date, clock);
      case 'T', 'X' -> format("%H:%M:%S", date, clock);
      case 'R' -> format("%H:%M", date, clock);
      case 'c' -> format("%a %b %e %T %Y", date, clock);
      case 'n' -> "\n";
      case 't' -> "\t";
      case '%' -> "%";
      default -> "%" + directive;
    };
  }

  private static String padded(int number, int width) {
    String digits = Integer.toString(number);
    return "0".repeat(width - digits.length()) + digits;
  }
}
