package dev.strider.lang.stdlib;

import org.jspecify.annotations.Nullable;

/** The constants of the module {@code string}. */
final class StringModule {
  private static final String LOWER = "abcdefghijklmnopqrstuvwxyz";
  private static final String UPPER = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";
  private static final String DIGITS = "0123456789";
  private static final String PUNCTUATION = "!\"#$%&'()*+,-./:;<=>?@[\\]^_`{|}~";
  private static final String WHITESPACE = " \t\n\r\013\f";

  private StringModule() {}

  static @Nullable Object make(String name) {
    return switch (name) {
      case "ascii_lowercase" -> LOWER;
      case "ascii_uppercase" -> UPPER;
      case "ascii_letters" -> LOWER + UPPER;
      case "digits" -> DIGITS;
      case "hexdigits" -> DIGITS + "abcdefABCDEF";
      case "octdigits" -> "01234567";
      case "punctuation" -> PUNCTUATION;
      case "whitespace" -> WHITESPACE;
      case "printable" -> DIGITS + LOWER + UPPER + PUNCTUATION + WHITESPACE;
      default -> null;
    };
  }
}
