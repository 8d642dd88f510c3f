package dev.strider.lang.value;

import static java.util.Objects.requireNonNull;

import dev.strider.engine.runtime.Instance;
import dev.strider.engine.runtime.Session;
import org.jspecify.annotations.Nullable;

/** The attributes that a value holds itself, as opposed to those of its type. */
final class OwnAttributes {
  private OwnAttributes() {}

  static @Nullable Object get(Object owner, String name) {
    if (owner instanceof Instance instance && instance.type() instanceof UserType type) {
      int slot = type.slot(name);
      if (slot >= 0) {
        return instance.get(slot);
      }
      return instance.get(type.extrasSlot()) instanceof JacDict extras ? extras.get(name) : null;
    }
    JacDict attributes = dictOf(owner);
    return attributes == null ? null : attributes.get(name);
  }

  /** Says whether the value can hold attributes. */
  static boolean set(Object owner, String name, Object value) {
    if (owner instanceof Instance instance
        && instance.type() instanceof UserType type
        && type.slot(name) >= 0) {
      instance.set(type.slot(name), value);
      return true;
    }
    if (owner instanceof EnumMember) {
      Session.requireHome();
    }
    JacDict attributes = dictOf(owner);
    if (attributes != null) {
      attributes.put(name, value);
    }
    return attributes != null;
  }

  /** Says whether there was such an attribute. */
  static boolean delete(Object owner, String name) {
    if (get(owner, name) == null) {
      return false;
    }
    if (owner instanceof Instance instance
        && instance.type() instanceof UserType type
        && type.slot(name) >= 0) {
      instance.set(type.slot(name), null);
    } else {
      requireNonNull(dictOf(owner)).remove(name);
    }
    return true;
  }

  /** The value of {@code __dict__}. It is a copy if any attribute lies in a slot. */
  static JacDict all(Object owner) {
    JacDict all = new JacDict();
    if (owner instanceof Instance instance
        && instance.type() instanceof UserType type
        && type.extrasSlot() > 0) {
      for (int slot = 0; slot < type.extrasSlot(); slot++) {
        Object value = instance.get(slot);
        if (value != null) {
          all.put(type.fieldNames().get(slot), value);
        }
      }
      if (instance.get(type.extrasSlot()) instanceof JacDict extras) {
        all.putAll(extras);
      }
      return all;
    }
    if (owner instanceof JacModule module) {
      for (String name : module.names()) {
        Object value = module.find(name);
        if (value != null) {
          all.put(name, value);
        }
      }
      return all;
    }
    JacDict attributes = dictOf(owner);
    if (attributes == null) {
      throw Attributes.missing(owner, "__dict__");
    }
    return attributes;
  }

  private static @Nullable JacDict dictOf(Object owner) {
    if (owner instanceof Instance instance && instance.type() instanceof UserType type) {
      if (instance.get(type.extrasSlot()) instanceof JacDict extras) {
        return extras;
      }
      JacDict extras = new JacDict();
      instance.set(type.extrasSlot(), extras);
      return extras;
    }
    if (owner instanceof JacException exception) {
      return exception.attributes();
    }
    return owner instanceof JacValue value ? value.attributes() : null;
  }
}
