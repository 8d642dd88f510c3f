package dev.strider.lang.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A function, method, ability or lambda, without what only a declaration has.
 *
 * @param event what makes an ability run; null for any other function
 * @param body null until an {@code impl} gives one
 */
public record FunctionDef(
    Span span,
    String name,
    List<Parameter> parameters,
    @Nullable Expr returns,
    @Nullable Event event,
    boolean isAsync,
    @Nullable List<Stmt> body) {

  /** One parameter. */
  public record Parameter(
      Span span, String name, Kind kind, @Nullable Expr type, @Nullable Expr defaultValue) {

    /** How an argument reaches the parameter, in the order that parameters must come. */
    public enum Kind {
      POSITIONAL_ONLY,
      ORDINARY,
      REST,
      KEYWORD_ONLY,
      KEYWORD_REST
    }

    /** An ordinary parameter that the author did not write. */
    public static Parameter implicit(Span span, String name) {
      return new Parameter(span, name, Kind.ORDINARY, null, null);
    }
  }

  /** {@code with Trigger entry}, or {@code with exit}. */
  public record Event(boolean isEntry, @Nullable Expr trigger) {}

  public FunctionDef withBody(List<Stmt> statements) {
    return new FunctionDef(span, name, parameters, returns, event, isAsync, statements);
  }

  /** A function that returns the value of one expression. */
  public static FunctionDef returning(String name, List<Parameter> parameters, Expr value) {
    List<Stmt> body = List.of(new Stmt.Return(value.span(), value));
    return new FunctionDef(value.span(), name, parameters, null, null, false, body);
  }
}
