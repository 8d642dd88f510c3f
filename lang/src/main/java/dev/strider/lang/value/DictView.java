package dev.strider.lang.value;

import org.jspecify.annotations.Nullable;

/** The keys, values or items of a dict, as they are at any moment. */
final class DictView extends JacValue {
  private static final JacType KEYS_TYPE = JacType.builtin("dict_keys", DictView::member);
  private static final JacType VALUES_TYPE = JacType.builtin("dict_values", DictView::member);
  private static final JacType ITEMS_TYPE = JacType.builtin("dict_items", DictView::member);

  enum Part {
    KEYS,
    VALUES,
    ITEMS
  }

  private final JacDict dict;
  private final Part part;

  DictView(JacDict dict, Part part) {
    this.dict = dict;
    this.part = part;
  }

  JacIterator reversed() {
    return new Cursor(dict.table, part, dict.table.end() - 1, -1);
  }

  @Override
  public JacType type() {
    return switch (part) {
      case KEYS -> KEYS_TYPE;
      case VALUES -> VALUES_TYPE;
      case ITEMS -> ITEMS_TYPE;
    };
  }

  @Override
  protected boolean truth() {
    return dict.truth();
  }

  @Override
  protected int length() {
    return dict.size();
  }

  @Override
  protected boolean contains(Object item) {
    return switch (part) {
      case KEYS -> dict.contains(item);
      case VALUES -> super.contains(item);
      case ITEMS ->
          item instanceof JacTuple pair
              && pair.size() == 2
              && dict.hasEntry(pair.get(0), pair.get(1));
    };
  }

  @Override
  protected JacIterator iterate() {
    return new Cursor(dict.table, part, dict.table.first(), 1);
  }

  @Override
  protected @Nullable Boolean compare(Comparison comparison, Object other) {
    boolean setLike =
        other instanceof JacSet || (other instanceof DictView view && view.part != Part.VALUES);
    return (part != Part.VALUES && setLike) ? JacSet.compareAsSets(comparison, this, other) : null;
  }

  @Override
  protected @Nullable Object operate(Operator operator, Object left, Object right) {
    return part != Part.VALUES && JacSet.isSetOperator(operator)
        ? JacSet.from(left).combine(operator, JacSet.from(right))
        : null;
  }

  @Override
  protected String repr() {
    return Text.unlessNested(
        this, "...", () -> type().name() + "(" + JacList.from(this).repr() + ")");
  }

  private static @Nullable Object member(JacType type, String name) {
    Member<DictView> member = new Member<>(type, DictView.class, name);
    return switch (name) {
      case "isdisjoint" ->
          member.method("other", (view, other) -> JacSet.from(view).isDisjoint(other));
      case "__reversed__" -> member.method(DictView::reversed);
      default -> ProtocolMethods.ofCollection(type, name);
    };
  }

  private static final class Cursor extends JacIterator {
    private final OrderedTable table;
    private final Part part;
    private final int step;
    private final int size;
    private int next;
    private int left;

    Cursor(OrderedTable table, Part part, int start, int step) {
      this.table = table;
      this.part = part;
      this.step = step;
      this.size = table.size();
      this.next = start;
      this.left = size;
    }

    @Override
    public @Nullable Object next() {
      if (left < 0) {
        return null;
      }
      if (table.size() != size) {
        throw Errors.runtimeError("dictionary changed size during iteration");
      }
      while (next >= 0 && next < table.end()) {
        Object key = table.keyAt(next);
        Object value = table.valueAt(next);
        next += step;
        if (key != null && value != null) {
          return item(key, value);
        }
      }
      left = -1;
      return null;
    }

    private Object item(Object key, Object value) {
      if (left-- == 0) {
        throw Errors.runtimeError("dictionary keys changed during iteration");
      }
      return switch (part) {
        case KEYS -> key;
        case VALUES -> value;
        case ITEMS -> JacTuple.of(key, value);
      };
    }

    @Override
    public JacType type() {
      return typeNamed(
          switch (part) {
            case KEYS -> "dict_keyiterator";
            case VALUES -> "dict_valueiterator";
            case ITEMS -> "dict_itemiterator";
          });
    }
  }
}
