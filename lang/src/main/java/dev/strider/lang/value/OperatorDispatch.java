package dev.strider.lang.value;

import org.jspecify.annotations.Nullable;

/** Finds out which operand defines an operator, in Python's order, when they are not numbers. */
final class OperatorDispatch {
  private OperatorDispatch() {}

  static Object binary(Operator operator, Object left, Object right) {
    Object result = attempt(operator, left, right);
    if (result == null) {
      throw unsupported(
          operator, operator == Operator.POWER ? "** or pow()" : operator.symbol, left, right);
    }
    return result;
  }

  static Object inPlace(Operator operator, Object left, Object right) {
    Object result = SpecialMethods.offer(left, operator.inPlaceMethod, right);
    if (result != null) {
      return result;
    }
    if (Derived.unwrap(left) instanceof JacValue target
        && target.update(operator, Derived.unwrap(right))) {
      return left;
    }
    result = attempt(operator, left, right);
    if (result == null) {
      throw unsupported(operator, operator.symbol + "=", left, right);
    }
    return result;
  }

  static Object unary(Unary operator, Object operand) {
    Object result = SpecialMethods.call(operand, operator.method);
    if (result == null && operand instanceof JacValue value) {
      result = value.operate(operator);
    }
    if (result == null) {
      result = Numbers.operate(operator, Derived.unwrap(operand));
    }
    if (result == null) {
      throw Errors.typeError(
          "bad operand type for " + operator.description + ": " + Types.quotedName(operand));
    }
    return result;
  }

  private static @Nullable Object attempt(Operator operator, Object left, Object right) {
    JacType leftType = Types.of(left);
    JacType rightType = Types.of(right);
    boolean rightFirst =
        leftType != rightType
            && rightType.isSubtypeOf(leftType)
            && rightType.override(operator.reflectedMethod)
                != leftType.override(operator.reflectedMethod);
    Object result = rightFirst ? SpecialMethods.offer(right, operator.reflectedMethod, left) : null;
    if (result == null) {
      result = SpecialMethods.offer(left, operator.method, right);
    }
    if (result == null && operator == Operator.MODULO && left instanceof String template) {
      return PercentFormat.apply(template, right);
    }
    if (result == null && !rightFirst && leftType != rightType) {
      result = SpecialMethods.offer(right, operator.reflectedMethod, left);
    }
    return result != null ? result : builtin(operator, left, right);
  }

  /** What the operator gives when no user's method takes part, or null if it does not apply. */
  static @Nullable Object builtin(Operator operator, Object left, Object right) {
    Object result = left instanceof JacValue value ? value.operate(operator, left, right) : null;
    if (result == null && right instanceof JacValue value) {
      result = value.operate(operator, left, right);
    }
    if (result == null) {
      result = Numbers.operate(operator, left, right);
    }
    if (result == null) {
      result = Strings.operate(operator, left, right);
    }
    Object plainLeft = Derived.unwrap(left);
    Object plainRight = Derived.unwrap(right);
    if (result == null && (plainLeft != left || plainRight != right)) {
      return builtin(operator, plainLeft, plainRight);
    }
    return result;
  }

  private static JacException unsupported(
      Operator operator, String symbol, Object left, Object right) {
    if (operator == Operator.ADD && left instanceof JacBytes) {
      return Errors.typeError("can't concat " + Types.nameOf(right) + " to " + Types.nameOf(left));
    }
    if (operator == Operator.ADD && isSequence(left)) {
      return Errors.typeError(
          "can only concatenate %s (not \"%s\") to %s"
              .formatted(Types.nameOf(left), Types.nameOf(right), Types.nameOf(left)));
    }
    if (operator == Operator.MULTIPLY && (isSequence(left) || isSequence(right))) {
      return Errors.typeError(
          "can't multiply sequence by non-int of type "
              + Types.quotedName(isSequence(left) ? right : left));
    }
    return Errors.typeError(
        "unsupported operand type(s) for %s: %s and %s"
            .formatted(symbol, Types.quotedName(left), Types.quotedName(right)));
  }

  private static boolean isSequence(Object value) {
    return value instanceof String || value instanceof JacSequence || value instanceof JacBytes;
  }
}
