package dev.strider.lang.syntax;

import dev.strider.lang.syntax.Expr.Container;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses literals, names and bracketed forms, and the calls, fields and indexes after them. */
final class AtomParser {
  private static final String DIGITS = "\\d+(_\\d+)*+";
  private static final java.util.regex.Pattern DECIMAL =
      java.util.regex.Pattern.compile("(%s)?(\\.(%s)?)?(e[+-]?%s)?".replace("%s", DIGITS));
  private static final Set<String> SLICE_ENDS = Set.of(":", ",", "]");

  private final Parser parser;
  private final Cursor in;

  AtomParser(Parser parser, Cursor in) {
    this.parser = parser;
    this.in = in;
  }

  /** An atom and everything that is chained to it. */
  Expr chain() {
    Span start = in.span();
    Expr value = atom();
    while (true) {
      if (parser.graph.atFilter()) {
        Expr.Criteria criteria = parser.graph.filter();
        value = new Expr.Filter(in.since(start), value, criteria);
      } else if (in.accept("(", "=")) {
        List<Expr.Keyword> fields = in.separatedUntil(")", parser.graph::fieldAssignment);
        value = new Expr.AssignEach(in.since(start), value, fields);
      } else if (in.accept("(")) {
        value = call(start, value);
      } else if (in.at(".") || in.at("?", ".")) {
        value = attribute(start, value);
      } else if (value instanceof Expr.Name field && in.accept("<", ".")) {
        Expr owner = in.nested(this::atom);
        value = new Expr.Attribute(in.since(start), owner, field.id(), false);
      } else if (in.at("[") || in.at("?", "[")) {
        boolean isNullSafe = in.accept("?");
        in.next();
        Expr index = index();
        value = new Expr.Index(in.since(start), value, index, isNullSafe);
      } else {
        return value;
      }
    }
  }

  private Expr attribute(Span start, Expr owner) {
    boolean isNullSafe = in.accept("?");
    in.next();
    in.acceptCharacters(">");
    String name = parser.functions.methodName();
    return new Expr.Attribute(in.since(start), owner, name, isNullSafe);
  }

  private Expr call(Span start, Expr callee) {
    List<Expr> positional = new ArrayList<>();
    List<Expr.Keyword> keywords = new ArrayList<>();
    while (!in.accept(")")) {
      argument(positional, keywords);
      if (!in.accept(",") && !in.at(")")) {
        throw in.expected("',' or ')'");
      }
    }
    return new Expr.Call(in.since(start), callee, positional, keywords);
  }

  private void argument(List<Expr> positional, List<Expr.Keyword> keywords) {
    Span start = in.span();
    if (in.accept("**")) {
      keywords.add(new Expr.Keyword(null, parser.expression()));
    } else if (in.peek().isWord() && in.peek(1).is("=")) {
      String name = in.word();
      if (keywords.stream().anyMatch(keyword -> name.equals(keyword.name()))) {
        throw new SyntaxException(start, "the argument '" + name + "' is given twice");
      }
      in.next();
      keywords.add(new Expr.Keyword(name, parser.expression()));
    } else {
      Expr value = item();
      if (!keywords.isEmpty() && !(value instanceof Expr.Starred)) {
        throw new SyntaxException(value.span(), "a positional argument follows a named one");
      }
      positional.add(atClause() ? comprehension(start, Container.GENERATOR, null, value) : value);
    }
  }

  private Expr index() {
    Span start = in.span();
    Expr first = slice();
    if (!in.accept(",")) {
      in.expect("]");
      return first;
    }
    return rest(start, Container.TUPLE, first, in.separatedUntil("]", this::slice));
  }

  private Expr slice() {
    Span start = in.span();
    Expr from = in.at(":") ? null : item();
    if (!in.accept(":") && from != null) {
      return from;
    }
    Expr to = in.atAny(SLICE_ENDS) ? null : parser.expression();
    Expr step = in.accept(":") && !in.atAny(SLICE_ENDS) ? parser.expression() : null;
    return new Expr.Slice(in.since(start), from, to, step);
  }

  Expr atom() {
    Token token = in.peek();
    return switch (token.kind()) {
      case NUMBER -> new Expr.Literal(token.span(), number(in.next()));
      case QUOTE -> parser.strings.joined();
      case ESCAPED_WORD -> {
        // Before the type was called Root, a backtick told it from the value.
        boolean isRootType = in.next().span().text().equals("`root");
        yield isRootType ? new Expr.Name(token.span(), "Root") : parser.graph.variable(token);
      }
      case WORD -> word(token);
      case SYMBOL, END -> bracketed(token.span());
    };
  }

  private Expr word(Token token) {
    Object constant =
        switch (token.text()) {
          case "True" -> true;
          case "False" -> false;
          case "None" -> Expr.Singleton.NONE;
          default -> null;
        };
    if (constant == null && !in.atName()) {
      throw in.expected("an expression");
    }
    in.next();
    if (constant != null) {
      return new Expr.Literal(token.span(), constant);
    }
    if (token.is("root") || token.is("super")) {
      in.accept("(", ")");
    }
    return token.is("super") && !in.at("(")
        ? new Expr.Super(token.span())
        : parser.graph.variable(token);
  }

  private Expr bracketed(Span start) {
    if (in.accept("...")) {
      return new Expr.Literal(start, Expr.Singleton.ELLIPSIS);
    }
    if (in.accept("(")) {
      return round(start);
    }
    if (in.accept("[")) {
      return square(start);
    }
    if (in.accept("{")) {
      return curly(start);
    }
    if (parser.graph.atEdgePrefix()) {
      return parser.graph.prefixedReference();
    }
    if (in.at("<") && (in.peek(1).isWord() || in.peek(1).is(">"))) {
      throw in.error("JSX belongs to client code, which is not supported yet");
    }
    throw in.expected("an expression");
  }

  private Expr round(Span start) {
    if (in.accept(")")) {
      return new Expr.Display(in.since(start), Container.TUPLE, List.of());
    }
    Expr first = item();
    return in.accept(")") ? first : items(start, Container.TUPLE, first, ")");
  }

  private Expr square(Span start) {
    if (in.accept("]")) {
      return new Expr.Display(in.since(start), Container.LIST, List.of());
    }
    if (parser.graph.atReference()) {
      return parser.graph.reference(start);
    }
    Expr first = item();
    return parser.graph.atStep()
        ? parser.graph.steps(start, first, false)
        : items(start, Container.LIST, first, "]");
  }

  private Expr curly(Span start) {
    if (in.at("}") || in.at("**")) {
      List<Expr.Pair> pairs = in.separatedUntil("}", this::pair);
      return new Expr.Dict(in.since(start), pairs);
    }
    Expr first = item();
    if (!in.accept(":")) {
      return items(start, Container.SET, first, "}");
    }
    Expr value = parser.expression();
    if (atClause()) {
      Expr comprehension = comprehension(start, Container.DICT, first, value);
      in.expect("}");
      return comprehension;
    }
    List<Expr.Pair> pairs = new ArrayList<>(List.of(new Expr.Pair(first, value)));
    expectCommaOr("}");
    pairs.addAll(in.separatedUntil("}", this::pair));
    return new Expr.Dict(in.since(start), pairs);
  }

  private Expr.Pair pair() {
    if (in.accept("**")) {
      return new Expr.Pair(null, parser.expression());
    }
    Expr key = parser.expression();
    in.expect(":");
    return new Expr.Pair(key, parser.expression());
  }

  private Expr items(Span start, Container kind, Expr first, String close) {
    if (atClause()) {
      Container made = kind == Container.TUPLE ? Container.GENERATOR : kind;
      Expr comprehension = comprehension(start, made, null, first);
      in.expect(close);
      return comprehension;
    }
    expectCommaOr(close);
    return rest(start, kind, first, in.separatedUntil(close, this::item));
  }

  private void expectCommaOr(String close) {
    if (!in.accept(",") && !in.at(close)) {
      throw in.expected("',' or '" + close + "'");
    }
  }

  private Expr rest(Span start, Container kind, Expr first, List<Expr> others) {
    others.addFirst(first);
    return new Expr.Display(in.since(start), kind, others);
  }

  /** An expression that may be unpacked with a star. */
  Expr item() {
    Span start = in.span();
    if (in.accept("*")) {
      Expr value = parser.expression();
      return new Expr.Starred(in.since(start), value);
    }
    return parser.expression();
  }

  /** What a {@code for} assigns to. Several names need no brackets. */
  Expr loopTarget() {
    Span start = in.span();
    List<Expr> targets =
        in.separated(() -> in.accept("*") ? new Expr.Starred(in.span(), chain()) : chain());
    return targets.size() == 1
        ? targets.getFirst()
        : new Expr.Display(in.since(start), Container.TUPLE, targets);
  }

  private boolean atClause() {
    return in.at("for") || in.at("async", "for");
  }

  private Expr comprehension(Span start, Container kind, @Nullable Expr key, Expr element) {
    List<Expr.Clause> clauses = new ArrayList<>();
    while (atClause()) {
      boolean isAsync = in.accept("async");
      in.next();
      Expr target = loopTarget();
      in.expect("in");
      Expr iterable = in.nested(parser.expressions::unconditional);
      List<Expr> conditions = new ArrayList<>();
      while (in.accept("if")) {
        conditions.add(in.nested(parser.expressions::unconditional));
      }
      clauses.add(new Expr.Clause(target, iterable, conditions, isAsync));
    }
    return new Expr.Comprehension(in.since(start), kind, key, element, clauses);
  }

  private static Object number(Token token) {
    String written = token.text().toLowerCase(Locale.ROOT);
    if (written.endsWith("j")) {
      throw new SyntaxException(token.span(), "complex numbers are not supported");
    }
    String digits = written.replace("_", "");
    int radix =
        written.startsWith("0x")
            ? 16
            : written.startsWith("0o") ? 8 : written.startsWith("0b") ? 2 : 10;
    try {
      if (radix == 10 && !DECIMAL.matcher(written).matches()) {
        throw new NumberFormatException();
      }
      if (radix == 10 && (digits.contains(".") || digits.contains("e"))) {
        return Double.parseDouble(digits);
      }
      BigInteger value = new BigInteger(radix == 10 ? digits : digits.substring(2), radix);
      return value.bitLength() < Long.SIZE ? (Object) value.longValue() : value;
    } catch (NumberFormatException malformed) {
      throw new SyntaxException(token.span(), "'" + token.text() + "' is not a number");
    }
  }
}
