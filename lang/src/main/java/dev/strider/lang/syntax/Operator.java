package dev.strider.lang.syntax;

/** An operator that makes a value from two others. */
public enum Operator {
  BIT_OR("|", 0),
  BIT_XOR("^", 1),
  BIT_AND("&", 2),
  SHIFT_LEFT("<<", 3),
  SHIFT_RIGHT(">>", 3),
  ADD("+", 4),
  SUBTRACT("-", 4),
  MULTIPLY("*", 5),
  DIVIDE("/", 5),
  FLOOR_DIVIDE("//", 5),
  MODULO("%", 5),
  MATRIX_MULTIPLY("@", 5),
  POWER("**", 6);

  private final String symbol;
  private final int precedence;

  Operator(String symbol, int precedence) {
    this.symbol = symbol;
    this.precedence = precedence;
  }

  public String symbol() {
    return symbol;
  }

  int precedence() {
    return precedence;
  }
}
