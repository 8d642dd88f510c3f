package dev.strider.lang.link;

import static java.lang.invoke.MethodType.methodType;

import dev.strider.engine.runtime.Instance;
import dev.strider.lang.value.AttributeSite;
import dev.strider.lang.value.Attributes;
import dev.strider.lang.value.JacCallable;
import dev.strider.lang.value.JacDict;
import dev.strider.lang.value.JacList;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.Types;
import dev.strider.lang.value.UserType;
import java.lang.invoke.CallSite;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;
import java.lang.invoke.MutableCallSite;
import java.lang.invoke.SwitchPoint;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * The inline cache behind one {@code a.b}, {@code a.b = c} or {@code a.b(c)}.
 *
 * <p>A site starts on the general path, because building method handles costs more than code that
 * runs once can repay. When it turns hot it gains a guarded shortcut for each of the first few
 * types that it meets, which the JIT compiler reduces to a comparison and a load or a call.
 */
public final class AttributeCallSite extends MutableCallSite {
  /** The most arguments that a method call through a site can have. */
  public static final int MAX_ARGUMENTS = 3;

  private static final int HOT = 400;
  private static final int MAX_SHORTCUTS = 4;
  private static final MethodHandles.Lookup LOOKUP = MethodHandles.lookup();
  private static final Map<String, MethodHandle> WARMING = new ConcurrentHashMap<>();

  private final String operation;
  private final String name;
  private final AttributeSite general;
  private int misses;
  private int shortcuts;

  private AttributeCallSite(String operation, MethodType type, String name) {
    super(type);
    this.operation = operation;
    this.name = name;
    this.general = new AttributeSite(name);
  }

  /**
   * Links a site. The operation is the name of the method of {@link AttributeSite} that does it.
   */
  public static CallSite bootstrap(
      MethodHandles.Lookup caller, String operation, MethodType type, String name) {
    AttributeCallSite site = new AttributeCallSite(operation, type, name);
    site.setTarget(site.warming());
    return site;
  }

  private MethodHandle warming() {
    return WARMING
        .computeIfAbsent(operation, _ -> virtual(AttributeCallSite.class, operation, type()))
        .bindTo(this);
  }

  Object get(Object owner) {
    miss(owner);
    return general.get(owner);
  }

  void set(Object owner, Object value) {
    miss(owner);
    general.set(owner, value);
  }

  Object call0(Object owner) {
    miss(owner);
    return general.call0(owner);
  }

  Object call1(Object owner, Object a) {
    miss(owner);
    return general.call1(owner, a);
  }

  Object call2(Object owner, Object a, Object b) {
    miss(owner);
    return general.call2(owner, a, b);
  }

  Object call3(Object owner, Object a, Object b, Object c) {
    miss(owner);
    return general.call3(owner, a, b, c);
  }

  /** Threads may race on the counts: every target that they can install is correct. */
  private void miss(Object owner) {
    if (shortcuts < MAX_SHORTCUTS && ++misses >= HOT) {
      misses = 0;
      shortcuts++;
      addShortcut(owner);
    }
  }

  private void addShortcut(Object owner) {
    JacType type = Types.of(owner);
    SwitchPoint stability = type.stability();
    MethodHandle shortcut = shortcut(type, owner);
    if (shortcut != null) {
      MethodHandle others = getTarget();
      setTarget(
          stability.guardWithTest(
              MethodHandles.guardWithTest(guard(type, owner), shortcut, others), others));
    }
  }

  private @Nullable MethodHandle shortcut(JacType type, Object owner) {
    if (operation.startsWith("call")) {
      boolean canGuard = owner instanceof Instance || hasOneType(owner);
      JacCallable method = canGuard ? type.method(name) : null;
      String call = "call" + type().parameterCount();
      return method == null ? null : virtual(JacCallable.class, call, type()).bindTo(method);
    }
    if (!(owner instanceof Instance) || !(type instanceof UserType userType)) {
      return null;
    }
    boolean reads = operation.equals("get");
    int slot = reads ? userType.readSlot(name) : userType.writeSlot(name);
    if (slot < 0) {
      return null;
    }
    return reads
        ? bound("readSlot", type(), List.of(int.class, String.class), slot, name)
        : bound("writeSlot", type(), List.of(int.class), slot);
  }

  /** Whether all values of this one's Java class have the same Jac type. */
  private static boolean hasOneType(Object value) {
    return value instanceof String || value instanceof JacList || value instanceof JacDict;
  }

  private MethodHandle guard(JacType type, Object owner) {
    MethodType test = methodType(boolean.class, Object.class);
    if (!(owner instanceof Instance)) {
      return bound("hasClass", test, List.of(Class.class), owner.getClass());
    }
    return operation.startsWith("call")
        ? bound("hasMethod", test, List.of(JacType.class, String.class), type, name)
        : bound("hasType", test, List.of(JacType.class), type);
  }

  static boolean hasClass(Class<?> expected, Object owner) {
    return owner.getClass() == expected;
  }

  static boolean hasType(JacType expected, Object owner) {
    return owner instanceof Instance instance && expected.equals(instance.type());
  }

  static boolean hasMethod(JacType expected, String method, Object owner) {
    return hasType(expected, owner) && !Attributes.shadows((Instance) owner, method);
  }

  static Object readSlot(int slot, String field, Object owner) {
    Object value = ((Instance) owner).get(slot);
    return value != null ? value : Attributes.get(owner, field);
  }

  static void writeSlot(int slot, Object owner, Object value) {
    ((Instance) owner).set(slot, value);
  }

  /** A static method of this class, with its leading parameters filled in. */
  private static MethodHandle bound(
      String method, MethodType type, List<Class<?>> leading, Object... values) {
    try {
      MethodType whole = type.insertParameterTypes(0, leading);
      return MethodHandles.insertArguments(
          LOOKUP.findStatic(AttributeCallSite.class, method, whole), 0, values);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no method " + method, e);
    }
  }

  private static MethodHandle virtual(Class<?> owner, String method, MethodType type) {
    try {
      return LOOKUP.findVirtual(owner, method, type);
    } catch (ReflectiveOperationException e) {
      throw new LinkageError("no method " + method, e);
    }
  }
}
