package dev.strider.lang.syntax;

/** A stretch of source text. The end is exclusive; lines and columns count from 1. */
public record Span(Source source, int start, int end) {
  private static final int CONTEXT = 100;
  private static final String TAB = "    ";

  public int line() {
    return source.lineOf(start);
  }

  public int column() {
    return source.text().codePointCount(source.startOfLine(line()), start) + 1;
  }

  public String text() {
    return source.text().substring(start, end);
  }

  /** From the start of this span to the end of another. */
  public Span to(Span last) {
    return new Span(source, start, Math.max(end, last.end));
  }

  /** The span's first line, and beneath it carets that mark the span. */
  public String excerpt() {
    int line = line();
    int from = Math.max(source.startOfLine(line), start - CONTEXT);
    int to = Math.min(source.endOfLine(line), start + CONTEXT);
    String before = shown(from, start);
    String marked = shown(start, Math.min(end, to));
    String number = Integer.toString(line);
    return "  %s | %s\n  %s | %s%s"
        .formatted(
            number,
            shown(from, to).stripTrailing(),
            " ".repeat(number.length()),
            " ".repeat(before.codePointCount(0, before.length())),
            "^".repeat(Math.max(1, marked.codePointCount(0, marked.length()))));
  }

  private String shown(int from, int to) {
    return source.text().substring(from, to).replace("\t", TAB).replaceAll("\\p{Cc}", "?");
  }

  @Override
  public String toString() {
    return source.name() + ":" + line() + ":" + column();
  }
}
