package dev.strider.lang.syntax;

import java.util.ArrayList;
import java.util.List;

/** Parses the patterns of {@code match} and {@code switch}. */
final class PatternParser {
  private final Parser parser;
  private final Cursor in;

  PatternParser(Parser parser, Cursor in) {
    this.parser = parser;
    this.in = in;
  }

  Pattern pattern() {
    List<Pattern> choices = new ArrayList<>();
    do {
      choices.add(in.nested(this::single));
    } while (in.accept("|"));
    Pattern pattern = choices.size() == 1 ? choices.getFirst() : new Pattern.Alternatives(choices);
    return in.accept("as") ? new Pattern.Capture(pattern, name()) : pattern;
  }

  private Pattern single() {
    if (in.accept("[")) {
      return sequence("]");
    }
    if (in.accept("(")) {
      return sequence(")");
    }
    if (in.accept("{")) {
      return mapping();
    }
    if (in.atName() && !in.peek(1).is(".") && !in.peek(1).is("(")) {
      return capture();
    }
    Expr value = value();
    return in.accept("(") ? instance(value) : new Pattern.Value(value);
  }

  private Pattern capture() {
    Pattern anything = new Pattern.Wildcard();
    return in.accept("_") ? anything : new Pattern.Capture(anything, name());
  }

  private Expr value() {
    Span start = in.span();
    if (in.accept("-")) {
      Expr number = parser.atoms.atom();
      return new Expr.Unary(in.since(start), Expr.Prefix.NEGATE, number);
    }
    Expr value = parser.atoms.atom();
    while (in.accept(".")) {
      String name = in.word();
      value = new Expr.Attribute(in.since(start), value, name, false);
    }
    return value;
  }

  private Pattern sequence(String close) {
    List<Pattern> items = new ArrayList<>();
    int star = -1;
    while (!in.accept(close)) {
      if (in.at("*")) {
        if (star >= 0) {
          throw in.error("a pattern can have only one starred name");
        }
        in.next();
        star = items.size();
        items.add(capture());
      } else {
        items.add(pattern());
        if (items.size() == 1 && close.equals(")") && in.accept(")")) {
          return items.getFirst();
        }
      }
      endItem(close);
    }
    return new Pattern.Sequence(items, star);
  }

  private Pattern mapping() {
    List<Expr> keys = new ArrayList<>();
    List<Pattern> values = new ArrayList<>();
    Expr.Name rest = null;
    while (!in.accept("}")) {
      if (in.accept("**")) {
        rest = name();
      } else {
        keys.add(value());
        in.expect(":");
        values.add(pattern());
      }
      endItem("}");
    }
    return new Pattern.Mapping(keys, values, rest);
  }

  private Pattern instance(Expr type) {
    List<Pattern> patterns = new ArrayList<>();
    List<String> names = new ArrayList<>();
    while (!in.accept(")")) {
      if (!names.isEmpty() || (in.peek().isWord() && in.peek(1).is("="))) {
        names.add(in.word());
        in.expect("=");
      }
      patterns.add(pattern());
      endItem(")");
    }
    return new Pattern.Instance(type, patterns, names);
  }

  private void endItem(String close) {
    if (!in.accept(",") && !in.at(close)) {
      throw in.expected("',' or '" + close + "'");
    }
  }

  private Expr.Name name() {
    return new Expr.Name(in.span(), in.name());
  }
}
