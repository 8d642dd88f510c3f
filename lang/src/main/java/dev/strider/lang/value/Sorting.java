package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

/**
 * A stable merge sort that only ever asks whether one item is less than another. Java's own would
 * call {@code __lt__} twice as often, and refuses an order that is not total, as with NaN.
 */
public final class Sorting {
  private static final int INSERTION_LIMIT = 12;

  private record Keyed(Object key, Object item) {}

  private Sorting() {}

  /** Sorts a list in place. The key is a function, or None. */
  public static JacList sort(JacList list, Object key, boolean reverse) {
    Keyed[] entries = new Keyed[list.size()];
    Object[] items = list.toArray();
    for (int i = 0; i < items.length; i++) {
      // Reversing before and after keeps equal items in their order.
      entries[reverse ? items.length - 1 - i : i] =
          new Keyed(key == NONE ? items[i] : Calls.call1(key, items[i]), items[i]);
    }
    sort(entries, new Keyed[entries.length / 2], 0, entries.length);
    if (list.size() != items.length) {
      throw Errors.valueError("list modified during sort");
    }
    for (int i = 0; i < items.length; i++) {
      items[reverse ? items.length - 1 - i : i] = entries[i].item();
    }
    list.replaceAll(items);
    return list;
  }

  private static void sort(Keyed[] entries, Keyed[] spare, int from, int to) {
    if (to - from <= INSERTION_LIMIT) {
      insertionSort(entries, from, to);
      return;
    }
    int middle = (from + to) >>> 1;
    sort(entries, spare, from, middle);
    sort(entries, spare, middle, to);
    if (!less(entries[middle], entries[middle - 1])) {
      return;
    }
    System.arraycopy(entries, from, spare, 0, middle - from);
    int right = middle;
    for (int left = 0, out = from; left < middle - from; out++) {
      entries[out] =
          right < to && less(entries[right], spare[left]) ? entries[right++] : spare[left++];
    }
  }

  private static void insertionSort(Keyed[] entries, int from, int to) {
    for (int i = from + 1; i < to; i++) {
      Keyed entry = entries[i];
      int at = i;
      for (; at > from && less(entry, entries[at - 1]); at--) {
        entries[at] = entries[at - 1];
      }
      entries[at] = entry;
    }
  }

  private static boolean less(Keyed a, Keyed b) {
    return Compare.less(a.key(), b.key());
  }
}
