package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/** The methods that look for one string in another. */
final class StringSearch {
  /** The part of a string between two optional indexes, as offsets in the Java string. */
  private record Window(int from, int to) {
    /** Null if the start lies beyond the end, where not even an empty string is found. */
    static @Nullable Window of(String text, Object start, Object end) {
      if (start == NONE && end == NONE) {
        return new Window(0, text.length());
      }
      int length = Strings.length(text);
      int from = JacSlice.bound(start, length, 0);
      int to = JacSlice.bound(end, length, length);
      return from > to || (start != NONE && Ints.clamp(start) > length)
          ? null
          : new Window(Strings.offset(text, from), Strings.offset(text, to));
    }
  }

  private StringSearch() {}

  /** Serves find, rfind, index and rindex. */
  static long find(String method, String text, String part, Object start, Object end) {
    Window window = Window.of(text, start, end);
    if (window != null) {
      int at =
          method.startsWith("r")
              ? text.lastIndexOf(part, window.to() - part.length())
              : text.indexOf(part, window.from(), window.to());
      if (at >= window.from()) {
        return Strings.length(text) == text.length() ? at : text.codePointCount(0, at);
      }
    }
    if (method.endsWith("index")) {
      throw Errors.valueError("substring not found");
    }
    return -1;
  }

  static long count(String text, Object wanted, Object start, Object end) {
    String part = Strings.from(wanted);
    Window window = Window.of(text, start, end);
    if (window == null) {
      return 0;
    }
    if (part.isEmpty()) {
      return text.codePointCount(window.from(), window.to()) + 1L;
    }
    long count = 0;
    for (int at = text.indexOf(part, window.from(), window.to());
        at >= 0;
        at = text.indexOf(part, at + part.length(), window.to())) {
      count++;
    }
    return count;
  }

  /** Serves startswith and endswith. */
  static boolean hasAffix(String method, String text, Object affix, Object start, Object end) {
    if (affix instanceof JacTuple choices) {
      return choices.asList().stream()
          .anyMatch(choice -> hasAffix(method, text, choice, start, end));
    }
    if (!(Derived.unwrap(affix) instanceof String part)) {
      throw Errors.typeError(
          method + " first arg must be str or a tuple of str, not " + Types.nameOf(affix));
    }
    Window window = Window.of(text, start, end);
    return window != null
        && part.length() <= window.to() - window.from()
        && text.startsWith(
            part, method.equals("startswith") ? window.from() : window.to() - part.length());
  }

  static String replace(String text, Object old, Object replacement, Object count) {
    String target = argument(old, 1);
    String substitute = argument(replacement, 2);
    int limit = StringSplits.limit(count);
    if (!target.isEmpty() && limit == Integer.MAX_VALUE) {
      return text.replace(target, substitute);
    }
    StringBuilder result = new StringBuilder();
    int copied = 0;
    for (int at = text.indexOf(target); at >= 0 && limit > 0; limit--) {
      result.append(text, copied, at).append(substitute);
      copied = at + target.length();
      at =
          !target.isEmpty()
              ? text.indexOf(target, copied)
              : at < text.length() ? text.offsetByCodePoints(at, 1) : -1;
    }
    return result.append(text, copied, text.length()).toString();
  }

  private static String argument(Object value, int position) {
    if (Derived.unwrap(value) instanceof String text) {
      return text;
    }
    throw Errors.typeError(
        "replace() argument "
            + position
            + " must be str, not "
            + (value == NONE ? "None" : Types.nameOf(value)));
  }
}
