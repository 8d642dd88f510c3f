package dev.strider.lang.syntax;

import dev.strider.lang.syntax.Expr.Arrow;
import dev.strider.lang.syntax.Expr.Criteria;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses arrows, edge references and filters. */
final class GraphParser {
  private static final Set<String> CONNECTIONS = Set.of("++>", "<++", "<++>", "+>:", "+:", "<+:");
  private static final Set<String> STEPS = Set.of("-->", "<--", "<-->", "->:", "-:", "<-:");
  private static final Criteria ANYTHING = new Criteria(null, null);

  /** The parameter of a filter's test. No program can spell it. */
  private static final String CANDIDATE = "<candidate>";

  private final Parser parser;
  private final Cursor in;

  /** Where the condition being read names its field. */
  private int fieldOffset = -1;

  GraphParser(Parser parser, Cursor in) {
    this.parser = parser;
    this.in = in;
  }

  /** A name as a value. The one that starts a filter's condition is a field of the candidate. */
  Expr variable(Token name) {
    Span span = name.span();
    return span.start() == fieldOffset
        ? new Expr.Attribute(span, new Expr.Name(span, CANDIDATE), name.text(), false)
        : new Expr.Name(span, name.text());
  }

  boolean atConnection() {
    return in.atAny(CONNECTIONS) || (in.at("del") && STEPS.contains(in.peek(1).text()));
  }

  Expr connection(Span start, Expr left) {
    if (in.accept("del")) {
      Expr.Step arrow = arrow();
      Expr right = parser.expressions.tightPipe();
      Expr.Step step = new Expr.Step(arrow.arrow(), arrow.edges(), List.of(), right);
      return new Expr.Disconnect(in.since(start), left, step);
    }
    String opening = in.next().text();
    Arrow arrow = direction(opening);
    Expr edge = null;
    List<Expr.Keyword> fields = List.of();
    if (opening.endsWith(":")) {
      edge = parser.expression();
      in.expect(":");
      if (in.peek().isWord()) {
        fields = in.separated(this::fieldAssignment);
        in.expect(":");
      }
      arrow = closing(arrow, "+");
    }
    Expr right = parser.expressions.tightPipe();
    return new Expr.Connect(in.since(start), left, arrow, edge, fields, right);
  }

  Expr.Keyword fieldAssignment() {
    String name = in.word();
    in.expect("=");
    return new Expr.Keyword(name, parser.expression());
  }

  private static Arrow direction(String opening) {
    if (!opening.startsWith("<")) {
      return Arrow.FORWARD;
    }
    return opening.endsWith(">") ? Arrow.BOTH : Arrow.BACKWARD;
  }

  /** Reads what follows the last colon of a typed arrow, which settles its direction. */
  private Arrow closing(Arrow opened, String shaft) {
    if (in.acceptCharacters(shaft + ">")) {
      return opened == Arrow.FORWARD ? Arrow.FORWARD : Arrow.BOTH;
    }
    if (opened == Arrow.FORWARD) {
      throw in.expected("':" + shaft + ">' to end the arrow");
    }
    if (!in.acceptCharacters("<" + shaft) && !in.acceptCharacters(shaft)) {
      throw in.expected("':<" + shaft + "' to end the arrow");
    }
    return Arrow.BACKWARD;
  }

  boolean atStep() {
    return in.atAny(STEPS);
  }

  /** Whether what follows an opening bracket can only be an edge reference. */
  boolean atReference() {
    return atStep() || atSelector();
  }

  private boolean atSelector() {
    if (!in.at("edge") && !in.at("node")) {
      return false;
    }
    Token next = in.peek(1);
    boolean isApart = next.span().start() > in.span().end();
    return Cursor.isName(next)
        || STEPS.contains(next.text())
        || (isApart && (next.is("[") || next.is("(")));
  }

  /** Whether {@code :e:[} or {@code :n:[} comes next. */
  boolean atEdgePrefix() {
    return in.at(":")
        && Set.of("e", "edge", "n", "node").contains(in.peek(1).text())
        && in.peek(2).is(":")
        && in.peek(3).is("[");
  }

  Expr prefixedReference() {
    Span start = in.next().span();
    boolean wantsEdges = in.next().text().startsWith("e");
    in.expect(":");
    in.expect("[");
    return steps(start, atStep() ? null : parser.expression(), wantsEdges);
  }

  Expr reference(Span start) {
    boolean wantsEdges = atSelector() && in.next().is("edge");
    return steps(start, atStep() ? null : parser.expression(), wantsEdges);
  }

  Expr steps(Span start, @Nullable Expr origin, boolean wantsEdges) {
    List<Expr.Step> steps = new ArrayList<>();
    do {
      Expr.Step arrow = arrow();
      if (in.at(":")) {
        throw in.error("an edge's type goes inside the arrow, as in [->:Type:->]");
      }
      List<Criteria> nodes = new ArrayList<>();
      while (atFilter()) {
        nodes.add(filter());
      }
      Expr target = atStep() || in.at("]") ? null : in.nested(parser.atoms::chain);
      steps.add(new Expr.Step(arrow.arrow(), arrow.edges(), nodes, target));
    } while (atStep());
    in.expect("]");
    return new Expr.EdgeReference(in.since(start), origin, steps, wantsEdges);
  }

  private Expr.Step arrow() {
    if (!atStep()) {
      throw in.expected("an arrow such as '-->'");
    }
    String opening = in.next().text();
    if (!opening.endsWith(":")) {
      return new Expr.Step(direction(opening), ANYTHING, List.of(), null);
    }
    Expr type = in.at(":") ? null : parser.expressions.type();
    in.expect(":");
    Expr.Lambda test = null;
    if (in.peek().isWord()) {
      test = conditions();
      in.expect(":");
    }
    Arrow arrow = closing(direction(opening), "-");
    return new Expr.Step(arrow, new Criteria(type, test), List.of(), null);
  }

  boolean atFilter() {
    return (in.at("[") || in.at("(")) && (in.peek(1).is("?") || in.peek(1).is("`"));
  }

  Criteria filter() {
    String close = in.next().is("[") ? "]" : ")";
    boolean isTyped = in.accept("`");
    in.expect("?");
    Expr type = null;
    if (isTyped || in.accept(":")) {
      type = parser.expressions.type();
      if (!in.at(close) && !in.accept(",") && !in.accept(":")) {
        throw in.expected("',' or '" + close + "'");
      }
    }
    Expr.Lambda test = in.at(close) ? null : conditions();
    in.expect(close);
    return new Criteria(type, test);
  }

  private Expr.Lambda conditions() {
    Span start = in.span();
    Expr all = condition();
    while (in.accept(",")) {
      Expr next = condition();
      all = new Expr.Logical(in.since(start), true, all, next);
    }
    List<FunctionDef.Parameter> candidate =
        List.of(FunctionDef.Parameter.implicit(start, CANDIDATE));
    return new Expr.Lambda(all.span(), FunctionDef.returning("<filter>", candidate, all));
  }

  private Expr condition() {
    Token field = in.peek(in.at("not") ? 1 : 0);
    if (!Cursor.isName(field)) {
      throw in.expected("a condition that starts with the name of a field");
    }
    fieldOffset = field.span().start();
    return parser.expression();
  }
}
