package dev.strider.lang.value;

import java.util.HexFormat;

/** Strings and bytes as their literals. */
final class Quoting {
  private static final int LAST_ASCII = 0x7e;

  private Quoting() {}

  static String quote(String text) {
    return quote(text, false);
  }

  static String quote(String text, boolean asciiOnly) {
    char quote = text.indexOf('\'') >= 0 && text.indexOf('"') < 0 ? '"' : '\'';
    StringBuilder literal = new StringBuilder(text.length() + 2).append(quote);
    for (int at = 0; at < text.length(); ) {
      int c = text.codePointAt(at);
      at += Character.charCount(c);
      if (c == quote || c == '\\') {
        literal.append('\\').append((char) c);
      } else if ((c >= ' ' && c <= LAST_ASCII) || (!asciiOnly && Characters.isPrintable(c))) {
        literal.appendCodePoint(c);
      } else {
        literal.append(escape(c));
      }
    }
    return literal.append(quote).toString();
  }

  static String toAscii(String text) {
    StringBuilder ascii = new StringBuilder();
    text.codePoints()
        .forEach(c -> ascii.append(c <= LAST_ASCII + 1 ? Character.toString(c) : escape(c)));
    return ascii.toString();
  }

  static String escape(int c) {
    String digits = HexFormat.of().toHexDigits(c);
    return switch (c) {
      case '\n' -> "\\n";
      case '\r' -> "\\r";
      case '\t' -> "\\t";
      default ->
          c <= 0xff
              ? "\\x" + digits.substring(6)
              : c <= 0xffff ? "\\u" + digits.substring(4) : "\\U" + digits;
    };
  }
}
