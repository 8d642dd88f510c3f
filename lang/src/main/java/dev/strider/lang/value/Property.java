package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/** An attribute that is read, written and deleted by functions. A missing function is None. */
public final class Property extends Descriptor {
  private final Object getter;
  private final Object setter;
  private final Object deleter;

  public Property(Object getter, Object setter, Object deleter) {
    this.getter = getter;
    this.setter = setter;
    this.deleter = deleter;
  }

  @Override
  Object get(@Nullable Object instance, JacType type) {
    if (instance == null) {
      return this;
    }
    if (getter == NONE) {
      throw Errors.attributeError(
          "property of " + Types.quotedName(instance) + " object has no getter");
    }
    return Calls.call1(getter, instance);
  }

  void set(Object instance, String name, Object value) {
    Calls.call2(require(setter, "setter", instance, name), instance, value);
  }

  void delete(Object instance, String name) {
    Calls.call1(require(deleter, "deleter", instance, name), instance);
  }

  private static Object require(Object function, String role, Object instance, String name) {
    if (function == NONE) {
      throw Errors.attributeError(
          "property '%s' of %s object has no %s".formatted(name, Types.quotedName(instance), role));
    }
    return function;
  }

  @Override
  public JacType type() {
    return Types.PROPERTY;
  }

  static @Nullable Object member(JacType type, String name) {
    Member<Property> member = new Member<>(type, Property.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR ->
          Builtin.of(
              "property",
              "fget? fset? fdel? doc?",
              (get, set, delete, _) -> new Property(get, set, delete));
      case "getter" ->
          member.method("fget", (old, function) -> new Property(function, old.setter, old.deleter));
      case "setter" ->
          member.method("fset", (old, function) -> new Property(old.getter, function, old.deleter));
      case "deleter" ->
          member.method("fdel", (old, function) -> new Property(old.getter, old.setter, function));
      case "fget" -> member.property(property -> property.getter);
      case "fset" -> member.property(property -> property.setter);
      case "fdel" -> member.property(property -> property.deleter);
      default -> null;
    };
  }
}
