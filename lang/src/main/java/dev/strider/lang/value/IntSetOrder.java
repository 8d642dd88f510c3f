package dev.strider.lang.value;

import org.jspecify.annotations.Nullable;

/**
 * The order in which CPython shows a set of numbers that were added one by one. Python promises no
 * order, but this one is the same in every run, so programs come to rely on it. After a removal or
 * a set operator, CPython may order colliding members otherwise.
 */
final class IntSetOrder {
  /** The order is worked out at each iteration, which a large set should not pay for. */
  private static final int MAX_SIZE = 1024;

  private static final int FIRST_CAPACITY = 8;
  private static final int LINEAR_PROBES = 9;

  private IntSetOrder() {}

  /** The keys in CPython's order, or null if they are too many or not all numbers. */
  static @Nullable JacIterator iterate(OrderedTable table) {
    if (table.size() < 2 || table.size() > MAX_SIZE) {
      return null;
    }
    @Nullable Object[] slots = new Object[FIRST_CAPACITY];
    int used = 0;
    for (int entry = table.first(); entry < table.end(); entry++) {
      Object key = table.keyAt(entry);
      if (key == null) {
        continue;
      }
      if (!Numbers.isNumber(key)) {
        return null;
      }
      place(slots, key);
      used++;
      if (used * 5 >= (slots.length - 1) * 3) {
        slots = grown(slots, Integer.highestOneBit(used * 4) * 2);
      }
    }
    JacList keys = new JacList();
    for (Object key : slots) {
      if (key != null) {
        keys.append(key);
      }
    }
    return keys.iterate();
  }

  private static @Nullable Object[] grown(@Nullable Object[] slots, int capacity) {
    @Nullable Object[] larger = new Object[capacity];
    for (Object key : slots) {
      if (key != null) {
        place(larger, key);
      }
    }
    return larger;
  }

  private static void place(@Nullable Object[] slots, Object key) {
    int mask = slots.length - 1;
    long unusedBits = Hashes.of(key);
    int start = (int) (unusedBits & mask);
    while (true) {
      int last = start + LINEAR_PROBES <= mask ? start + LINEAR_PROBES : start;
      for (int slot = start; slot <= last; slot++) {
        if (slots[slot] == null) {
          slots[slot] = key;
          return;
        }
      }
      unusedBits >>>= 5;
      start = (int) ((start * 5L + 1 + unusedBits) & mask);
    }
  }
}
