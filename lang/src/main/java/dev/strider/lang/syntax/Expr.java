package dev.strider.lang.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** An expression. Older spellings and the pipes arrive here in their current, plain form. */
public sealed interface Expr {
  Span span();

  /** A variable. */
  record Name(Span span, String id) implements Expr {}

  /**
   * A constant: a {@code Boolean}, {@code Long}, {@code BigInteger} (only outside the range of a
   * long), {@code Double}, {@code String}, {@link Bytes} or {@link Singleton}.
   */
  record Literal(Span span, Object value) implements Expr {}

  /** The value of a bytes literal, one character for each byte. */
  record Bytes(String latin1) {}

  /** The constants that are not numbers or text. */
  enum Singleton {
    NONE,
    ELLIPSIS
  }

  /** An f-string: string literals and {@link Formatted} fields. */
  record Interpolation(Span span, List<Expr> parts) implements Expr {}

  /** A field of an f-string. The conversion is {@code r}, {@code s}, {@code a} or 0 for none. */
  record Formatted(Span span, Expr value, char conversion, @Nullable Expr format) implements Expr {}

  /** What a display or a comprehension makes. */
  enum Container {
    LIST,
    TUPLE,
    SET,
    DICT,
    GENERATOR
  }

  /** A list, tuple or set, written out. */
  record Display(Span span, Container kind, List<Expr> items) implements Expr {}

  /** A dict, written out. */
  record Dict(Span span, List<Pair> pairs) implements Expr {}

  /** An entry of a dict, or {@code **value} if there is no key. */
  record Pair(@Nullable Expr key, Expr value) {}

  /** A comprehension. Only one that makes a dict has a key. */
  record Comprehension(
      Span span, Container kind, @Nullable Expr key, Expr element, List<Clause> clauses)
      implements Expr {}

  /** One {@code for} of a comprehension, with its conditions. */
  record Clause(Expr target, Expr iterable, List<Expr> conditions, boolean isAsync) {}

  /** {@code *value}. */
  record Starred(Span span, Expr value) implements Expr {}

  /** {@code owner.name}, or {@code owner?.name}. */
  record Attribute(Span span, Expr owner, String name, boolean isNullSafe) implements Expr {}

  /** {@code owner[index]}, or {@code owner?[index]}. */
  record Index(Span span, Expr owner, Expr index, boolean isNullSafe) implements Expr {}

  /** {@code start:stop:step} inside an index. */
  record Slice(Span span, @Nullable Expr start, @Nullable Expr stop, @Nullable Expr step)
      implements Expr {}

  /** A call. A positional argument may be {@link Starred}. */
  record Call(Span span, Expr callee, List<Expr> positional, List<Keyword> keywords)
      implements Expr {}

  /** {@code name=value}, or {@code **value} if there is no name. */
  record Keyword(@Nullable String name, Expr value) {}

  /** An operator before its operand. */
  record Unary(Span span, Prefix operator, Expr operand) implements Expr {}

  /** The operators of {@link Unary}. */
  enum Prefix {
    NOT,
    NEGATE,
    PLUS,
    INVERT,
    AWAIT,
    WAIT,
    /** {@code &id}. */
    OBJECT_BY_ID
  }

  /** Arithmetic on two operands. */
  record Binary(Span span, Operator operator, Expr left, Expr right) implements Expr {}

  /** {@code and} or {@code or}. */
  record Logical(Span span, boolean isAnd, Expr left, Expr right) implements Expr {}

  /** A chain of one or more comparisons. */
  record Compare(Span span, Expr first, List<Comparison> rest) implements Expr {}

  /** One link of a {@link Compare}. */
  record Comparison(Relation relation, Expr operand) {}

  /** The operators of a {@link Comparison}. */
  enum Relation {
    EQUAL,
    NOT_EQUAL,
    LESS,
    LESS_OR_EQUAL,
    GREATER,
    GREATER_OR_EQUAL,
    IN,
    NOT_IN,
    IS,
    IS_NOT
  }

  /** {@code then if condition else otherwise}. */
  record Conditional(Span span, Expr condition, Expr then, Expr otherwise) implements Expr {}

  /** {@code target := value}. */
  record Walrus(Span span, Name target, Expr value) implements Expr {}

  /** A function without a name. */
  record Lambda(Span span, FunctionDef function) implements Expr {}

  /** {@code yield value}, or {@code yield from value}. */
  record Yield(Span span, Expr value, boolean delegates) implements Expr {}

  /** {@code flow value}, with the value as the result of a function to run concurrently. */
  record Flow(Span span, Lambda task) implements Expr {}

  /** {@code super}, or {@code super()}. */
  record Super(Span span) implements Expr {}

  /** Which way an arrow points. */
  enum Arrow {
    FORWARD,
    BACKWARD,
    BOTH
  }

  /** {@code left +>: edge : field=value :+> right} and its shorter forms. */
  record Connect(
      Span span, Expr left, Arrow arrow, @Nullable Expr edge, List<Keyword> fields, Expr right)
      implements Expr {}

  /** {@code left del --> right}. The right side is the step's target. */
  record Disconnect(Span span, Expr left, Step step) implements Expr {}

  /** {@code [origin --> -->]}. Without an origin it starts from the place being visited. */
  record EdgeReference(Span span, @Nullable Expr origin, List<Step> steps, boolean wantsEdges)
      implements Expr {}

  /** One arrow of an edge reference, with what narrows its edges and the nodes it reaches. */
  record Step(Arrow arrow, Criteria edges, List<Criteria> nodes, @Nullable Expr target) {}

  /** A type and a test of fields, either of which may be absent. The test takes the candidate. */
  record Criteria(@Nullable Expr type, @Nullable Lambda test) {}

  /** {@code items[?:Type, field > value]}. */
  record Filter(Span span, Expr items, Criteria criteria) implements Expr {}

  /** {@code items(=field=value)}. */
  record AssignEach(Span span, Expr items, List<Keyword> fields) implements Expr {}

  /** {@code left spawn right}, with the walker on either side. */
  record Spawn(Span span, Expr left, Expr right) implements Expr {}
}
