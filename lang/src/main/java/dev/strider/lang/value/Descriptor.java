package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import dev.strider.engine.runtime.Instance;
import org.jspecify.annotations.Nullable;

/** A member of a type that decides what reading it gives. */
public abstract class Descriptor extends JacValue {
  Descriptor() {}

  /** What reading the member gives: on an instance, or on the type itself if that is null. */
  abstract Object get(@Nullable Object instance, JacType type);

  /** What reading any member of a type gives. */
  static Object read(Object member, @Nullable Object instance, JacType type) {
    if (member instanceof JacCallable callable) {
      return instance != null && callable.isMethod()
          ? new BoundMethod(callable, instance)
          : callable;
    }
    if (member instanceof Descriptor descriptor) {
      return descriptor.get(instance, type);
    }
    JacCallable getter = Types.of(member).override("__get__");
    return getter == null ? member : getter.call3(member, instance != null ? instance : NONE, type);
  }

  /** Whether a member handles assignment too, and so goes before an instance's own attribute. */
  static boolean controlsWrites(@Nullable Object member) {
    return member instanceof Property
        || (member instanceof Instance && Types.of(member).override("__set__") != null);
  }
}
