package dev.strider.lang.value;

import static java.util.Objects.requireNonNull;

import java.lang.invoke.VarHandle;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/**
 * The hash table behind dicts and sets. Entries lie in insertion order, and a removed one leaves a
 * gap until the table next grows. Nothing that a program can see depends on hash codes or gaps.
 *
 * <p>Concurrent requests may share a global dict, and Python makes each operation on one atomic. So
 * changes take the lock. Reads do not: they work on one {@link Store}, whose chains always lead to
 * earlier entries, and in which an entry is complete before it can be reached.
 */
final class OrderedTable {
  private static final int FIRST_CAPACITY = 4;
  private static final Store EMPTY = new Store(new int[1], new int[0], new Object[0]);

  private static final class Store {
    /** For each bucket, its newest entry plus one. */
    final int[] buckets;

    /** For each entry, its hash and then the next entry of its bucket plus one. */
    final int[] links;

    /** For each entry, its key and then its value. A gap has neither. */
    final @Nullable Object[] entries;

    Store(int[] buckets, int[] links, @Nullable Object[] entries) {
      this.buckets = buckets;
      this.links = links;
      this.entries = entries;
    }

    int find(Object key, int hash) {
      for (int entry = buckets[hash & (buckets.length - 1)] - 1;
          entry >= 0;
          entry = links[2 * entry + 1] - 1) {
        Object candidate = entries[2 * entry];
        if (links[2 * entry] == hash && candidate != null && Compare.sameOrEqual(candidate, key)) {
          return entry;
        }
      }
      return -1;
    }

    void insert(int entry, Object key, @Nullable Object value, int hash) {
      int bucket = hash & (buckets.length - 1);
      entries[2 * entry] = key;
      entries[2 * entry + 1] = value;
      links[2 * entry] = hash;
      links[2 * entry + 1] = buckets[bucket];
      VarHandle.releaseFence();
      buckets[bucket] = entry + 1;
    }

    void unlink(int entry) {
      int bucket = links[2 * entry] & (buckets.length - 1);
      if (buckets[bucket] == entry + 1) {
        buckets[bucket] = links[2 * entry + 1];
      } else {
        int previous = buckets[bucket] - 1;
        while (links[2 * previous + 1] != entry + 1) {
          previous = links[2 * previous + 1] - 1;
        }
        links[2 * previous + 1] = links[2 * entry + 1];
      }
      entries[2 * entry] = null;
      entries[2 * entry + 1] = null;
    }
  }

  private Store store = EMPTY;
  private int first;
  private int end;
  private int size;

  /** Odd while an entry is being removed. A read that overlaps a removal is made again. */
  private volatile int removals;

  int size() {
    return size;
  }

  /** No entry lies before this position. */
  int first() {
    return first;
  }

  /** One past the last entry, which is never a gap. */
  int end() {
    return end;
  }

  /** The key of an entry, or null for a gap. */
  @Nullable Object keyAt(int entry) {
    return at(2 * entry);
  }

  @Nullable Object valueAt(int entry) {
    return at(2 * entry + 1);
  }

  private @Nullable Object at(int index) {
    @Nullable Object[] entries = store.entries;
    return index < entries.length ? entries[index] : null;
  }

  @Nullable Object get(Object key) {
    int hash = hash(key);
    int before = removals;
    Object value = valueOf(key, hash);
    VarHandle.acquireFence();
    if (before % 2 == 0 && before == removals) {
      return value;
    }
    synchronized (this) {
      return valueOf(key, hash);
    }
  }

  private @Nullable Object valueOf(Object key, int hash) {
    Store current = store;
    int entry = current.find(key, hash);
    return entry < 0 ? null : current.entries[2 * entry + 1];
  }

  void put(Object key, Object value) {
    put(key, value, true);
  }

  /** Gives the value that the key has afterwards. */
  Object putIfAbsent(Object key, Object value) {
    return put(key, value, false);
  }

  private synchronized Object put(Object key, Object value, boolean replace) {
    int hash = hash(key);
    int entry = store.find(key, hash);
    if (entry < 0) {
      if (2 * end == store.entries.length) {
        rebuild();
      }
      store.insert(end++, key, value, hash);
      size++;
    } else if (replace) {
      store.entries[2 * entry + 1] = value;
    } else {
      return requireNonNull(valueAt(entry));
    }
    return value;
  }

  synchronized @Nullable Object remove(Object key) {
    int entry = store.find(key, hash(key));
    return entry < 0 ? null : removeAt(entry);
  }

  /** Removes the newest entry, and gives its key and value; or null if there is none. */
  synchronized @Nullable JacTuple removeLast() {
    return size == 0 ? null : JacTuple.of(requireNonNull(keyAt(end - 1)), removeAt(end - 1));
  }

  @SuppressWarnings("NonAtomicVolatileUpdate") // The caller holds the lock.
  private Object removeAt(int entry) {
    Object value = requireNonNull(valueAt(entry));
    removals++;
    store.unlink(entry);
    removals++;
    size--;
    while (end > 0 && keyAt(end - 1) == null) {
      end--;
    }
    first = Math.min(first, end);
    while (first < end && keyAt(first) == null) {
      first++;
    }
    return value;
  }

  synchronized void clear() {
    store = EMPTY;
    first = 0;
    end = 0;
    size = 0;
  }

  synchronized OrderedTable copy() {
    OrderedTable copy = new OrderedTable();
    copy.store = new Store(store.buckets.clone(), store.links.clone(), store.entries.clone());
    copy.first = first;
    copy.end = end;
    copy.size = size;
    return copy;
  }

  void forEach(BiConsumer<Object, Object> action) {
    for (int entry = first; entry < end; entry++) {
      Object key = keyAt(entry);
      Object value = valueAt(entry);
      if (key != null && value != null) {
        action.accept(key, value);
      }
    }
  }

  synchronized List<Object> keys() {
    List<Object> keys = new ArrayList<>(size);
    forEach((key, _) -> keys.add(key));
    return keys;
  }

  private static int hash(Object key) {
    int hash = Long.hashCode(Hashes.of(key));
    return hash ^ (hash >>> 16);
  }

  private void rebuild() {
    int capacity = Math.max(FIRST_CAPACITY, Integer.highestOneBit(size + size / 2) * 2);
    Store rebuilt =
        new Store(new int[2 * capacity], new int[2 * capacity], new Object[2 * capacity]);
    int kept = 0;
    for (int entry = first; entry < end; entry++) {
      Object key = keyAt(entry);
      if (key != null) {
        rebuilt.insert(kept++, key, valueAt(entry), store.links[2 * entry]);
      }
    }
    VarHandle.releaseFence();
    store = rebuilt;
    first = 0;
    end = kept;
  }
}
