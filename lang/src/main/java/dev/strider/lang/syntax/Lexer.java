package dev.strider.lang.syntax;

import dev.strider.lang.syntax.Token.Kind;
import java.util.Locale;
import java.util.Set;

/** Reads the token at any offset, so that the parser can decide how text is divided. */
final class Lexer {
  private static final int LONGEST_SYMBOL = 4;

  /** The closing halves of typed arrows are absent: {@code :-} also occurs in {@code xs[:-1]}. */
  private static final Set<String> SYMBOLS =
      Set.of(
          """
          <--> <++> --> <-- ++> <++ ->: <-: +>: <+: +: -: -> |> <| :> <: := ... && ||
          **= //= <<= >>= += -= *= /= %= @= &= |= ^= == != <= >= ** // << >>
          + - * / % @ & | ^ ~ < > = ( ) [ ] { } , : ; . ? ! `"""
              .split("\\s+"));

  private static final Set<String> STRING_PREFIXES = Set.of("r", "b", "f", "rb", "br", "rf", "fr");

  private final Source source;
  private final String text;

  Lexer(Source source) {
    this.source = source;
    this.text = source.text();
  }

  /** The first token at or after an offset. */
  Token scan(int offset) {
    int start = skipBlanks(offset);
    if (start == text.length()) {
      return new Token(Kind.END, "", new Span(source, offset, offset));
    }
    char first = text.charAt(start);
    if (isQuote(first)) {
      return quote(start, start);
    }
    if (startsWord(start)) {
      int end = endOfWord(start);
      boolean prefix =
          isQuote(charAt(end))
              && STRING_PREFIXES.contains(text.substring(start, end).toLowerCase(Locale.ROOT));
      return prefix ? quote(start, end) : token(Kind.WORD, start, end);
    }
    if (isDigit(first) || (first == '.' && isDigit(charAt(start + 1)))) {
      return number(start);
    }
    int escape = first == '`' ? 1 : text.startsWith("<>", start) ? 2 : 0;
    if (escape > 0 && startsWord(start + escape)) {
      int end = endOfWord(start + escape);
      String word = text.substring(start + escape, end);
      return new Token(Kind.ESCAPED_WORD, word, new Span(source, start, end));
    }
    return symbol(start);
  }

  private int skipBlanks(int offset) {
    int at = offset;
    while (at < text.length()) {
      char next = text.charAt(at);
      if (text.startsWith("#*", at)) {
        int close = text.indexOf("*#", at + 2);
        if (close < 0) {
          throw new SyntaxException(new Span(source, at, at + 2), "this comment is never closed");
        }
        at = close + 2;
      } else if (next == '#') {
        at = source.endOfLine(source.lineOf(at));
      } else if (Character.isWhitespace(next) || Character.isSpaceChar(next)) {
        at++;
      } else {
        break;
      }
    }
    return at;
  }

  private Token quote(int start, int quoteAt) {
    boolean triple = text.startsWith(String.valueOf(text.charAt(quoteAt)).repeat(3), quoteAt);
    return token(Kind.QUOTE, start, quoteAt + (triple ? 3 : 1));
  }

  private Token number(int start) {
    int at = skipDigits(start);
    if (charAt(at) == '.' && charAt(at + 1) != '.') {
      at = skipDigits(at + 1);
    }
    if ((charAt(at) == 'e' || charAt(at) == 'E') && "+-".indexOf(charAt(at + 1)) >= 0) {
      at += 2;
    }
    return token(Kind.NUMBER, start, endOfWord(at));
  }

  private Token symbol(int start) {
    for (int end = Math.min(text.length(), start + LONGEST_SYMBOL); end > start; end--) {
      if (SYMBOLS.contains(text.substring(start, end))) {
        return token(Kind.SYMBOL, start, end);
      }
    }
    int character = text.codePointAt(start);
    String code = "U+%04X".formatted(character);
    throw new SyntaxException(
        new Span(source, start, start + Character.charCount(character)),
        Character.isISOControl(character)
            ? "unexpected character " + code
            : "unexpected character '" + Character.toString(character) + "' (" + code + ")");
  }

  private Token token(Kind kind, int start, int end) {
    return new Token(kind, text.substring(start, end), new Span(source, start, end));
  }

  private int skipDigits(int start) {
    int at = start;
    while (isDigit(charAt(at)) || charAt(at) == '_') {
      at++;
    }
    return at;
  }

  private boolean startsWord(int at) {
    return at < text.length()
        && (text.charAt(at) == '_' || Character.isUnicodeIdentifierStart(text.codePointAt(at)));
  }

  private int endOfWord(int start) {
    int at = start;
    while (at < text.length()) {
      int character = text.codePointAt(at);
      if (!Character.isUnicodeIdentifierPart(character)
          || Character.isIdentifierIgnorable(character)) {
        break;
      }
      at += Character.charCount(character);
    }
    return at;
  }

  private char charAt(int at) {
    return at < text.length() ? text.charAt(at) : '\0';
  }

  private static boolean isDigit(char character) {
    return character >= '0' && character <= '9';
  }

  private static boolean isQuote(char character) {
    return character == '"' || character == '\'';
  }
}
