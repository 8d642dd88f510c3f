package dev.strider.lang.value;

import org.jspecify.annotations.Nullable;

/** Java strings seen as Python sees them: as sequences of code points. */
public final class Strings {
  private static final String[] SINGLES = new String[256];

  /** Counting is free for Latin-1 text. For other text this keeps a loop over indexes linear. */
  private static String lastWithoutPairs = "";

  private Strings() {}

  /** The string that an argument must be. */
  public static String from(Object value) {
    if (Derived.unwrap(value) instanceof String text) {
      return text;
    }
    throw Errors.typeError("must be str, not " + Types.nameOf(value));
  }

  @SuppressWarnings("ReferenceEquality") // Comparing the contents would cost what this saves.
  public static int length(String text) {
    if (text == lastWithoutPairs) {
      return text.length();
    }
    int length = text.codePointCount(0, text.length());
    if (length > SINGLES.length && length == text.length()) {
      lastWithoutPairs = text;
    }
    return length;
  }

  /** The string of one code point. */
  public static String of(int codePoint) {
    if (codePoint >= SINGLES.length) {
      return Character.toString(codePoint);
    }
    String single = SINGLES[codePoint];
    if (single == null) {
      single = Character.toString(codePoint);
      SINGLES[codePoint] = single;
    }
    return single;
  }

  /** Where in the Java string the code point of this index begins. */
  static int offset(String text, int index) {
    return length(text) == text.length() ? index : text.offsetByCodePoints(0, index);
  }

  static String substring(String text, int from, int to) {
    return text.substring(offset(text, from), offset(text, to));
  }

  static Object getItem(String text, Object key) {
    int length = length(text);
    if (key instanceof JacSlice slice) {
      return slice(text, slice.over(length));
    }
    Object index = Ints.indexOrNull(key);
    if (index == null) {
      throw Errors.typeError("string indices must be integers, not " + Types.quotedName(key));
    }
    int position = JacSlice.position(index, length);
    if (position < 0) {
      throw Errors.indexError("string index out of range");
    }
    return of(text.codePointAt(offset(text, position)));
  }

  private static String slice(String text, JacSlice.Span span) {
    if (span.step() == 1) {
      return substring(text, span.start(), span.start() + span.count());
    }
    int[] codePoints = length(text) == text.length() ? null : text.codePoints().toArray();
    StringBuilder picked = new StringBuilder(span.count());
    for (int i = 0; i < span.count(); i++) {
      picked.appendCodePoint(codePoints == null ? text.charAt(span.at(i)) : codePoints[span.at(i)]);
    }
    return picked.toString();
  }

  /** Orders by code point, so that a surrogate pair comes after every single char. */
  static int compare(String left, String right) {
    int shared = Math.min(left.length(), right.length());
    for (int i = 0; i < shared; i++) {
      if (left.charAt(i) != right.charAt(i)) {
        return Integer.compare(left.codePointAt(i), right.codePointAt(i));
      }
    }
    return left.length() - right.length();
  }

  static @Nullable Object operate(Operator operator, Object left, Object right) {
    if (operator == Operator.MULTIPLY && right instanceof String && !(left instanceof String)) {
      return operate(operator, right, left);
    }
    if (!(left instanceof String text)) {
      return null;
    }
    return switch (operator) {
      case ADD -> right instanceof String other ? text.concat(other) : null;
      case MULTIPLY -> Ints.indexOrNull(right) == null ? null : repeat(text, right);
      case MODULO -> PercentFormat.apply(text, right);
      default -> null;
    };
  }

  static String repeat(String text, Object count) {
    return text.isEmpty()
        ? text
        : text.repeat(JacSlice.repeatedLength(text.length(), count) / text.length());
  }

  static JacIterator iterate(String text) {
    return new JacIterator() {
      private int at;

      @Override
      public @Nullable Object next() {
        if (at == text.length()) {
          return null;
        }
        int codePoint = text.codePointAt(at);
        at += Character.charCount(codePoint);
        return Strings.of(codePoint);
      }

      @Override
      public JacType type() {
        return typeNamed("str_iterator");
      }
    };
  }
}
