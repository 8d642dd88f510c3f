package dev.strider.lang.builtin;

import java.util.Map;
import java.util.WeakHashMap;

/** The numbers that {@code id} gives. Hash codes would not do: two live values may share one. */
final class Identities {
  /** Its keys compare by identity, or as the engine compares instances. */
  private static final Map<Object, Long> GIVEN = new WeakHashMap<>();

  private static long last = 1L << 44;

  private Identities() {}

  static synchronized long of(Object value) {
    return GIVEN.computeIfAbsent(value, _ -> last += 16);
  }
}
