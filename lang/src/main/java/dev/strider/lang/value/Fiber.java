package dev.strider.lang.value;

import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.invoke.MethodType;

/**
 * Blocking code that can pause, and go on later on its caller's thread.
 *
 * <p>It is the JDK's internal continuation, which switches some fifty times faster than a pair of
 * virtual threads and is collected when abandoned. The class is reached through method handles
 * because javac refuses {@code --add-exports} together with {@code --release}.
 */
final class Fiber {
  private static final Handles HANDLES = Handles.find();

  private record Handles(MethodHandle create, MethodHandle run, MethodHandle pause) {
    static Handles find() {
      try {
        Class<?> scopeClass = Class.forName("jdk.internal.vm.ContinuationScope");
        Class<?> continuation = Class.forName("jdk.internal.vm.Continuation");
        Object scope = scopeClass.getConstructor(String.class).newInstance("Jac generator");
        MethodHandles.Lookup lookup = MethodHandles.lookup();
        return new Handles(
            lookup
                .findConstructor(
                    continuation, MethodType.methodType(void.class, scopeClass, Runnable.class))
                .bindTo(scope)
                .asType(MethodType.methodType(Object.class, Runnable.class)),
            lookup
                .findVirtual(continuation, "run", MethodType.methodType(void.class))
                .asType(MethodType.methodType(void.class, Object.class)),
            MethodHandles.dropReturn(
                lookup
                    .findStatic(
                        continuation, "yield", MethodType.methodType(boolean.class, scopeClass))
                    .bindTo(scope)));
      } catch (ReflectiveOperationException closed) {
        throw new IllegalStateException(
            "Jac generators need the JVM option --add-exports java.base/jdk.internal.vm=ALL-UNNAMED",
            closed);
      }
    }
  }

  private final Object continuation;

  Fiber(Runnable body) {
    try {
      continuation = (Object) HANDLES.create().invokeExact(body);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  /** Runs the body until it pauses or ends. What it throws is thrown here. */
  void run() {
    try {
      HANDLES.run().invokeExact(continuation);
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  /** Returns from the innermost {@link #run}, and itself returns at the next. */
  static void pause() {
    try {
      HANDLES.pause().invokeExact();
    } catch (Throwable thrown) {
      throw unchecked(thrown);
    }
  }

  private static RuntimeException unchecked(Throwable thrown) {
    if (thrown instanceof Error error) {
      throw error;
    }
    return thrown instanceof RuntimeException exception
        ? exception
        : new IllegalStateException(thrown);
  }
}
