package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.util.function.IntPredicate;

/** The methods that cut strings apart. */
final class StringSplits {
  private StringSplits() {}

  /** An optional count, where a negative one means no limit. */
  static int limit(Object count) {
    return count == NONE || Ints.clamp(count) < 0 ? Integer.MAX_VALUE : Ints.clamp(count);
  }

  static JacList split(String text, Object separator, Object maxSplit) {
    int limit = limit(maxSplit);
    if (separator == NONE) {
      return words(text, limit);
    }
    if (!(Derived.unwrap(separator) instanceof String)) {
      throw Errors.typeError("must be str or None, not " + Types.nameOf(separator));
    }
    String mark = separator(separator);
    JacList parts = new JacList();
    int from = 0;
    for (int at = text.indexOf(mark);
        at >= 0 && parts.size() < limit;
        at = text.indexOf(mark, from)) {
      parts.append(text.substring(from, at));
      from = at + mark.length();
    }
    parts.append(text.substring(from));
    return parts;
  }

  static JacList splitFromRight(String text, Object separator, Object maxSplit) {
    JacList mirrored =
        split(mirror(text), separator == NONE ? NONE : mirror(separator(separator)), maxSplit);
    return JacList.copyOf(
        mirrored.asList().reversed().stream().map(part -> mirror((String) part)).toList());
  }

  private static String mirror(String text) {
    return new StringBuilder(text).reverse().toString();
  }

  private static JacList words(String text, int limit) {
    JacList words = new JacList();
    int at = 0;
    while (true) {
      while (at < text.length() && Characters.isSpace(text.charAt(at))) {
        at++;
      }
      if (at == text.length()) {
        return words;
      }
      int from = at;
      if (words.size() == limit) {
        at = text.length();
      }
      while (at < text.length() && !Characters.isSpace(text.charAt(at))) {
        at++;
      }
      words.append(text.substring(from, at));
    }
  }

  static JacList lines(String text, boolean keepEnds) {
    JacList lines = new JacList();
    for (int from = 0; from < text.length(); ) {
      int end = from;
      while (end < text.length() && !Characters.isLineBreak(text.charAt(end))) {
        end++;
      }
      int next = Math.min(end + (text.startsWith("\r\n", end) ? 2 : 1), text.length());
      lines.append(text.substring(from, keepEnds ? next : end));
      from = next;
    }
    return lines;
  }

  static JacTuple partition(String text, Object separator, boolean fromRight) {
    String mark = separator(separator);
    int at = fromRight ? text.lastIndexOf(mark) : text.indexOf(mark);
    if (at < 0) {
      return fromRight ? JacTuple.of("", "", text) : JacTuple.of(text, "", "");
    }
    return JacTuple.of(text.substring(0, at), mark, text.substring(at + mark.length()));
  }

  static String strip(String text, IntPredicate unwanted, boolean left, boolean right) {
    int from = 0;
    int to = text.length();
    while (left && from < to && unwanted.test(text.codePointAt(from))) {
      from += Character.charCount(text.codePointAt(from));
    }
    while (right && from < to && unwanted.test(text.codePointBefore(to))) {
      to -= Character.charCount(text.codePointBefore(to));
    }
    return text.substring(from, to);
  }

  private static String separator(Object value) {
    String separator = Strings.from(value);
    if (separator.isEmpty()) {
      throw Errors.valueError("empty separator");
    }
    return separator;
  }
}
