package dev.strider.lang.value;

import java.util.Locale;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The methods that change the case of a string, or ask what kind of characters it has. */
final class StringCases {
  private StringCases() {}

  static @Nullable Object member(Member<String> member, String name) {
    return switch (name) {
      case "lower" -> member.method(StringCases::lower);
      case "upper" -> member.method(StringCases::upper);
      case "casefold" -> member.method(self -> map(self, c -> lower(upper(lower(Strings.of(c))))));
      case "swapcase" ->
          member.method(
              self ->
                  map(
                      self,
                      c -> Character.isUpperCase(c) ? lower(Strings.of(c)) : upper(Strings.of(c))));
      case "capitalize" -> member.method(StringCases::capitalize);
      case "title" -> member.method(StringCases::title);
      case "isalpha" -> member.method(self -> all(self, Character::isLetter));
      case "isalnum" -> member.method(self -> all(self, Characters::isAlphanumeric));
      case "isdecimal" -> member.method(self -> all(self, Character::isDigit));
      case "isdigit" -> member.method(self -> all(self, Characters::isDigit));
      case "isnumeric" -> member.method(self -> all(self, Characters::isNumeric));
      case "isspace" -> member.method(self -> all(self, Characters::isSpace));
      case "isascii" -> member.method(self -> self.isEmpty() || all(self, c -> c < 0x80));
      case "isprintable" ->
          member.method(self -> self.isEmpty() || all(self, Characters::isPrintable));
      case "islower" ->
          member.method(
              self ->
                  hasCase(self)
                      && all(self, c -> !Characters.isCased(c) || Character.isLowerCase(c)));
      case "isupper" ->
          member.method(
              self ->
                  hasCase(self)
                      && all(self, c -> !Characters.isCased(c) || Character.isUpperCase(c)));
      case "istitle" -> member.method(self -> hasCase(self) && self.equals(title(self)));
      case "isidentifier" -> member.method(StringCases::isIdentifier);
      default -> null;
    };
  }

  private static String lower(String text) {
    return text.toLowerCase(Locale.ROOT);
  }

  private static String upper(String text) {
    return text.toUpperCase(Locale.ROOT);
  }

  private static String capitalize(String text) {
    if (text.isEmpty()) {
      return text;
    }
    int first = text.codePointAt(0);
    return titleCase(first) + lower(text.substring(Character.charCount(first)));
  }

  private static String title(String text) {
    StringBuilder titled = new StringBuilder();
    boolean inWord = false;
    for (int c : text.codePoints().toArray()) {
      titled.append(inWord ? lower(Strings.of(c)) : titleCase(c));
      inWord = Characters.isCased(c);
    }
    return titled.toString();
  }

  /** A letter may become several, as the German sharp s does. */
  private static String titleCase(int c) {
    String capitals = upper(Strings.of(c));
    return Strings.length(capitals) == 1
        ? Strings.of(Character.toTitleCase(c))
        : capitals.charAt(0) + lower(capitals.substring(1));
  }

  private static boolean isIdentifier(String text) {
    return all(
            text, c -> Character.isUnicodeIdentifierPart(c) && !Character.isIdentifierIgnorable(c))
        && (text.startsWith("_") || Character.isUnicodeIdentifierStart(text.codePointAt(0)));
  }

  private static boolean hasCase(String text) {
    return !text.isEmpty() && !all(text, c -> !Characters.isCased(c));
  }

  private static boolean all(String text, IntPredicate test) {
    for (int at = 0; at < text.length(); at += Character.charCount(text.codePointAt(at))) {
      if (!test.test(text.codePointAt(at))) {
        return false;
      }
    }
    return !text.isEmpty();
  }

  private static String map(String text, IntFunction<String> change) {
    return String.join("", text.codePoints().mapToObj(change).toList());
  }
}
