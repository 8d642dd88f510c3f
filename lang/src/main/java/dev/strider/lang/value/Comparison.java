package dev.strider.lang.value;

/** The six comparisons that a type can define. */
public enum Comparison {
  EQ("==", "__eq__"),
  NE("!=", "__ne__"),
  LT("<", "__lt__"),
  LE("<=", "__le__"),
  GT(">", "__gt__"),
  GE(">=", "__ge__");

  final String symbol;
  final String method;

  Comparison(String symbol, String method) {
    this.symbol = symbol;
    this.method = method;
  }

  /** Whether the comparison holds for operands whose order is as {@code compareTo} gives it. */
  public boolean holds(int order) {
    return switch (this) {
      case EQ -> order == 0;
      case NE -> order != 0;
      case LT -> order < 0;
      case LE -> order <= 0;
      case GT -> order > 0;
      case GE -> order >= 0;
    };
  }

  public boolean isEquality() {
    return this == EQ || this == NE;
  }

  /** The same question with the operands changed over. */
  Comparison swapped() {
    return switch (this) {
      case EQ, NE -> this;
      case LT -> GT;
      case LE -> GE;
      case GT -> LT;
      case GE -> LE;
    };
  }
}
