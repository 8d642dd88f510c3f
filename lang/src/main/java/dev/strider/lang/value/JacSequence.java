package dev.strider.lang.value;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.StringJoiner;
import org.jspecify.annotations.Nullable;

/** What lists and tuples share: an array of items, read by position. */
public abstract sealed class JacSequence extends JacValue permits JacList, JacTuple {
  Object[] items;
  int size;

  JacSequence(Object[] items) {
    this.items = items;
    this.size = items.length;
  }

  /** A sequence of the same type that takes the array as its own. */
  abstract JacSequence like(Object[] items);

  public final int size() {
    return size;
  }

  public final Object get(int index) {
    return items[Objects.checkIndex(index, size)];
  }

  public final Object[] toArray() {
    return Arrays.copyOf(items, size);
  }

  /** The items as they are now, for reading. */
  public final List<Object> asList() {
    return Arrays.asList(size == items.length ? items : toArray());
  }

  final int indexOf(Object item, int from, int to) {
    for (int i = from; i < to && i < size; i++) {
      if (Compare.sameOrEqual(items[i], item)) {
        return i;
      }
    }
    return -1;
  }

  /** The position that a key names, counting a negative one from the end. */
  final int position(Object key, String use) {
    Object index = Ints.indexOrNull(key);
    if (index == null) {
      throw Errors.typeError(
          type().name() + " indices must be integers or slices, not " + Types.nameOf(key));
    }
    int position = JacSlice.position(index, size);
    if (position < 0) {
      throw Errors.indexError(type().name() + use + " out of range");
    }
    return position;
  }

  final Object[] repeated(Object count) {
    Object[] result = new Object[JacSlice.repeatedLength(size, count)];
    if (size == 1) {
      Arrays.fill(result, items[0]);
      return result;
    }
    for (int at = 0; at < result.length; at += size) {
      System.arraycopy(items, 0, result, at, size);
    }
    return result;
  }

  final String joinedReprs() {
    StringJoiner text = new StringJoiner(", ");
    for (int i = 0; i < size; i++) {
      text.add(Text.repr(items[i]));
    }
    return text.toString();
  }

  @Override
  protected final boolean truth() {
    return size > 0;
  }

  @Override
  protected final int length() {
    return size;
  }

  @Override
  protected final boolean contains(Object item) {
    return indexOf(item, 0, size) >= 0;
  }

  @Override
  protected final Object getItem(Object key) {
    if (!(key instanceof JacSlice slice)) {
      return items[position(key, " index")];
    }
    JacSlice.Span span = slice.over(size);
    if (span.step() == 1) {
      return like(Arrays.copyOfRange(items, span.start(), span.start() + span.count()));
    }
    Object[] picked = new Object[span.count()];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = items[span.at(i)];
    }
    return like(picked);
  }

  @Override
  protected final JacIterator iterate() {
    return new Cursor(this);
  }

  @Override
  protected final @Nullable Boolean compare(Comparison comparison, Object other) {
    if (!(other instanceof JacSequence that) || that.getClass() != getClass()) {
      return null;
    }
    if (comparison.isEquality() && size != that.size) {
      return comparison == Comparison.NE;
    }
    for (int i = 0; i < size && i < that.size; i++) {
      if (!Compare.sameOrEqual(items[i], that.items[i])) {
        return comparison.isEquality()
            ? comparison == Comparison.NE
            : Compare.test(comparison, items[i], that.items[i]);
      }
    }
    return comparison.holds(Integer.compare(size, that.size));
  }

  @Override
  protected final @Nullable Object operate(Operator operator, Object left, Object right) {
    Object other = left == this ? right : left;
    if (operator == Operator.ADD
        && other instanceof JacSequence that
        && that.getClass() == getClass()) {
      Object[] joined = Arrays.copyOf(items, size + that.size);
      System.arraycopy(that.items, 0, joined, size, that.size);
      return like(joined);
    }
    return operator == Operator.MULTIPLY && Ints.indexOrNull(other) != null
        ? like(repeated(other))
        : null;
  }

  /** Sees the items that are appended while it runs, until it has once reached the end. */
  private static final class Cursor extends JacIterator {
    private final JacSequence sequence;
    private int index;

    Cursor(JacSequence sequence) {
      this.sequence = sequence;
    }

    @Override
    public @Nullable Object next() {
      if (index < sequence.size) {
        return sequence.items[index++];
      }
      index = Integer.MAX_VALUE;
      return null;
    }

    @Override
    public JacType type() {
      return typeNamed(sequence.type().name() + "_iterator");
    }
  }
}
