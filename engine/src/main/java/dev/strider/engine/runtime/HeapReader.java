package dev.strider.engine.runtime;

import static java.util.Objects.requireNonNull;

import dev.strider.engine.graph.Ref;
import dev.strider.engine.value.Scalars;
import dev.strider.engine.value.ValueModel;
import dev.strider.proto.internal.Atom;
import dev.strider.proto.internal.Cell;
import dev.strider.proto.internal.Compound;
import dev.strider.proto.internal.InstanceCell;
import dev.strider.proto.internal.NamedAtom;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.jspecify.annotations.Nullable;

/** Turns numbered cells back into values, updating in place those that already exist. */
final class HeapReader {
  private final Session session;
  private final ValueModel model;
  private final NavigableMap<Integer, Cell> cells;
  private final Map<Integer, Object> values;

  /**
   * Makes an empty value for each mutable cell that has none, so that cycles can be closed.
   *
   * @param values the values that exist already, by number; the rest are added to it
   */
  HeapReader(Session session, NavigableMap<Integer, Cell> cells, Map<Integer, Object> values) {
    this.session = session;
    this.model = session.schema().values();
    this.cells = cells;
    this.values = values;
    cells.forEach(
        (number, cell) -> {
          if (cell.hasInstance()) {
            values.computeIfAbsent(number, _ -> blank(cell.getInstance()));
          } else if (model.isMutable(cell.getCompound().getTag())) {
            values.computeIfAbsent(number, _ -> model.blank(cell.getCompound().getTag()));
          }
        });
  }

  /** Gives instances their fields. This goes first, because a set may hash them. */
  void fillInstances() {
    cells.forEach(
        (number, cell) -> {
          if (cell.hasInstance()) {
            fill((Instance) cell(number), cell.getInstance());
          }
        });
  }

  /** Gives the other mutable values their contents, inner ones first. */
  void fillCompounds() {
    for (Map.Entry<Integer, Cell> entry : cells.descendingMap().entrySet()) {
      Compound compound = entry.getValue().getCompound();
      if (entry.getValue().hasCompound() && model.isMutable(compound.getTag())) {
        model.refill(cell(entry.getKey()), all(compound.getItemsList(), Object.class));
      }
    }
  }

  Object cell(int number) {
    Object value = values.get(number);
    if (value == null) {
      Compound immutable = requireNonNull(cells.get(number)).getCompound();
      value = model.build(immutable.getTag(), all(immutable.getItemsList(), Object.class));
      values.put(number, value);
    }
    return value;
  }

  @Nullable Object valueOrNull(Atom atom) {
    return switch (atom.getKindCase()) {
      case CELL -> cell(atom.getCell());
      case NODE -> session.catalog.node(Ref.from(atom.getNode()));
      case EDGE -> session.catalog.edge(atom.getEdge());
      default -> Scalars.decode(atom);
    };
  }

  <T> T value(Atom atom, Class<T> type) {
    return type.cast(requireNonNull(valueOrNull(atom)));
  }

  <T> List<T> all(List<Atom> atoms, Class<T> type) {
    List<T> all = new ArrayList<>(atoms.size());
    for (Atom atom : atoms) {
      all.add(value(atom, type));
    }
    return all;
  }

  private Instance blank(InstanceCell cell) {
    Archetype type = session.schema().archetype(cell.getType());
    if (type == null) {
      throw Catalog.undeclared(cell.getType());
    }
    return Instance.create(type);
  }

  private void fill(Instance instance, InstanceCell cell) {
    List<String> names = instance.type.fieldNames();
    boolean[] given = new boolean[names.size()];
    for (NamedAtom field : cell.getFieldsList()) {
      int slot = names.indexOf(field.getName());
      if (slot >= 0) {
        instance.slots[slot] = valueOrNull(field.getValue());
        given[slot] = true;
      }
    }
    for (int slot = 0; slot < given.length; slot++) {
      if (!given[slot]) {
        instance.slots[slot] = instance.type.defaultValue(slot);
      }
    }
  }
}
