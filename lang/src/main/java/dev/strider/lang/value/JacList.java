package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.util.Arrays;
import java.util.Collection;

/** A list. Changes of its length take its lock, because concurrent requests may share it. */
public final class JacList extends JacSequence {
  private static final Object[] NO_ITEMS = {};

  public JacList() {
    super(NO_ITEMS);
  }

  private JacList(Object[] items) {
    super(items);
  }

  /** Takes the array as its own. */
  public static JacList wrap(Object[] items) {
    return new JacList(items);
  }

  public static JacList copyOf(Collection<?> items) {
    return new JacList(items.toArray());
  }

  public static JacList from(Object iterable) {
    if (iterable instanceof JacSequence sequence) {
      return new JacList(sequence.toArray());
    }
    JacList list = new JacList();
    list.extend(iterable);
    return list;
  }

  public synchronized void append(Object item) {
    if (size == items.length) {
      reserve(size + 1);
    }
    items[size] = item;
    size++;
  }

  public void extend(Object iterable) {
    if (iterable instanceof JacSequence sequence) {
      appendAll(sequence);
      return;
    }
    JacIterator iterator = Ops.iterate(iterable);
    for (Object item = iterator.next(); item != null; item = iterator.next()) {
      append(item);
    }
  }

  private synchronized void appendAll(JacSequence sequence) {
    int count = sequence.size;
    reserve(size + count);
    System.arraycopy(sequence.items, 0, items, size, count);
    size += count;
  }

  /** Takes the array as its whole contents. */
  public synchronized void replaceAll(Object[] contents) {
    items = contents;
    size = contents.length;
  }

  /** Puts the replacement where the items from one position up to another are. */
  synchronized void splice(int from, int to, Object... replacement) {
    int newSize = size - (to - from) + replacement.length;
    reserve(newSize);
    System.arraycopy(items, to, items, from + replacement.length, size - to);
    System.arraycopy(replacement, 0, items, from, replacement.length);
    if (newSize < size) {
      Arrays.fill(items, newSize, size, NONE);
    }
    size = newSize;
  }

  synchronized Object removeAt(int index) {
    Object item = items[index];
    splice(index, index + 1, NO_ITEMS);
    return item;
  }

  private void reserve(int capacity) {
    if (capacity > items.length) {
      items = Arrays.copyOf(items, Math.max(capacity, size + (size >> 1) + 4));
    }
  }

  @Override
  JacSequence like(Object[] items) {
    return new JacList(items);
  }

  @Override
  public JacType type() {
    return Types.LIST;
  }

  @Override
  protected void setItem(Object key, Object value) {
    if (!(key instanceof JacSlice slice)) {
      items[position(key, " assignment index")] = value;
      return;
    }
    if (!Ops.isIterable(value)) {
      throw Errors.typeError("can only assign an iterable");
    }
    Object[] replacement = from(value).toArray();
    JacSlice.Span span = slice.over(size);
    if (span.step() == 1) {
      splice(span.start(), span.start() + span.count(), replacement);
      return;
    }
    if (replacement.length != span.count()) {
      throw Errors.valueError(
          "attempt to assign sequence of size "
              + replacement.length
              + " to extended slice of size "
              + span.count());
    }
    for (int i = 0; i < replacement.length; i++) {
      items[span.at(i)] = replacement[i];
    }
  }

  @Override
  protected synchronized void deleteItem(Object key) {
    if (!(key instanceof JacSlice slice)) {
      removeAt(position(key, " assignment index"));
      return;
    }
    JacSlice.Span span = slice.over(size);
    if (span.step() == 1) {
      splice(span.start(), span.start() + span.count(), NO_ITEMS);
      return;
    }
    int kept = 0;
    for (int i = 0; i < size; i++) {
      if (!span.includes(i)) {
        items[kept++] = items[i];
      }
    }
    splice(kept, size, NO_ITEMS);
  }

  @Override
  protected boolean update(Operator operator, Object right) {
    if (operator == Operator.ADD) {
      extend(right);
      return true;
    }
    if (operator == Operator.MULTIPLY && Ints.isInt(right)) {
      replaceAll(repeated(right));
      return true;
    }
    return false;
  }

  @Override
  protected long hash() {
    throw Hashes.unhashable(this);
  }

  @Override
  protected String repr() {
    return Text.unlessNested(this, "[...]", () -> "[" + joinedReprs() + "]");
  }
}
