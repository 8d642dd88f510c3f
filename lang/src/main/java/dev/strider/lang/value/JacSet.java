package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A set or a frozen set.
 *
 * <p>The order of iteration depends only on the members and the order in which they were added, so
 * a copy on another member of the cluster behaves the same. It is that very order, except for the
 * sets that {@link IntSetOrder} arranges as CPython does.
 */
public final class JacSet extends JacValue {
  private static final int MAX_ARRANGED_TO_POP = 64;

  private final boolean frozen;
  private final OrderedTable table;

  public JacSet() {
    this(false, new OrderedTable());
  }

  private JacSet(boolean frozen, OrderedTable table) {
    this.frozen = frozen;
    this.table = table;
  }

  public static JacSet from(Object iterable) {
    JacSet set = new JacSet();
    set.addAll(iterable);
    return set;
  }

  public static JacSet frozen(Object iterable) {
    return new JacSet(true, from(iterable).table);
  }

  public boolean isFrozen() {
    return frozen;
  }

  public int size() {
    return table.size();
  }

  public void add(Object item) {
    table.put(item, NONE);
  }

  public void addAll(Object iterable) {
    Ops.iterate(iterable).forEach(this::add);
  }

  public void clear() {
    table.clear();
  }

  /** The members in an order that makes the same set again, if they are added in it. */
  public List<Object> inInsertionOrder() {
    return table.keys();
  }

  boolean remove(Object item) {
    return table.remove(lookupKey(item)) != null;
  }

  /** The member for {@code pop} to take. Only a small set pays for arranging them to find it. */
  @Nullable Object first() {
    return size() <= MAX_ARRANGED_TO_POP ? iterate().next() : table.keyAt(table.first());
  }

  JacSet copy() {
    return new JacSet(frozen, table.copy());
  }

  boolean isDisjoint(Object iterable) {
    JacIterator items = Ops.iterate(iterable);
    for (Object item = items.next(); item != null; item = items.next()) {
      if (contains(item)) {
        return false;
      }
    }
    return true;
  }

  static boolean isSetOperator(Operator operator) {
    return operator == Operator.OR
        || operator == Operator.AND
        || operator == Operator.SUBTRACT
        || operator == Operator.XOR;
  }

  /** A new set, of this one's type. */
  JacSet combine(Operator operator, JacSet other) {
    if (operator == Operator.AND) {
      JacSet common = new JacSet(frozen, new OrderedTable());
      JacSet smaller = other.size() <= size() ? other : this;
      JacSet larger = smaller == this ? other : this;
      smaller
          .iterate()
          .forEach(
              item -> {
                if (larger.contains(item)) {
                  common.add(item);
                }
              });
      return common;
    }
    JacSet result = copy();
    result.absorb(operator, other);
    return result;
  }

  /** Changes this set by one of the four set operators. */
  void absorb(Operator operator, JacSet other) {
    if (operator == Operator.AND) {
      table.keys().stream().filter(item -> !other.contains(item)).forEach(this::remove);
      return;
    }
    for (Object item : JacList.from(other).asList()) {
      boolean removed = operator != Operator.OR && remove(item);
      if (operator != Operator.SUBTRACT && !removed) {
        add(item);
      }
    }
  }

  /** Compares any two collections without duplicates by which includes the other. */
  static boolean compareAsSets(Comparison comparison, Object left, Object right) {
    return switch (comparison) {
      case NE -> !compareAsSets(Comparison.EQ, left, right);
      case GT, GE -> compareAsSets(comparison.swapped(), right, left);
      case EQ, LT, LE ->
          comparison.holds(Integer.compare(Ops.length(left), Ops.length(right)))
              && includes(right, left);
    };
  }

  private static boolean includes(Object whole, Object part) {
    JacIterator items = Ops.iterate(part);
    for (Object item = items.next(); item != null; item = items.next()) {
      if (!Ops.contains(whole, item)) {
        return false;
      }
    }
    return true;
  }

  /** A set cannot be a member, but it can be looked for among frozen ones. */
  private static Object lookupKey(Object item) {
    return item instanceof JacSet set && !set.frozen ? new JacSet(true, set.table) : item;
  }

  @Override
  public JacType type() {
    return frozen ? Types.FROZEN_SET : Types.SET;
  }

  @Override
  protected boolean truth() {
    return size() > 0;
  }

  @Override
  protected int length() {
    return size();
  }

  @Override
  protected boolean contains(Object item) {
    return table.get(lookupKey(item)) != null;
  }

  @Override
  protected JacIterator iterate() {
    return new Cursor(table);
  }

  @Override
  protected @Nullable Boolean compare(Comparison comparison, Object other) {
    return other instanceof JacSet ? compareAsSets(comparison, this, other) : null;
  }

  @Override
  protected @Nullable Object operate(Operator operator, Object left, Object right) {
    return isSetOperator(operator) && left instanceof JacSet a && right instanceof JacSet b
        ? a.combine(operator, b)
        : null;
  }

  @Override
  protected boolean update(Operator operator, Object right) {
    if (frozen || !isSetOperator(operator) || !(right instanceof JacSet other)) {
      return false;
    }
    absorb(operator, other);
    return true;
  }

  @Override
  protected long hash() {
    if (!frozen) {
      throw Hashes.unhashable(this);
    }
    long hash = size();
    for (Object item : table.keys()) {
      hash += Hashes.ofItems(new Object[] {item});
    }
    return hash;
  }

  @Override
  protected String repr() {
    if (size() == 0) {
      return type().name() + "()";
    }
    String members = Text.unlessNested(this, "...", () -> JacList.from(this).joinedReprs());
    return frozen ? "frozenset({" + members + "})" : "{" + members + "}";
  }

  private static final class Cursor extends JacIterator {
    private final OrderedTable table;
    private final int size;
    private final @Nullable JacIterator arranged;
    private int next;
    private boolean finished;

    Cursor(OrderedTable table) {
      this.table = table;
      this.size = table.size();
      this.arranged = IntSetOrder.iterate(table);
      this.next = table.first();
    }

    @Override
    public @Nullable Object next() {
      if (finished) {
        return null;
      }
      if (table.size() != size) {
        throw Errors.runtimeError("Set changed size during iteration");
      }
      Object item = arranged != null ? arranged.next() : nextInserted();
      finished = item == null;
      return item;
    }

    private @Nullable Object nextInserted() {
      while (next < table.end() && table.keyAt(next) == null) {
        next++;
      }
      return next < table.end() ? table.keyAt(next++) : null;
    }

    @Override
    public JacType type() {
      return typeNamed("set_iterator");
    }
  }
}
