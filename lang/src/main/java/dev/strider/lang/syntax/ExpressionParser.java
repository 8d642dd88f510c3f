package dev.strider.lang.syntax;

import dev.strider.lang.syntax.Expr.Prefix;
import dev.strider.lang.syntax.Expr.Relation;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses operators. The methods run from the loosest binding to the tightest. */
final class ExpressionParser {
  private static final Map<String, Operator> OPERATORS = new HashMap<>();
  private static final Map<String, Relation> RELATIONS =
      Map.of(
          "==", Relation.EQUAL,
          "!=", Relation.NOT_EQUAL,
          "<", Relation.LESS,
          "<=", Relation.LESS_OR_EQUAL,
          ">", Relation.GREATER,
          ">=", Relation.GREATER_OR_EQUAL,
          "in", Relation.IN,
          "is", Relation.IS);
  private static final Map<String, Prefix> SIGNS =
      Map.of("-", Prefix.NEGATE, "+", Prefix.PLUS, "~", Prefix.INVERT);
  private static final Set<String> CLOSERS = Set.of(";", ")", "]", "}", ",");

  static {
    for (Operator operator : Operator.values()) {
      OPERATORS.put(operator.symbol(), operator);
    }
  }

  private final Parser parser;
  private final Cursor in;

  /** In a field of an f-string, outside any brackets, a colon starts the format. */
  private boolean colonEndsExpression;

  ExpressionParser(Parser parser, Cursor in) {
    this.parser = parser;
    this.in = in;
  }

  /** An expression. A cast after it is for the type checker, and changes no value. */
  Expr expression() {
    Expr value = beforeAlias();
    while (in.accept("as")) {
      type();
    }
    return value;
  }

  /** An expression after which {@code as} introduces a name. */
  Expr beforeAlias() {
    return nested(false);
  }

  Expr fieldExpression() {
    return nested(true);
  }

  private Expr nested(boolean inField) {
    boolean outer = colonEndsExpression;
    colonEndsExpression = inField;
    Expr value = in.nested(this::conditional);
    colonEndsExpression = outer;
    return value;
  }

  /** An expression, or several with commas between them as a tuple. */
  Expr expressions() {
    Span start = in.span();
    List<Expr> items = in.separated(parser.atoms::item);
    return items.size() == 1
        ? items.getFirst()
        : new Expr.Display(in.since(start), Expr.Container.TUPLE, items);
  }

  /** An annotation. It ends before a colon, an equals sign or a brace. */
  Expr type() {
    Expr type = in.nested(() -> binary(0));
    if (in.accept("?")) {
      Expr none = new Expr.Literal(type.span(), Expr.Singleton.NONE);
      return new Expr.Binary(in.since(type.span()), Operator.BIT_OR, type, none);
    }
    return type;
  }

  /** The operator of {@code +=} and the like, if one comes next. */
  @Nullable Operator acceptUpdate() {
    String text = in.peek().text();
    Operator operator =
        text.endsWith("=") ? OPERATORS.get(text.substring(0, text.length() - 1)) : null;
    if (operator != null) {
      in.next();
    }
    return operator;
  }

  private Expr conditional() {
    Span start = in.span();
    if (in.at("lambda") || in.at("with")) {
      return parser.functions.lambda();
    }
    if (in.accept("yield")) {
      boolean delegates = in.accept("from");
      Expr value = in.atAny(CLOSERS) ? new Expr.Literal(start, Expr.Singleton.NONE) : expression();
      return new Expr.Yield(in.since(start), value, delegates);
    }
    Expr value = unconditional();
    if (!in.accept("if")) {
      return value;
    }
    Expr condition = unconditional();
    in.expect("else");
    Expr otherwise = nested(colonEndsExpression);
    return new Expr.Conditional(in.since(start), condition, value, otherwise);
  }

  /** An expression that stops before {@code if}. */
  Expr unconditional() {
    Span start = in.span();
    if ((in.at("flow") || in.at("wait")) && startsOperand(in.peek(1))) {
      boolean isFlow = in.next().is("flow");
      Expr value = walrus();
      Span span = in.since(start);
      return isFlow
          ? new Expr.Flow(
              span, new Expr.Lambda(span, FunctionDef.returning("<flow>", List.of(), value)))
          : new Expr.Unary(span, Prefix.WAIT, value);
    }
    return walrus();
  }

  /** Whether a word before this token is a prefix operator and not a variable. */
  static boolean startsOperand(Token token) {
    return switch (token.kind()) {
      case NUMBER, QUOTE, ESCAPED_WORD -> true;
      case WORD -> Cursor.isName(token) || token.is("True") || token.is("False");
      case SYMBOL -> token.is("(");
      case END -> false;
    };
  }

  private Expr walrus() {
    Expr value = pipe();
    if (value instanceof Expr.Name name && !colonEndsExpression && in.accept(":=")) {
      Expr assigned = expression();
      return new Expr.Walrus(in.since(name.span()), name, assigned);
    }
    return value;
  }

  private Expr pipe() {
    Span start = in.span();
    Expr value = backPipe();
    while (in.accept("|>")) {
      value = piped(start, backPipe(), value);
    }
    return value;
  }

  private Expr backPipe() {
    Span start = in.span();
    Expr value = or();
    while (in.accept("<|")) {
      value = piped(start, value, or());
    }
    return value;
  }

  private Expr piped(Span start, Expr callee, Expr argument) {
    List<Expr> arguments =
        argument instanceof Expr.Display tuple && tuple.kind() == Expr.Container.TUPLE
            ? tuple.items()
            : List.of(argument);
    return new Expr.Call(in.since(start), callee, arguments, List.of());
  }

  private Expr or() {
    Span start = in.span();
    Expr value = and();
    while (in.accept("or") || in.accept("||")) {
      Expr right = and();
      value = new Expr.Logical(in.since(start), false, value, right);
    }
    return value;
  }

  private Expr and() {
    Span start = in.span();
    Expr value = not();
    while (in.accept("and") || in.accept("&&")) {
      Expr right = not();
      value = new Expr.Logical(in.since(start), true, value, right);
    }
    return value;
  }

  private Expr not() {
    Span start = in.span();
    if (in.accept("not")) {
      Expr operand = in.nested(this::not);
      return new Expr.Unary(in.since(start), Prefix.NOT, operand);
    }
    return comparison();
  }

  private Expr comparison() {
    Span start = in.span();
    Expr first = binary(0);
    List<Expr.Comparison> rest = new ArrayList<>();
    for (Relation relation = relation(); relation != null; relation = relation()) {
      rest.add(new Expr.Comparison(relation, binary(0)));
    }
    return rest.isEmpty() ? first : new Expr.Compare(in.since(start), first, rest);
  }

  private @Nullable Relation relation() {
    if (in.accept("not", "in")) {
      return Relation.NOT_IN;
    }
    if (in.accept("is", "not")) {
      return Relation.IS_NOT;
    }
    return in.atAny(RELATIONS.keySet()) ? RELATIONS.get(in.next().text()) : null;
  }

  private Expr binary(int loosest) {
    Span start = in.span();
    Expr value = signed();
    while (true) {
      Operator operator = OPERATORS.get(in.peek().text());
      if (operator == null || operator.precedence() < loosest) {
        return value;
      }
      in.next();
      Expr right =
          operator == Operator.POWER
              ? in.nested(() -> binary(operator.precedence()))
              : binary(operator.precedence() + 1);
      value = new Expr.Binary(in.since(start), operator, value, right);
    }
  }

  /** Unlike Python's, a sign binds more tightly than {@code **}. */
  Expr signed() {
    Span start = in.span();
    Prefix sign = SIGNS.get(in.peek().text());
    if (sign == null) {
      return connection();
    }
    in.next();
    Expr operand = in.nested(this::signed);
    if (sign == Prefix.NEGATE && operand instanceof Expr.Literal literal) {
      if (literal.value() instanceof Long whole) {
        return new Expr.Literal(in.since(start), -whole);
      }
      if (literal.value() instanceof Double real) {
        return new Expr.Literal(in.since(start), -real);
      }
    }
    return new Expr.Unary(in.since(start), sign, operand);
  }

  private Expr connection() {
    Span start = in.span();
    Expr value = tightPipe();
    while (parser.graph.atConnection()) {
      value = parser.graph.connection(start, value);
    }
    return value;
  }

  Expr tightPipe() {
    Span start = in.span();
    Expr value = tightBackPipe();
    while (!colonEndsExpression && in.accept(":>")) {
      value = piped(start, tightBackPipe(), value);
    }
    return value;
  }

  private Expr tightBackPipe() {
    Span start = in.span();
    Expr value = spawn();
    while (in.accept("<:")) {
      value = piped(start, value, spawn());
    }
    return value;
  }

  private Expr spawn() {
    Span start = in.span();
    Expr value = prefixed();
    while (in.accept("spawn")) {
      Expr right = prefixed();
      value = new Expr.Spawn(in.since(start), value, right);
    }
    return value;
  }

  private Expr prefixed() {
    Span start = in.span();
    if (in.at("&") || in.at("await")) {
      Prefix operator = in.next().is("&") ? Prefix.OBJECT_BY_ID : Prefix.AWAIT;
      Expr operand = in.nested(this::prefixed);
      return new Expr.Unary(in.since(start), operator, operand);
    }
    if (in.accept("|>") || in.accept(":>")) {
      Expr callee = parser.atoms.chain();
      return new Expr.Call(in.since(start), callee, List.of(), List.of());
    }
    if (in.at("spawn")) {
      throw in.error("'spawn' goes between a place and a walker, as in 'root spawn Walker()'");
    }
    return parser.atoms.chain();
  }
}
