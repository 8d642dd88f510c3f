package dev.strider.lang.stdlib.datetime;

import dev.strider.lang.value.Errors;
import dev.strider.lang.value.Text;
import java.time.DayOfWeek;
import java.time.LocalDate;
import java.time.Month;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads a date and a time by the directives of {@code strptime}, in the C locale. */
final class Strptime {
  static final LocalDate DEFAULT_DATE = LocalDate.of(1900, 1, 1);

  /** Two-digit years from this one on are in the twentieth century, as POSIX has it. */
  private static final int CENTURY_PIVOT = 69;

  private final Map<Character, String> fields = new HashMap<>();

  private Strptime() {}

  static DateTimeValue parse(String text, String format) {
    List<Character> directives = new ArrayList<>();
    Matcher matcher = compile(format, directives).matcher(text);
    if (!matcher.lookingAt()) {
      throw Errors.valueError(
          "time data " + Text.repr(text) + " does not match format " + Text.repr(format));
    }
    if (matcher.end() < text.length()) {
      throw Errors.valueError("unconverted data remains: " + text.substring(matcher.end()));
    }
    Strptime found = new Strptime();
    for (int i = 0; i < directives.size(); i++) {
      found.fields.put(directives.get(i), matcher.group(i + 1).toUpperCase(Locale.ROOT));
    }
    return new DateTimeValue(found.date(), found.time());
  }

  private static Pattern compile(String format, List<Character> directives) {
    StringBuilder regex = new StringBuilder();
    for (int at = 0; at < format.length(); at++) {
      char c = format.charAt(at);
      if (c != '%') {
        regex.append(Character.isWhitespace(c) ? "\\s+" : Pattern.quote(String.valueOf(c)));
      } else if (at + 1 == format.length()) {
        throw Errors.valueError("stray % in format " + Text.repr(format));
      } else {
        at++;
        directives.add(format.charAt(at));
        regex.append('(').append(shape(format.charAt(at), format)).append(')');
      }
    }
    return Pattern.compile(
        regex.toString().replaceAll("(\\\\s\\+)+", "$1"), Pattern.CASE_INSENSITIVE);
  }

  private static String shape(char directive, String format) {
    return switch (directive) {
      case 'Y' -> "\\d{4}";
      case 'y' -> "\\d\\d";
      case 'm', 'I' -> "1[0-2]|0?[1-9]";
      case 'd' -> "3[01]|[12]\\d|[0 ]?[1-9]";
      case 'j' -> "\\d{1,3}";
      case 'H' -> "2[0-3]|[01]?\\d";
      case 'M', 'S' -> "[0-5]?\\d";
      case 'f' -> "\\d{1,6}";
      case 'p' -> "AM|PM";
      case 'z' -> IsoParser.OFFSET;
      case 'Z' -> "UTC|GMT";
      case 'B', 'b' -> names(Month.values(), directive == 'b');
      case 'A', 'a' -> names(DayOfWeek.values(), directive == 'a');
      case '%' -> "%";
      default ->
          throw Errors.valueError(
              "'" + directive + "' is a bad directive in format " + Text.repr(format));
    };
  }

  private static String names(Enum<?>[] values, boolean abbreviated) {
    return String.join(
        "|",
        Arrays.stream(values)
            .map(value -> abbreviated ? value.name().substring(0, 3) : value.name())
            .toList());
  }

  private LocalDate date() {
    int shortYear = number('y', -1);
    int year =
        shortYear < 0
            ? number('Y', DEFAULT_DATE.getYear())
            : shortYear + (shortYear < CENTURY_PIVOT ? 2000 : 1900);
    String monthName = fields.getOrDefault('B', fields.get('b'));
    int month = number('m', 1);
    for (Month candidate : Month.values()) {
      if (monthName != null && candidate.name().startsWith(monthName)) {
        month = candidate.getValue();
      }
    }
    return fields.containsKey('j')
        ? DateValue.checked(year, 1, 1).plusDays(number('j', 1) - 1L)
        : DateValue.checked(year, month, number('d', 1));
  }

  private TimeValue time() {
    int hour =
        number(
            'H',
            number('I', 0) % 12
                + (fields.containsKey('I') && "PM".equals(fields.get('p')) ? 12 : 0));
    String offset = fields.get('z');
    return new TimeValue(
        TimeValue.checked(
            hour, number('M', 0), number('S', 0), IsoParser.micros(fields.getOrDefault('f', ""))),
        offset == null ? null : IsoParser.zone(offset));
  }

  private int number(char directive, int ifAbsent) {
    String digits = fields.get(directive);
    return digits == null ? ifAbsent : Integer.parseInt(digits.strip());
  }
}
