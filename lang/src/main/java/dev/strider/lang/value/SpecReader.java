package dev.strider.lang.value;

/** Reads a format string from left to right. */
final class SpecReader {
  private final String text;
  private int at;

  SpecReader(String text) {
    this.text = text;
  }

  boolean atEnd() {
    return at == text.length();
  }

  int position() {
    return at;
  }

  boolean take(char wanted) {
    boolean found = !atEnd() && text.charAt(at) == wanted;
    if (found) {
      at++;
    }
    return found;
  }

  /** The next char if it is one of these, or else 0. */
  char takeAny(String wanted) {
    return !atEnd() && wanted.indexOf(text.charAt(at)) >= 0 ? text.charAt(at++) : 0;
  }

  int takeCodePoint() {
    int codePoint = text.codePointAt(at);
    at += Character.charCount(codePoint);
    return codePoint;
  }

  /** All that comes before any of these chars, or before the end. */
  String takeUntil(String stops) {
    int start = at;
    while (!atEnd() && stops.indexOf(text.charAt(at)) < 0) {
      at++;
    }
    return text.substring(start, at);
  }

  /** The number that comes next, or -1 if there is none. */
  int takeNumber() {
    long number = -1;
    for (char digit = takeAny("0123456789"); digit != 0; digit = takeAny("0123456789")) {
      number = Math.max(number, 0) * 10 + (digit - '0');
      if (number > Integer.MAX_VALUE / 2) {
        throw Errors.valueError("Too many decimal digits in format string");
      }
    }
    return (int) number;
  }
}
