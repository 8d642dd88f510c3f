package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/** The special methods of builtin types, for programs that call them by name or through super. */
final class ProtocolMethods {
  private ProtocolMethods() {}

  /** Those of anything that has a length and can be iterated. */
  static @Nullable Object ofCollection(JacType type, String name) {
    Member<Object> member = new Member<>(type, Object.class, name);
    return switch (name) {
      case "__len__" -> member.method(self -> (long) Ops.length(Derived.unwrap(self)));
      case "__iter__" -> member.method(self -> Ops.iterate(Derived.unwrap(self)));
      case "__contains__" ->
          member.method("key", (self, item) -> Ops.contains(Derived.unwrap(self), item));
      default -> null;
    };
  }

  /** Those of a collection whose items can be read by key. */
  static @Nullable Object ofSequence(JacType type, String name) {
    Member<Object> member = new Member<>(type, Object.class, name);
    return switch (name) {
      case "__getitem__" ->
          member.method("key", (self, key) -> Ops.getItem(Derived.unwrap(self), key));
      case "__add__", "__mul__", "__rmul__" -> ofNumber(type, name);
      default -> ofCollection(type, name);
    };
  }

  /** Those of a collection whose items can be written too. */
  static @Nullable Object ofMutable(JacType type, String name) {
    Member<Object> member = new Member<>(type, Object.class, name);
    return switch (name) {
      case "__setitem__" ->
          member.method(
              "key value",
              (self, key, value) -> {
                Ops.setItem(Derived.unwrap(self), key, value);
                return NONE;
              });
      case "__delitem__" ->
          member.action("key", (self, key) -> Ops.deleteItem(Derived.unwrap(self), key));
      default -> ofSequence(type, name);
    };
  }

  /** The operators. */
  static @Nullable Object ofNumber(JacType type, String name) {
    Member<Object> member = new Member<>(type, Object.class, name);
    for (Operator operator : Operator.values()) {
      if (name.equals(operator.method)) {
        return member.method("value", (self, other) -> apply(operator, self, other));
      }
      if (name.equals(operator.reflectedMethod)) {
        return member.method("value", (self, other) -> apply(operator, other, self));
      }
    }
    for (Unary operator : Unary.values()) {
      if (name.equals(operator.method)) {
        return member.method(self -> Arithmetic.apply(operator, Derived.unwrap(self)));
      }
    }
    return null;
  }

  private static Object apply(Operator operator, Object left, Object right) {
    Object result = OperatorDispatch.builtin(operator, left, right);
    return result != null ? result : Singleton.NOT_IMPLEMENTED;
  }
}
