package dev.strider.lang.value;

import dev.strider.engine.runtime.Instance;
import dev.strider.engine.runtime.Walker;
import org.jspecify.annotations.Nullable;

/** Reads, writes and deletes the attributes of any value, by Python's rules. */
public final class Attributes {
  private Attributes() {}

  public static Object get(Object owner, String name) {
    Object value = resolve(owner, name);
    if (value == null) {
      throw missing(owner, name);
    }
    return value;
  }

  /** The attribute, or null where {@link #get} raises AttributeError. */
  public static @Nullable Object find(Object owner, String name) {
    try {
      return resolve(owner, name);
    } catch (JacException error) {
      if (error.is(ExceptionTypes.ATTRIBUTE_ERROR)) {
        return null;
      }
      throw error;
    }
  }

  public static void set(Object owner, String name, Object value) {
    JacCallable custom = Types.of(owner).override("__setattr__");
    if (custom != null) {
      custom.call3(owner, name, value);
    } else {
      setPlainly(owner, name, value);
    }
  }

  public static void delete(Object owner, String name) {
    if (SpecialMethods.call(owner, "__delattr__", name) == null) {
      deletePlainly(owner, name);
    }
  }

  /** Whether an attribute that was added to the instance hides its type's method of this name. */
  public static boolean shadows(Instance instance, String name) {
    return instance.type() instanceof UserType type
        && instance.get(type.extrasSlot()) instanceof JacDict extras
        && extras.get(name) != null;
  }

  private static @Nullable Object resolve(Object owner, String name) {
    Object value = resolvePlainly(owner, name);
    return value != null ? value : SpecialMethods.call(owner, "__getattr__", name);
  }

  static Object getPlainly(Object owner, String name) {
    Object value = resolvePlainly(owner, name);
    if (value == null) {
      throw missing(owner, name);
    }
    return value;
  }

  private static @Nullable Object resolvePlainly(Object owner, String name) {
    if (owner instanceof Super parent) {
      return parent.find(name);
    }
    JacType type = Types.of(owner);
    Binding member = type.binding(name);
    if (member == null || !Descriptor.controlsWrites(member.peek())) {
      Object own = own(owner, name);
      if (own != null) {
        return own;
      }
    }
    return member == null ? null : Descriptor.read(member.read(), owner, type);
  }

  private static @Nullable Object own(Object owner, String name) {
    if (owner instanceof JacModule module) {
      Object value = module.find(name);
      return value == null && name.equals("__name__") ? module.name() : value;
    }
    if (owner instanceof JacType type) {
      Object member = type.lookup(name);
      return member == null ? null : Descriptor.read(member, null, type);
    }
    Object value = OwnAttributes.get(owner, name);
    return value == null && owner instanceof Walker walker && name.equals("reports")
        ? JacList.copyOf(walker.reports())
        : value;
  }

  static void setPlainly(Object owner, String name, Object value) {
    Binding binding = Types.of(owner).binding(name);
    Object member = binding == null ? null : binding.peek();
    if (owner instanceof JacModule module) {
      module.assign(name, value);
    } else if (owner instanceof JacType type) {
      type.assign(name, value);
    } else if (member instanceof Property property) {
      property.set(owner, name, value);
    } else if (binding != null && Descriptor.controlsWrites(member)) {
      Calls.method(binding.read(), "__set__", owner, value);
    } else if (owner instanceof EnumMember && (name.equals("name") || name.equals("value"))) {
      throw Errors.attributeError("<enum 'Enum'> cannot set attribute '" + name + "'");
    } else if (!OwnAttributes.set(owner, name, value)) {
      throw member == null
          ? missing(owner, name)
          : Errors.attributeError(
              Types.quotedName(owner) + " object attribute '" + name + "' is read-only");
    }
  }

  static void deletePlainly(Object owner, String name) {
    Binding binding = Types.of(owner).binding(name);
    if (owner instanceof JacType type) {
      type.assign(name, null);
    } else if (binding != null && binding.peek() instanceof Property property) {
      property.delete(owner, name);
    } else if (!OwnAttributes.delete(owner, name)) {
      throw missing(owner, name);
    }
  }

  static JacException missing(Object owner, String name) {
    String subject =
        switch (owner) {
          case JacType type -> "type object '" + type.name() + "'";
          case JacModule module -> "module '" + module.name() + "'";
          default -> Types.quotedName(owner) + " object";
        };
    return Errors.attributeError(subject + " has no attribute '" + name + "'");
  }
}
