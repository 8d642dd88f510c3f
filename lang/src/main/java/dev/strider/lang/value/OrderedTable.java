package dev.strider.lang.value;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The hash table behind dicts and sets. Entries lie in insertion order, and a removed one leaves a
 * gap until the table next grows. Nothing that a program can see depends on hash codes or gaps.
 */
final class OrderedTable {
  private static final int FIRST_CAPACITY = 4;
  private static final int[] NO_LINKS = {};
  private static final int[] ONE_EMPTY_BUCKET = {0};
  private static final Object[] NO_ENTRIES = {};

  /** For each bucket, its newest entry plus one. */
  private int[] buckets = ONE_EMPTY_BUCKET;

  /** For each entry, its hash and then the next entry of its bucket plus one. */
  private int[] links = NO_LINKS;

  /** For each entry, its key and then its value. A gap has neither. */
  private @Nullable Object[] entries = NO_ENTRIES;

  private int first;
  private int end;
  private int size;

  int size() { return size; }

  /** No entry lies before this position. */
  int first() { return first; }

  /** One past the last entry, which is never a gap. */
  int end() { return end; }

  boolean isGap(int entry) { return entries[2 * entry] == null; }

  Object keyAt(int entry) { return requireNonNull(entries[2 * entry]); }

  Object valueAt(int entry) { return requireNonNull(entries[2 * entry + 1]); }

  @Nullable Object get(Object key) {
    int entry = find(key, hash(key));
    return entry < 0 ? null : entries[2 * entry + 1];
  }

  void put(Object key, Object value) {
    int hash = hash(key);
    int entry = find(key, hash);
    if (entry >= 0) {
      entries[2 * entry + 1] = value;
      return;
    }
    if (2 * end == entries.length) { rebuild(); }
    append(key, value, hash);
  }

  @Nullable Object remove(Object key) {
    int entry = find(key, hash(key));
    if (entry < 0) { return null; }
    Object value = valueAt(entry);
    removeAt(entry);
    return value;
  }

  void removeAt(int entry) {
    int bucket = links[2 * entry] & (buckets.length - 1);
    if (buckets[bucket] == entry + 1) {
      buckets[bucket] = links[2 * entry + 1];
    } else {
      int previous = buckets[bucket] - 1;
      while (links[2 * previous + 1] != entry + 1) { previous = links[2 * previous + 1] - 1; }
      links[2 * previous + 1] = links[2 * entry + 1];
    }
    entries[2 * entry] = null;
    entries[2 * entry + 1] = null;
    size--;
    while (end > 0 && isGap(end - 1)) { end--; }
    first = Math.min(first, end);
    while (first < end && isGap(first)) { first++; }
  }

  void clear() {
    buckets = ONE_EMPTY_BUCKET;
    links = NO_LINKS;
    entries = NO_ENTRIES;
    first = 0;
    end = 0;
    size = 0;
  }

  OrderedTable copy() {
    OrderedTable copy = new OrderedTable();
    copy.buckets = buckets.clone();
    copy.links = links.clone();
    copy.entries = entries.clone();
    copy.first = first;
    copy.end = end;
    copy.size = size;
    return copy;
  }

  List<Object> keys() {
    List<Object> keys = new ArrayList<>(size);
    for (int entry = first; entry < end; entry++) {
      if (!isGap(entry)) { keys.add(keyAt(entry)); }
    }
    return keys;
  }

  private static int hash(Object key) {
    int hash = Long.hashCode(Hashes.of(key));
    return hash ^ (hash >>> 16);
  }

  private int find(Object key, int hash) {
    for (int entry = buckets[hash & (buckets.length - 1)] - 1; entry >= 0; entry = links[2 * entry + 1] - 1) {
      if (links[2 * entry] == hash && Compare.sameOrEqual(keyAt(entry), key)) { return entry; }
    }
    return -1;
  }

  private void append(Object key, @Nullable Object value, int hash) {
    int bucket = hash & (buckets.length - 1);
    entries[2 * end] = key;
    entries[2 * end + 1] = value;
    links[2 * end] = hash;
    links[2 * end + 1] = buckets[bucket];
    buckets[bucket] = ++end;
    size++;
  }

  private void rebuild() {
    @Nullable Object[] oldEntries = entries;
    int[] oldLinks = links;
    int capacity = Math.max(FIRST_CAPACITY, Integer.highestOneBit(size + size / 2) * 2);
    buckets = new int[2 * capacity];
    links = new int[2 * capacity];
    entries = new Object[2 * capacity];
    first = 0;
    end = 0;
    size = 0;
    for (int at = 0; at < oldEntries.length; at += 2) {
      Object key = oldEntries[at];
      if (key != null) { append(key, oldEntries[at + 1], oldLinks[at]); }
    }
  }
}
