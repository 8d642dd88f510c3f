package dev.strider.lang.value;

import dev.strider.engine.runtime.Instance;
import org.jspecify.annotations.Nullable;

/**
 * One place in a program that uses an attribute. It remembers what the name meant for the last type
 * that it saw. Threads may share it: what it remembers is immutable.
 */
public final class AttributeSite {
  private record Meaning(
      JacType.@Nullable Lookups lookups,
      int readSlot,
      int writeSlot,
      @Nullable JacCallable method) {}

  private static final Meaning UNKNOWN = new Meaning(null, -1, -1, null);

  private final String name;
  private Meaning last = UNKNOWN;

  public AttributeSite(String name) {
    this.name = name;
  }

  public Object get(Object owner) {
    if (owner instanceof Instance instance) {
      int slot = meaning(Types.of(owner)).readSlot();
      Object value = slot < 0 ? null : instance.get(slot);
      if (value != null) {
        return value;
      }
    }
    return Attributes.get(owner, name);
  }

  public void set(Object owner, Object value) {
    if (owner instanceof Instance instance) {
      int slot = meaning(Types.of(owner)).writeSlot();
      if (slot >= 0) {
        instance.set(slot, value);
        return;
      }
    }
    Attributes.set(owner, name, value);
  }

  public Object call0(Object owner) {
    JacCallable method = method(owner);
    return method != null ? method.call1(owner) : Calls.call0(get(owner));
  }

  public Object call1(Object owner, Object a) {
    JacCallable method = method(owner);
    return method != null ? method.call2(owner, a) : Calls.call1(get(owner), a);
  }

  public Object call2(Object owner, Object a, Object b) {
    JacCallable method = method(owner);
    return method != null ? method.call3(owner, a, b) : Calls.call2(get(owner), a, b);
  }

  public Object call3(Object owner, Object a, Object b, Object c) {
    JacCallable method = method(owner);
    return method != null ? method.call4(owner, a, b, c) : Calls.call3(get(owner), a, b, c);
  }

  public Object call(Object owner, Object[] arguments, String[] keywords) {
    JacCallable method = method(owner);
    return method != null
        ? Calls.withSelf(method, owner, arguments, keywords)
        : Calls.call(get(owner), arguments, keywords);
  }

  /** The type's method, unless the value may have an attribute of its own that goes first. */
  private @Nullable JacCallable method(Object owner) {
    boolean mayHaveOwn =
        owner instanceof Instance instance
            ? Attributes.shadows(instance, name)
            : owner instanceof JacCallable
                || owner instanceof JacModule
                || owner instanceof Super
                || owner instanceof Derived
                || owner instanceof JacException;
    return mayHaveOwn ? null : meaning(Types.of(owner)).method();
  }

  private Meaning meaning(JacType type) {
    Meaning known = last;
    return known.lookups() == type.lookups ? known : learn(type);
  }

  private Meaning learn(JacType type) {
    JacType.Lookups lookups = type.lookups;
    Meaning meaning =
        type instanceof UserType user && user.slot(name) >= 0
            ? new Meaning(lookups, user.readSlot(name), user.writeSlot(name), null)
            : new Meaning(lookups, -1, -1, type.method(name));
    last = meaning;
    return meaning;
  }
}
