package dev.strider.lang.syntax;

import java.util.ArrayList;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** Reads string, bytes and f-string literals, character by character. */
final class StringParser {
  private static final String ESCAPES = "\\'\"abfnrtv";
  private static final String ESCAPED = "\\'\"\007\b\f\n\r\t\013";

  private final Parser parser;
  private final Cursor in;
  private final String text;

  StringParser(Parser parser, Cursor in) {
    this.parser = parser;
    this.in = in;
    this.text = in.source().text();
  }

  /** One or more literals side by side, joined. */
  Expr joined() {
    Span start = in.span();
    boolean isBytes = new Reading(in.peek()).isBytes;
    List<Expr> parts = new ArrayList<>();
    while (in.peek().kind() == Token.Kind.QUOTE) {
      Reading reading = new Reading(in.peek());
      if (reading.isBytes != isBytes) {
        throw in.error("bytes and text cannot be joined");
      }
      parts.addAll(reading.read());
    }
    StringBuilder constant = new StringBuilder();
    for (Expr part : parts) {
      if (!(part instanceof Expr.Literal literal)) {
        return new Expr.Interpolation(in.since(start), parts);
      }
      constant.append(literal.value());
    }
    String value = constant.toString();
    return new Expr.Literal(in.since(start), isBytes ? new Expr.Bytes(value) : value);
  }

  /** The text of the single plain string that comes next, or null if none does. */
  @Nullable String plain() {
    if (in.peek().kind() != Token.Kind.QUOTE) {
      return null;
    }
    Reading reading = new Reading(in.peek());
    if (reading.isBytes || reading.isFormatted) {
      return null;
    }
    return reading.read().getFirst() instanceof Expr.Literal literal
        ? literal.value().toString()
        : null;
  }

  /** The state of reading one literal. */
  private final class Reading {
    private final Span opening;
    private final String quotes;
    private final boolean isRaw;
    private final boolean isBytes;
    private final boolean isFormatted;
    private int at;

    Reading(Token token) {
      String written = token.text().toLowerCase(Locale.ROOT);
      opening = token.span();
      quotes = written.replace("r", "").replace("b", "").replace("f", "");
      isRaw = written.contains("r");
      isBytes = written.contains("b");
      isFormatted = written.contains("f");
      at = opening.end();
    }

    List<Expr> read() {
      List<Expr> parts = partsUntil(quotes);
      in.moveTo(at);
      return parts;
    }

    private List<Expr> partsUntil(String close) {
      List<Expr> parts = new ArrayList<>();
      StringBuilder pending = new StringBuilder();
      while (!text.startsWith(close, at)) {
        if (at == text.length() || (text.charAt(at) == '\n' && quotes.length() == 1)) {
          throw new SyntaxException(opening, "this string is never closed");
        }
        char next = text.charAt(at++);
        if (next == '\\') {
          escape(pending);
        } else if (isFormatted && (next == '{' || next == '}') && !skip(next)) {
          if (next == '}') {
            throw errorAt(at - 1, "a single '}' in an f-string must be written '}}'");
          }
          field(parts, pending);
        } else if (isBytes && next > 127) {
          throw errorAt(at - 1, "bytes can only hold ASCII characters");
        } else {
          pending.append(next);
        }
      }
      at += close.length();
      if (parts.isEmpty() || !pending.isEmpty()) {
        parts.add(new Expr.Literal(opening, pending.toString()));
      }
      return parts;
    }

    private void field(List<Expr> parts, StringBuilder pending) {
      int start = at;
      in.moveTo(at);
      Expr value = parser.expressions.fieldExpression();
      boolean echoes = in.accept("=");
      if (in.atEnd()) {
        throw new SyntaxException(opening, "this string is never closed");
      }
      at = in.span().start();
      if (echoes) {
        pending.append(text, start, at);
      }
      char conversion = 0;
      if (skip('!')) {
        if (at == text.length() || "rsa".indexOf(text.charAt(at)) < 0) {
          throw errorAt(at - 1, "a conversion is one of !r, !s and !a");
        }
        conversion = text.charAt(at++);
      }
      Expr format = null;
      if (skip(':')) {
        format = new Expr.Interpolation(value.span(), in.nested(() -> partsUntil("}")));
      } else if (!skip('}')) {
        throw errorAt(at, "expected '}' to close this field of the f-string");
      } else if (echoes && conversion == 0) {
        conversion = 'r';
      }
      if (!pending.isEmpty()) {
        parts.add(new Expr.Literal(opening, pending.toString()));
        pending.setLength(0);
      }
      parts.add(new Expr.Formatted(value.span(), value, conversion, format));
    }

    private void escape(StringBuilder out) {
      if (at == text.length()) {
        return;
      }
      char code = text.charAt(at);
      if (isRaw) {
        out.append('\\');
        if ("\\'\"\n".indexOf(code) >= 0) {
          out.append(text.charAt(at++));
        }
      } else if (ESCAPES.indexOf(code) >= 0) {
        out.append(ESCAPED.charAt(ESCAPES.indexOf(text.charAt(at++))));
      } else if (code >= '0' && code <= '7') {
        out.append(octal());
      } else if (code == 'x' || (!isBytes && (code == 'u' || code == 'U'))) {
        out.appendCodePoint(hexadecimal(code == 'x' ? 2 : code == 'u' ? 4 : 8));
      } else if (!isBytes && text.startsWith("N{", at)) {
        out.appendCodePoint(named());
      } else if (!skip('\n')) {
        out.append('\\');
      }
    }

    private char octal() {
      int value = 0;
      int end = Math.min(text.length(), at + 3);
      while (at < end && text.charAt(at) >= '0' && text.charAt(at) <= '7') {
        value = value * 8 + text.charAt(at++) - '0';
      }
      return (char) (isBytes ? value & 0xFF : value);
    }

    private int hexadecimal(int length) {
      String digits = text.substring(at + 1, Math.min(text.length(), at + 1 + length));
      if (digits.length() < length || !digits.chars().allMatch(HexFormat::isHexDigit)) {
        throw errorAt(at - 1, "\\%c needs %d hex digits".formatted(text.charAt(at), length));
      }
      int value = HexFormat.fromHexDigits(digits);
      if (!Character.isValidCodePoint(value)) {
        throw errorAt(at - 1, "there is no character with this number");
      }
      at += length + 1;
      return value;
    }

    private int named() {
      int close = Math.max(at + 2, text.indexOf('}', at));
      try {
        int value = Character.codePointOf(text.substring(at + 2, close));
        at = close + 1;
        return value;
      } catch (IllegalArgumentException unknown) {
        throw errorAt(at - 1, "there is no character with this name");
      }
    }

    private boolean skip(char expected) {
      boolean found = at < text.length() && text.charAt(at) == expected;
      if (found) {
        at++;
      }
      return found;
    }

    private SyntaxException errorAt(int offset, String message) {
      return new SyntaxException(new Span(in.source(), offset, offset), message);
    }
  }
}
