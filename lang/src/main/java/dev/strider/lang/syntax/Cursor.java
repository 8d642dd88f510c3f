package dev.strider.lang.syntax;

import dev.strider.lang.syntax.Token.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** The parser's place in the source. A token is read only when it is asked for. */
final class Cursor {
  private static final int MAX_NESTING = 120;

  /** The words that are a name in no dialect. */
  private static final Set<String> RESERVED =
      Set.of(
          """
          and as assert async await break can class continue def del disengage elif else except
          False finally for from glob has if import in is lambda None nonlocal not or raise report
          return skip spawn True try visit while with yield"""
              .split("\\s+"));

  private final Source source;
  private final Lexer lexer;
  private int offset;
  private @Nullable Token current;
  private int nesting;

  Cursor(Source source) {
    this.source = source;
    this.lexer = new Lexer(source);
  }

  Source source() {
    return source;
  }

  /** Where the last token taken ends. */
  int offset() {
    return offset;
  }

  void moveTo(int newOffset) {
    offset = newOffset;
    current = null;
  }

  Token peek() {
    if (current == null) {
      current = lexer.scan(offset);
    }
    return current;
  }

  /** A later token. Looking ahead stops at a string, whose text is not made of tokens. */
  Token peek(int distance) {
    Token token = peek();
    for (int i = 0; i < distance && token.kind() != Kind.QUOTE; i++) {
      token = lexer.scan(token.span().end());
    }
    return token;
  }

  Span span() {
    return peek().span();
  }

  /** From the start of a span to the end of the last token taken. */
  Span since(Span start) {
    return new Span(source, start.start(), Math.max(start.start(), offset));
  }

  Token next() {
    Token token = peek();
    moveTo(token.span().end());
    return token;
  }

  boolean at(String text) {
    return peek().is(text);
  }

  boolean at(String first, String second) {
    return at(first) && peek(1).is(second);
  }

  boolean atAny(Set<String> texts) {
    Token token = peek();
    return texts.contains(token.text()) && token.is(token.text());
  }

  boolean atEnd() {
    return peek().kind() == Kind.END;
  }

  boolean atName() {
    return isName(peek());
  }

  static boolean isName(Token token) {
    return token.kind() == Kind.ESCAPED_WORD
        || (token.kind() == Kind.WORD && !RESERVED.contains(token.text()));
  }

  boolean accept(String text) {
    if (!at(text)) {
      return false;
    }
    next();
    return true;
  }

  boolean accept(String first, String second) {
    return at(first, second) && accept(first) && accept(second);
  }

  /** Takes these characters, however the lexer would divide them. */
  boolean acceptCharacters(String characters) {
    int start = span().start();
    if (atEnd() || !source.text().startsWith(characters, start)) {
      return false;
    }
    moveTo(start + characters.length());
    return true;
  }

  void expect(String text) {
    if (accept(text)) {
      return;
    }
    if (text.equals(";")) {
      throw new SyntaxException(
          new Span(source, offset, offset), "expected ';' before " + peek().describe());
    }
    throw expected("'" + text + "'");
  }

  String name() {
    if (atName()) {
      return next().text();
    }
    if (peek().isWord()) {
      String word = peek().text();
      throw error("'%s' is a keyword; write `%s to use it as a name".formatted(word, word));
    }
    throw expected("a name");
  }

  /** A name in a place where a keyword can mean nothing else, such as after a dot. */
  String word() {
    if (!peek().isWord()) {
      throw expected("a name");
    }
    return next().text();
  }

  /** One or more items with commas between them. */
  <T> List<T> separated(Supplier<T> item) {
    List<T> items = new ArrayList<>();
    do {
      items.add(item.get());
    } while (accept(","));
    return items;
  }

  /** Any number of items up to and including a closing symbol. A last comma is allowed. */
  <T> List<T> separatedUntil(String close, Supplier<T> item) {
    List<T> items = new ArrayList<>();
    while (!accept(close)) {
      items.add(item.get());
      if (!accept(",") && !at(close)) {
        throw expected("',' or '" + close + "'");
      }
    }
    return items;
  }

  /** Parses a part that may contain itself, within a limit that keeps every pass on its stack. */
  <T> T nested(Supplier<T> part) {
    if (++nesting > MAX_NESTING) {
      throw error("the code is nested more than " + MAX_NESTING + " levels deep");
    }
    T parsed = part.get();
    nesting--;
    return parsed;
  }

  SyntaxException expected(String what) {
    return error("expected " + what + ", found " + peek().describe());
  }

  SyntaxException error(String message) {
    return new SyntaxException(span(), message);
  }
}
