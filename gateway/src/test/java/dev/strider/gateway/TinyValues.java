package dev.strider.gateway;

import dev.strider.engine.runtime.ProgramException;
import dev.strider.engine.value.Parts;
import dev.strider.engine.value.ValueModel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The values of a language in which everything with parts is a tag and a list. */
final class TinyValues implements ValueModel {
  /** A value with parts. It compares by identity, so it may hold itself. */
  static final class Compound {
    final String tag;
    final List<Object> items;

    Compound(String tag, Object... items) {
      this.tag = tag;
      this.items = new ArrayList<>(List.of(items));
    }

    @Override
    public String toString() {
      return tag + items;
    }
  }

  /** An error that the program raises. */
  static final class Raised extends ProgramException {
    private static final long serialVersionUID = 1L;

    Raised(String message) {
      super(message, false);
    }

    @Override
    public String errorType() {
      return "ValueError";
    }

    @Override
    public String summary() {
      return getMessage();
    }

    @Override
    public String render() {
      return "/private/app.jac:1:1: " + getMessage();
    }
  }

  @Override
  public @Nullable Parts open(Object value) {
    return value instanceof Compound compound ? new Parts(compound.tag, compound.items) : null;
  }

  @Override
  public boolean isMutable(String tag) {
    return Set.of(Parts.LIST, Parts.SET, Parts.DICT).contains(tag);
  }

  @Override
  public Object build(String tag, List<Object> items) {
    return new Compound(tag, items.toArray());
  }

  @Override
  public Object blank(String tag) {
    return new Compound(tag);
  }

  @Override
  public void refill(Object value, List<Object> items) {
    Compound compound = (Compound) value;
    if (compound.tag.equals(Parts.SET) && items.stream().anyMatch(this::isUnhashable)) {
      throw new Raised("unhashable type");
    }
    compound.items.clear();
    compound.items.addAll(items);
  }

  @Override
  public String text(Object value) {
    return value.toString();
  }

  @Override
  public String typeName(Object value) {
    return value instanceof Compound compound ? compound.tag : value.getClass().getSimpleName();
  }

  @Override
  @SuppressWarnings("unchecked")
  public @Nullable Iterator<Object> stream(Object value) {
    return value instanceof Iterator<?> items ? (Iterator<Object>) items : null;
  }

  private boolean isUnhashable(Object item) {
    return item instanceof Compound compound && isMutable(compound.tag);
  }
}
