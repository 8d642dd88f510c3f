package dev.strider.lang.syntax;

/** A mistake in a program's text, with its place. */
public record Diagnostic(Span span, String message) {
  public String render() {
    return span + ": SyntaxError: " + message + "\n" + span.excerpt();
  }
}
