package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/** The members of {@code object}, which every value has. */
final class ObjectMethods {
  private ObjectMethods() {}

  static @Nullable Object member(JacType type, String name) {
    Member<Object> member = new Member<>(type, Object.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR -> Builtin.of("object", () -> new Derived(type, null));
      case "__new__" -> Builtin.variadic("object.__new__", ObjectMethods::allocate);
      case "__init__" ->
          member.variadic(
              (_, arguments) -> {
                if (arguments.size() + arguments.keywords().size() > 0) {
                  throw Errors.typeError(
                      "object.__init__() takes exactly one argument (the instance to initialize)");
                }
                return NONE;
              });
      case "__init_subclass__" -> Builtin.of(name, () -> NONE);
      case "__class__" -> member.property(Types::of);
      case "__dict__" -> member.property(OwnAttributes::all);
      case "__repr__" ->
          member.method(self -> isUsers(self) ? Text.inheritedRepr(self) : Text.repr(self));
      case "__str__" ->
          member.method(self -> isUsers(self) ? Text.inheritedStr(self) : Text.str(self));
      case "__format__" ->
          member.method(
              "format_spec",
              (self, spec) ->
                  isUsers(self)
                      ? Text.inheritedFormat(self, Strings.from(spec))
                      : Text.format(self, Strings.from(spec)));
      case "__hash__" ->
          member.method(
              self ->
                  isUsers(Derived.unwrap(self))
                      ? (long) self.hashCode()
                      : Hashes.of(Derived.unwrap(self)));
      case "__getattribute__" ->
          member.method(
              "name", (self, attribute) -> Attributes.getPlainly(self, Strings.from(attribute)));
      case "__setattr__" ->
          member.method(
              "name value",
              (self, attribute, value) -> {
                Attributes.setPlainly(self, Strings.from(attribute), value);
                return NONE;
              });
      case "__delattr__" ->
          member.action(
              "name", (self, attribute) -> Attributes.deletePlainly(self, Strings.from(attribute)));
      default -> comparison(member, name);
    };
  }

  private static boolean isUsers(Object value) {
    return Types.of(value) instanceof UserType;
  }

  private static Object allocate(Arguments arguments) {
    if (!(arguments.get(0) instanceof UserType type)) {
      throw Errors.typeError("object.__new__(X): X is not a type that a program defined");
    }
    return type.allocate(arguments.withoutFirst());
  }

  private static @Nullable Object comparison(Member<Object> member, String name) {
    for (Comparison comparison : Comparison.values()) {
      if (comparison.method.equals(name)) {
        return member.method("value", (self, other) -> compare(comparison, self, other));
      }
    }
    return null;
  }

  private static Object compare(Comparison comparison, Object self, Object other) {
    Boolean result = Compare.builtin(comparison, Derived.unwrap(self), Derived.unwrap(other));
    if (result != null) {
      return result;
    }
    return comparison.isEquality() && Compare.same(self, other)
        ? (Object) (comparison == Comparison.EQ)
        : Singleton.NOT_IMPLEMENTED;
  }
}
