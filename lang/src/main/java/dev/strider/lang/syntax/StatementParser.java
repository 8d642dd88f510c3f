package dev.strider.lang.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** Parses the statements inside a block. */
final class StatementParser {
  private static final Set<String> OLD_SCOPE_WORDS = Set.of("g", "global", "nl", "nonlocal");

  private final Parser parser;
  private final Cursor in;

  StatementParser(Parser parser, Cursor in) {
    this.parser = parser;
    this.in = in;
  }

  List<Stmt> block() {
    return braced(this::statement);
  }

  /** Items between braces. */
  List<Stmt> braced(Supplier<Stmt> item) {
    Span opening = in.span();
    in.expect("{");
    List<Stmt> body = new ArrayList<>();
    while (!in.accept("}")) {
      if (in.atEnd()) {
        throw new SyntaxException(opening, "this '{' is never closed");
      }
      if (!in.accept(";")) {
        body.add(in.nested(item));
      }
    }
    return body;
  }

  Stmt statement() {
    Stmt declaration = parser.declarations.local();
    if (declaration != null) {
      return declaration;
    }
    Span start = in.span();
    boolean isAsync = in.accept("async");
    if (in.accept("for")) {
      return forLoop(start, isAsync);
    }
    if (in.accept("with")) {
      return with(start, isAsync);
    }
    if (isAsync) {
      throw in.expected("'def', 'for' or 'with' after 'async'");
    }
    Stmt compound = compound(start);
    if (compound != null) {
      return compound;
    }
    Stmt simple = simple(start);
    in.expect(";");
    return simple;
  }

  private @Nullable Stmt compound(Span start) {
    if (in.accept("if")) {
      return conditional(start);
    }
    if (in.accept("while")) {
      return new Stmt.While(start, parser.expression(), block(), List.of(), otherwise());
    }
    if (in.at("forever", "{")) {
      in.next();
      return new Stmt.While(start, new Expr.Literal(start, true), block(), List.of(), List.of());
    }
    if (in.accept("try")) {
      return attempt(start);
    }
    if (in.accept("visit")) {
      return visit(start);
    }
    if ((in.at("match") || in.at("switch")) && startsSubject(in.peek(1))) {
      return match(start, in.next().is("switch"));
    }
    return null;
  }

  private static boolean startsSubject(Token token) {
    return token.kind() != Token.Kind.SYMBOL || Set.of("(", "[", "{", "-").contains(token.text());
  }

  private Stmt simple(Span start) {
    if (in.accept("return")) {
      Expr value = in.at(";") ? null : parser.expressions.expressions();
      return new Stmt.Return(in.since(start), value);
    }
    if (in.accept("skip")) {
      return new Stmt.Return(start, null);
    }
    if (in.at("pass", ";")) {
      throw in.error("Jac has no 'pass'; leave the block empty");
    }
    if (in.accept("break")) {
      return new Stmt.Break(start);
    }
    if (in.accept("continue")) {
      return new Stmt.Continue(start);
    }
    if (in.accept("disengage")) {
      return new Stmt.Disengage(start);
    }
    if (in.accept("report")) {
      Expr value = parser.expression();
      return new Stmt.Report(in.since(start), value);
    }
    if (in.accept("del")) {
      Expr target = parser.expressions.expressions();
      return new Stmt.Delete(in.since(start), target);
    }
    if (in.accept("raise")) {
      Expr error = in.at(";") ? null : parser.expression();
      Expr cause = in.accept("from") ? parser.expression() : null;
      return new Stmt.Raise(in.since(start), error, cause);
    }
    if (in.at("assert") || (in.at("check") && startsCheck(in.peek(1)))) {
      in.next();
      Expr condition = parser.expression();
      Expr message = in.accept(",") ? parser.expression() : null;
      return new Stmt.Assert(in.since(start), condition, message);
    }
    if ((in.at("global") || in.at("nonlocal")) && in.peek(1).isWord()) {
      return outer(start, in.next());
    }
    if (in.at(":") && OLD_SCOPE_WORDS.contains(in.peek(1).text())) {
      in.next();
      Token word = in.next();
      in.expect(":");
      return outer(start, word);
    }
    if (in.at("let") && (Cursor.isName(in.peek(1)) || isApart("("))) {
      in.next();
    }
    return assignment();
  }

  private boolean startsCheck(Token next) {
    return next.is("not") || (next.is("(") ? isApart("(") : ExpressionParser.startsOperand(next));
  }

  /** Whether a symbol follows the current word after a space, as no call would be written. */
  private boolean isApart(String symbol) {
    return in.peek(1).is(symbol) && in.peek(1).span().start() > in.span().end();
  }

  private Stmt outer(Span start, Token word) {
    List<Expr.Name> names = in.separated(() -> new Expr.Name(in.span(), in.name()));
    return new Stmt.Outer(in.since(start), names, word.text().startsWith("g"));
  }

  private Stmt assignment() {
    return assignment(parser.expressions::expressions);
  }

  /** An assignment or an expression, without its semicolon. */
  Stmt assignment(Supplier<Expr> operand) {
    Span start = in.span();
    Expr value = operand.get();
    Operator operator = parser.expressions.acceptUpdate();
    if (operator != null) {
      Expr change = operand.get();
      return new Stmt.Update(in.since(start), value, operator, change);
    }
    Expr type = in.accept(":") ? parser.expressions.type() : null;
    List<Expr> targets = new ArrayList<>();
    while (in.accept("=")) {
      targets.add(value);
      value = operand.get();
    }
    if (!targets.isEmpty()) {
      return new Stmt.Assign(in.since(start), targets, type, value);
    }
    return type == null
        ? new Stmt.Evaluate(in.since(start), value)
        : new Stmt.Assign(in.since(start), List.of(value), type, null);
  }

  private Stmt conditional(Span start) {
    List<Stmt.If> branches = new ArrayList<>();
    do {
      branches.add(new Stmt.If(start, parser.expression(), block(), List.of()));
    } while (in.accept("elif") || in.accept("else", "if"));
    List<Stmt> rest = otherwise();
    for (Stmt.If branch : branches.reversed()) {
      rest = List.of(new Stmt.If(start, branch.condition(), branch.then(), rest));
    }
    return rest.getFirst();
  }

  private List<Stmt> otherwise() {
    return in.accept("else") ? block() : List.of();
  }

  private Stmt forLoop(Span start, boolean isAsync) {
    Expr target = parser.atoms.loopTarget();
    if (in.accept("in")) {
      return new Stmt.For(start, target, parser.expression(), block(), otherwise(), isAsync);
    }
    if (in.at("to")) {
      throw in.error("a counting loop needs a start, as in 'for i = 0 to i < n by i += 1'");
    }
    if (!in.accept("=")) {
      throw in.expected("'in' or '='");
    }
    Stmt first = new Stmt.Assign(target.span(), List.of(target), null, parser.expression());
    boolean isNewer = in.accept("while");
    if (!isNewer) {
      in.expect("to");
    }
    Expr condition = parser.expression();
    in.expect(isNewer ? "with" : "by");
    List<Stmt> step = List.of(assignment());
    Stmt loop = new Stmt.While(start, condition, block(), step, otherwise());
    return new Stmt.Block(start, List.of(first, loop));
  }

  private Stmt with(Span start, boolean isAsync) {
    Expr manager = parser.expressions.beforeAlias();
    Expr target = in.accept("as") ? parser.atoms.chain() : null;
    List<Stmt> body = in.accept(",") ? List.of(in.nested(() -> with(start, isAsync))) : block();
    return new Stmt.With(start, manager, target, body, isAsync);
  }

  private Stmt attempt(Span start) {
    List<Stmt> body = block();
    List<Stmt.Handler> handlers = new ArrayList<>();
    while (in.accept("except")) {
      Expr type = in.at("{") ? null : parser.expressions.beforeAlias();
      Expr.Name name = in.accept("as") ? new Expr.Name(in.span(), in.name()) : null;
      handlers.add(new Stmt.Handler(type, name, block()));
    }
    List<Stmt> otherwise = otherwise();
    return new Stmt.Try(
        start, body, handlers, otherwise, in.accept("finally") ? block() : List.of());
  }

  private Stmt visit(Span start) {
    Expr index = null;
    if (!parser.graph.atEdgePrefix() && in.accept(":")) {
      index = parser.expression();
      in.expect(":");
    }
    Expr targets = parser.expression();
    Span span = in.since(start);
    if (in.at("else")) {
      return new Stmt.Visit(span, index, targets, otherwise());
    }
    in.expect(";");
    return new Stmt.Visit(span, index, targets, List.of());
  }

  private Stmt match(Span start, boolean fallsThrough) {
    Expr subject = parser.expression();
    in.expect("{");
    List<Stmt.Case> cases = new ArrayList<>();
    while (!in.accept("}")) {
      if (!atCase()) {
        throw in.expected("'case' or '}'");
      }
      Pattern pattern = in.next().is("case") ? parser.patterns.pattern() : new Pattern.Wildcard();
      Expr guard = in.accept("if") ? parser.expression() : null;
      in.expect(":");
      List<Stmt> body = new ArrayList<>();
      while (!atCase() && !in.at("}")) {
        if (!in.accept(";")) {
          body.add(in.nested(this::statement));
        }
      }
      cases.add(new Stmt.Case(pattern, guard, body));
    }
    return new Stmt.Match(start, subject, cases, fallsThrough);
  }

  private boolean atCase() {
    return in.at("case") || in.at("default", ":");
  }
}
