package dev.strider.engine.runtime;

import static java.util.Objects.requireNonNull;

import java.util.AbstractList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** A ring of places. Inserting moves the shorter side, so both ends are O(1). */
final class VisitQueue extends AbstractList<Element> {
  private @Nullable Element[] ring = new Element[8];
  private int head;
  private int size;

  @Override
  public int size() {
    return size;
  }

  @Override
  public Element get(int index) {
    return requireNonNull(ring[at(Objects.checkIndex(index, size))]);
  }

  Element take() {
    Element first = get(0);
    ring[head] = null;
    head = at(1);
    size--;
    return first;
  }

  void insert(int index, List<? extends Element> places) {
    int count = places.size();
    if (size + count > ring.length) {
      grow(size + count);
    }
    if (index < size - index) {
      head = at(-count);
      for (int i = 0; i < index; i++) {
        ring[at(i)] = ring[at(i + count)];
      }
    } else {
      for (int i = size - 1; i >= index; i--) {
        ring[at(i + count)] = ring[at(i)];
      }
    }
    for (int i = 0; i < count; i++) {
      ring[at(index + i)] = places.get(i);
    }
    size += count;
  }

  @Override
  public void clear() {
    ring = new Element[8];
    head = 0;
    size = 0;
  }

  private int at(int index) {
    return (head + index) & (ring.length - 1);
  }

  private void grow(int needed) {
    @Nullable Element[] larger = new Element[Integer.highestOneBit(needed) << 1];
    for (int i = 0; i < size; i++) {
      larger[i] = ring[at(i)];
    }
    ring = larger;
    head = 0;
  }
}
