package dev.strider.lang.value;

import java.util.ArrayList;
import java.util.List;
import java.util.StringJoiner;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** A dict. It keeps its keys in the order of their first insertion. */
public final class JacDict extends JacValue {
  final OrderedTable table;

  public JacDict() {
    this(new OrderedTable());
  }

  private JacDict(OrderedTable table) {
    this.table = table;
  }

  public int size() {
    return table.size();
  }

  public @Nullable Object get(Object key) {
    return table.get(key);
  }

  public void put(Object key, Object value) {
    table.put(key, value);
  }

  public @Nullable Object remove(Object key) {
    return table.remove(key);
  }

  public void clear() {
    table.clear();
  }

  public JacDict copy() {
    return new JacDict(table.copy());
  }

  public List<Object> keys() {
    return table.keys();
  }

  public List<Object> values() {
    List<Object> values = new ArrayList<>(size());
    forEach((_, value) -> values.add(value));
    return values;
  }

  public void forEach(BiConsumer<Object, Object> action) {
    table.forEach(action);
  }

  /** Adds the entries of a dict, or of anything with keys and items. */
  public void putAll(Object mapping) {
    if (Derived.unwrap(mapping) instanceof JacDict dict) {
      dict.forEach(this::put);
      return;
    }
    Object keys = Attributes.find(mapping, "keys");
    if (keys == null) {
      throw Errors.typeError(Types.quotedName(mapping) + " object is not a mapping");
    }
    Ops.iterate(Calls.call0(keys)).forEach(key -> put(key, Ops.getItem(mapping, key)));
  }

  /** Adds the entries of a mapping, or of an iterable of pairs. */
  void merge(Object source) {
    if (source instanceof JacDict || Attributes.find(source, "keys") != null) {
      putAll(source);
      return;
    }
    JacIterator pairs = Ops.iterate(source);
    int index = 0;
    for (Object item = pairs.next(); item != null; item = pairs.next(), index++) {
      if (!Ops.isIterable(item)) {
        throw Errors.typeError(
            "cannot convert dictionary update sequence element #" + index + " to a sequence");
      }
      JacTuple pair = JacTuple.from(item);
      if (pair.size() != 2) {
        throw Errors.valueError(
            "dictionary update sequence element #"
                + index
                + " has length "
                + pair.size()
                + "; 2 is required");
      }
      put(pair.get(0), pair.get(1));
    }
  }

  @Override
  public JacType type() {
    return Types.DICT;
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
  protected boolean contains(Object key) {
    return table.get(key) != null;
  }

  @Override
  protected Object getItem(Object key) {
    Object value = table.get(key);
    if (value == null) {
      throw Errors.keyError(key);
    }
    return value;
  }

  @Override
  protected void setItem(Object key, Object value) {
    table.put(key, value);
  }

  @Override
  protected void deleteItem(Object key) {
    if (table.remove(key) == null) {
      throw Errors.keyError(key);
    }
  }

  @Override
  protected JacIterator iterate() {
    return new DictView(this, DictView.Part.KEYS).iterate();
  }

  @Override
  protected @Nullable Boolean compare(Comparison comparison, Object other) {
    if (comparison.isEquality() && other instanceof JacDict that) {
      return hasSameEntries(that) == (comparison == Comparison.EQ);
    }
    return null;
  }

  private boolean hasSameEntries(JacDict that) {
    if (size() != that.size()) {
      return false;
    }
    for (int entry = table.first(); entry < table.end(); entry++) {
      Object key = table.keyAt(entry);
      Object value = table.valueAt(entry);
      if (key != null && value != null && !that.hasEntry(key, value)) {
        return false;
      }
    }
    return true;
  }

  boolean hasEntry(Object key, Object value) {
    Object found = get(key);
    return found != null && Compare.sameOrEqual(found, value);
  }

  @Override
  protected @Nullable Object operate(Operator operator, Object left, Object right) {
    if (operator != Operator.OR || !(left instanceof JacDict base) || !(right instanceof JacDict)) {
      return null;
    }
    JacDict merged = base.copy();
    merged.putAll(right);
    return merged;
  }

  @Override
  protected boolean update(Operator operator, Object right) {
    if (operator == Operator.OR) {
      merge(right);
    }
    return operator == Operator.OR;
  }

  @Override
  protected long hash() {
    throw Hashes.unhashable(this);
  }

  @Override
  protected String repr() {
    return Text.unlessNested(
        this,
        "{...}",
        () -> {
          StringJoiner text = new StringJoiner(", ", "{", "}");
          forEach((key, value) -> text.add(Text.repr(key) + ": " + Text.repr(value)));
          return text.toString();
        });
  }
}
