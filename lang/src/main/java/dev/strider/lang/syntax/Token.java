package dev.strider.lang.syntax;

/**
 * One token. Keywords are words like any other: most are special only where the grammar asks for
 * them, which lets programs of every dialect use the keywords of the others as names.
 */
record Token(Kind kind, String text, Span span) {
  enum Kind {
    WORD,
    /** A name after a backtick or {@code <>}, which is never a keyword. */
    ESCAPED_WORD,
    NUMBER,
    /** The prefix and opening quotes of a string. {@link StringParser} reads on from there. */
    QUOTE,
    SYMBOL,
    END
  }

  boolean is(String expected) {
    return (kind == Kind.WORD || kind == Kind.SYMBOL) && text.equals(expected);
  }

  boolean isWord() {
    return kind == Kind.WORD || kind == Kind.ESCAPED_WORD;
  }

  String describe() {
    return switch (kind) {
      case END -> "the end of the file";
      case QUOTE -> "a string";
      case WORD, ESCAPED_WORD, NUMBER, SYMBOL -> "'" + text + "'";
    };
  }
}
