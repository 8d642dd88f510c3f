package dev.strider.lang.syntax;

import static java.util.stream.Collectors.joining;

import dev.strider.engine.runtime.ProgramException;
import java.util.List;

/** A file does not compile. */
public final class SyntaxException extends ProgramException {
  private static final long serialVersionUID = 1L;

  private final transient List<Diagnostic> diagnostics;

  public SyntaxException(List<Diagnostic> diagnostics) {
    super(diagnostics.getFirst().span() + ": " + diagnostics.getFirst().message(), false);
    this.diagnostics = List.copyOf(diagnostics);
  }

  public SyntaxException(Span span, String message) {
    this(List.of(new Diagnostic(span, message)));
  }

  /** Every mistake found; never empty. */
  public List<Diagnostic> diagnostics() {
    return diagnostics;
  }

  @Override
  public String errorType() {
    return "SyntaxError";
  }

  @Override
  public String summary() {
    return diagnostics.getFirst().message();
  }

  @Override
  public String render() {
    return diagnostics.stream().map(Diagnostic::render).collect(joining("\n"));
  }
}
