package dev.strider.lang.value;

/** The binary operators, with the special methods that define them for a user's type. */
public enum Operator {
  ADD("+", "add"),
  SUBTRACT("-", "sub"),
  MULTIPLY("*", "mul"),
  DIVIDE("/", "truediv"),
  FLOOR_DIVIDE("//", "floordiv"),
  MODULO("%", "mod"),
  POWER("**", "pow"),
  MATRIX_MULTIPLY("@", "matmul"),
  SHIFT_LEFT("<<", "lshift"),
  SHIFT_RIGHT(">>", "rshift"),
  AND("&", "and"),
  OR("|", "or"),
  XOR("^", "xor"),
  DIVMOD("divmod()", "divmod");

  final String symbol;
  final String method;
  final String reflectedMethod;
  final String inPlaceMethod;

  Operator(String symbol, String stem) {
    this.symbol = symbol;
    this.method = "__" + stem + "__";
    this.reflectedMethod = "__r" + stem + "__";
    this.inPlaceMethod = "__i" + stem + "__";
  }
}
