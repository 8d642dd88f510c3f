package dev.strider.lang.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** What follows {@code case}. */
public sealed interface Pattern {
  /** A literal or a dotted name. */
  record Value(Expr value) implements Pattern {}

  /** {@code _}. */
  record Wildcard() implements Pattern {}

  /** {@code pattern as name}; a bare name captures a wildcard. */
  record Capture(Pattern pattern, Expr.Name name) implements Pattern {}

  /** {@code a | b}. */
  record Alternatives(List<Pattern> choices) implements Pattern {}

  /** {@code [a, *b, c]}. The item at {@code star}, unless that is -1, takes what is left over. */
  record Sequence(List<Pattern> items, int star) implements Pattern {}

  /** <code>{key: pattern, **rest}</code>. */
  record Mapping(List<Expr> keys, List<Pattern> values, Expr.@Nullable Name rest)
      implements Pattern {}

  /** {@code Type(a, name=b)}. The last patterns belong to the names. */
  record Instance(Expr type, List<Pattern> patterns, List<String> names) implements Pattern {}
}
