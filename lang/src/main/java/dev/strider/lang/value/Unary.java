package dev.strider.lang.value;

/** The operators that take one operand. */
public enum Unary {
  NEGATE("unary -", "__neg__"),
  POSITIVE("unary +", "__pos__"),
  INVERT("unary ~", "__invert__"),
  ABSOLUTE("abs()", "__abs__");

  final String description;
  final String method;

  Unary(String description, String method) {
    this.description = description;
    this.method = method;
  }
}
