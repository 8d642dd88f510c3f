package dev.strider.lang.syntax;

import dev.strider.lang.syntax.FunctionDef.Parameter;
import dev.strider.lang.syntax.FunctionDef.Parameter.Kind;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses signatures and lambdas. */
final class FunctionParser {
  private static final Set<String> AFTER_PARAMETERS = Set.of(")", ":", "->", "{", "can");
  private static final Set<String> AFTER_LAMBDA = Set.of(",", ";", ")", "]", "}", "for", "=");

  private final Parser parser;
  private final Cursor in;

  FunctionParser(Parser parser, Cursor in) {
    this.parser = parser;
    this.in = in;
  }

  /** The name of a method, under which Python's protocols know it. */
  String methodName() {
    if (in.accept("init")) {
      return "__init__";
    }
    return in.accept("postinit") ? "__post_init__" : in.word();
  }

  /** What follows a function's name, up to its body. */
  FunctionDef signature(Span span, String name, boolean isAsync) {
    if (in.accept("with")) {
      Expr trigger = atPhase() ? null : parser.expression();
      if (!in.at("entry") && !in.at("exit")) {
        throw in.expected("'entry' or 'exit'");
      }
      FunctionDef.Event event = new FunctionDef.Event(in.next().is("entry"), trigger);
      return new FunctionDef(span, name, List.of(), null, event, isAsync, null);
    }
    skipTypeParameters();
    List<Parameter> parameters = in.at("(") ? bracketedParameters() : List.of();
    return new FunctionDef(span, name, parameters, returnType(), null, isAsync, null);
  }

  /** Passes over {@code [T, U: Bound]}, which means nothing to a running program. */
  void skipTypeParameters() {
    if (in.accept("[")) {
      in.separatedUntil("]", () -> parameter(Kind.ORDINARY, false));
    }
  }

  private boolean atPhase() {
    return (in.at("entry") || in.at("exit")) && !in.peek(1).is("entry") && !in.peek(1).is("exit");
  }

  private @Nullable Expr returnType() {
    return in.accept("->") ? parser.expressions.type() : null;
  }

  /** A lambda, also in the old form {@code with x: int can x + 1}. */
  Expr lambda() {
    Token keyword = in.next();
    List<Parameter> parameters = in.at("(") ? bracketedParameters() : parameters(true);
    Expr returns = returnType();
    List<Stmt> body;
    if (in.at("{")) {
      body = parser.statements.block();
    } else {
      in.expect(keyword.is("with") ? "can" : ":");
      Expr value = parser.expression();
      body = List.of(new Stmt.Return(value.span(), value));
    }
    Span span = in.since(keyword.span());
    return new Expr.Lambda(
        span, new FunctionDef(span, "<lambda>", parameters, returns, null, false, body));
  }

  private List<Parameter> bracketedParameters() {
    in.expect("(");
    List<Parameter> parameters = parameters(false);
    if (!in.accept(")")) {
      throw in.expected("',' or ')'");
    }
    return parameters;
  }

  private List<Parameter> parameters(boolean isBare) {
    List<Parameter> parameters = new ArrayList<>();
    Kind next = Kind.ORDINARY;
    while (!in.atAny(AFTER_PARAMETERS)) {
      if (in.accept("/")) {
        parameters.replaceAll(
            p ->
                new Parameter(
                    p.span(), p.name(), Kind.POSITIONAL_ONLY, p.type(), p.defaultValue()));
      } else if (in.accept("*")) {
        next = Kind.KEYWORD_ONLY;
        if (!in.at(",")) {
          add(parameters, parameter(Kind.REST, isBare));
        }
      } else {
        add(parameters, parameter(in.accept("**") ? Kind.KEYWORD_REST : next, isBare));
      }
      if (!in.accept(",")) {
        break;
      }
    }
    return parameters;
  }

  private static void add(List<Parameter> parameters, Parameter added) {
    for (Parameter earlier : parameters) {
      String problem = conflict(earlier, added);
      if (problem != null) {
        throw new SyntaxException(added.span(), "the parameter '" + added.name() + "' " + problem);
      }
    }
    parameters.add(added);
  }

  private static @Nullable String conflict(Parameter earlier, Parameter added) {
    if (earlier.name().equals(added.name())) {
      return "is declared twice";
    }
    if (earlier.kind() == Kind.KEYWORD_REST
        || (added.kind() == Kind.REST && earlier.kind().compareTo(Kind.REST) >= 0)) {
      return "cannot come after '" + earlier.name() + "'";
    }
    boolean lacksDefault = added.kind() == Kind.ORDINARY && added.defaultValue() == null;
    return lacksDefault && earlier.defaultValue() != null
        ? "needs a default, because '" + earlier.name() + "' before it has one"
        : null;
  }

  private Parameter parameter(Kind kind, boolean isBare) {
    Span span = in.span();
    String name = in.name();
    Expr type =
        in.at(":") && (!isBare || annotationFollows()) && in.accept(":")
            ? parser.expressions.type()
            : null;
    boolean isRest = kind == Kind.REST || kind == Kind.KEYWORD_REST;
    Expr defaultValue = !isRest && in.accept("=") ? parser.expression() : null;
    return new Parameter(span, name, kind, type, defaultValue);
  }

  /**
   * In {@code lambda x: int : x} the first colon starts a type; in {@code lambda x: x} it starts
   * the body. It is a type if only what a type can hold lies between it and the end of a signature.
   */
  private boolean annotationFollows() {
    int resume = in.offset();
    in.next();
    int depth = 0;
    boolean sawComma = false;
    boolean isType = false;
    while (!in.atEnd() && in.peek().kind() != Token.Kind.QUOTE) {
      if (depth == 0 && (in.at(":") || in.at("->") || in.at("can") || in.at("{") || in.at("="))) {
        isType = !(in.at("=") && sawComma);
        break;
      }
      boolean isComma = depth == 0 && in.at(",");
      if (!isComma && ((depth == 0 && in.atAny(AFTER_LAMBDA)) || in.at("lambda") || in.at("if"))) {
        break;
      }
      sawComma |= isComma;
      depth += in.at("[") || in.at("(") ? 1 : in.at("]") || in.at(")") ? -1 : 0;
      in.next();
    }
    in.moveTo(resume);
    return isType && !in.peek(1).is("{");
  }
}
