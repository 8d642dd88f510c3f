package dev.strider.lang.value;

import java.util.Collection;

/** A tuple. */
public final class JacTuple extends JacSequence {
  public static final JacTuple EMPTY = new JacTuple(new Object[0]);

  private JacTuple(Object[] items) {
    super(items);
  }

  /** Takes the array as its own. */
  public static JacTuple of(Object... items) {
    return items.length == 0 ? EMPTY : new JacTuple(items);
  }

  public static JacTuple copyOf(Collection<?> items) {
    return of(items.toArray());
  }

  public static JacTuple from(Object iterable) {
    return iterable instanceof JacTuple tuple ? tuple : of(JacList.from(iterable).toArray());
  }

  @Override
  JacSequence like(Object[] items) {
    return of(items);
  }

  @Override
  public JacType type() {
    return Types.TUPLE;
  }

  @Override
  protected long hash() {
    return Hashes.ofItems(items);
  }

  @Override
  protected String repr() {
    return Text.unlessNested(this, "(...)", () -> "(" + joinedReprs() + (size == 1 ? ",)" : ")"));
  }
}
