package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/** Equality, order and identity. */
public final class Compare {
  private Compare() {}

  public static boolean equal(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a.longValue() == b.longValue();
    }
    if (left instanceof String a && right instanceof String b) {
      return a.equals(b);
    }
    return test(Comparison.EQ, left, right);
  }

  public static boolean notEqual(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a.longValue() != b.longValue();
    }
    if (left instanceof String a && right instanceof String b) {
      return !a.equals(b);
    }
    return test(Comparison.NE, left, right);
  }

  public static boolean less(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a < b;
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a < b;
    }
    return test(Comparison.LT, left, right);
  }

  public static boolean lessOrEqual(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a <= b;
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a <= b;
    }
    return test(Comparison.LE, left, right);
  }

  public static boolean greater(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a > b;
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a > b;
    }
    return test(Comparison.GT, left, right);
  }

  public static boolean greaterOrEqual(Object left, Object right) {
    if (left instanceof Long a && right instanceof Long b) {
      return a >= b;
    }
    if (left instanceof Double a && right instanceof Double b) {
      return a >= b;
    }
    return test(Comparison.GE, left, right);
  }

  /** The {@code is} operator. Equal scalars are the same, or copying a walker would show. */
  public static boolean same(Object left, Object right) {
    return left == right || (right != NONE && left.equals(right));
  }

  /** How containers look for an item: the same value counts, even one unequal to itself. */
  public static boolean sameOrEqual(Object left, Object right) {
    return left == right || equal(left, right) || (left instanceof Double && left.equals(right));
  }

  static boolean test(Comparison comparison, Object left, Object right) {
    return Ops.truth(rich(comparison, left, right));
  }

  /** Compares, and keeps whatever a user's special method returns. */
  public static Object rich(Comparison comparison, Object left, Object right) {
    Object result = scalars(comparison, left, right);
    if (result == null) {
      result = overridden(comparison, left, right);
    }
    if (result == null) {
      result = builtin(comparison, Derived.unwrap(left), Derived.unwrap(right));
    }
    if (result != null) {
      return result;
    }
    if (comparison.isEquality()) {
      return same(left, right) == (comparison == Comparison.EQ);
    }
    throw Errors.typeError(
        "'%s' not supported between instances of %s and %s"
            .formatted(comparison.symbol, Types.quotedName(left), Types.quotedName(right)));
  }

  private static @Nullable Boolean scalars(Comparison comparison, Object left, Object right) {
    if (left instanceof String a && right instanceof String b) {
      return comparison.holds(Strings.compare(a, b));
    }
    return (Numbers.isNumber(left) && Numbers.isNumber(right))
        ? Numbers.compare(comparison, left, right)
        : null;
  }

  private static @Nullable Object overridden(Comparison comparison, Object left, Object right) {
    JacType leftType = Types.of(left);
    JacType rightType = Types.of(right);
    boolean rightFirst =
        leftType != rightType && rightType instanceof UserType && rightType.isSubtypeOf(leftType);
    Object result = rightFirst ? ask(comparison.swapped(), right, left) : null;
    if (result == null) {
      result = ask(comparison, left, right);
    }
    return (result != null || rightFirst) ? result : ask(comparison.swapped(), right, left);
  }

  private static @Nullable Object ask(Comparison comparison, Object self, Object other) {
    Object result = SpecialMethods.offer(self, comparison.method, other);
    if (result == null && comparison == Comparison.NE) {
      Object equal = SpecialMethods.offer(self, Comparison.EQ.method, other);
      return equal == null ? null : !Ops.truth(equal);
    }
    return result;
  }

  static @Nullable Boolean builtin(Comparison comparison, Object left, Object right) {
    Boolean result = scalars(comparison, left, right);
    if (result == null && left instanceof JacValue value) {
      result = value.compare(comparison, right);
    }
    if (result == null && right instanceof JacValue value) {
      result = value.compare(comparison.swapped(), left);
    }
    return result;
  }
}
