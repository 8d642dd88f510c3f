package dev.strider.engine.runtime;

import dev.strider.engine.value.Parts;
import dev.strider.engine.value.Scalars;
import dev.strider.engine.value.ValueModel;
import dev.strider.proto.internal.Atom;
import dev.strider.proto.internal.Cell;
import dev.strider.proto.internal.Compound;
import dev.strider.proto.internal.EdgeRef;
import dev.strider.proto.internal.InstanceCell;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/** Flattens values into numbered cells, keeping sharing and cycles. It does not recurse. */
final class HeapWriter {
  /** A value cannot be written. Its message is the name of the value's type. */
  static final class Unwritable extends RuntimeException {
    private static final long serialVersionUID = 1L;

    Unwritable(String typeName) {
      super(typeName, null, false, false);
    }
  }

  /** The writer's budget is used up. */
  static final class TooLarge extends RuntimeException {
    private static final long serialVersionUID = 1L;

    TooLarge() {
      super(null, null, false, false);
    }
  }

  /** Receives each cell. It may ask the writer for further atoms. */
  interface Sink {
    void accept(int number, Object value, Cell cell);
  }

  private final ValueModel values;
  private final Predicate<Element> isReferredTo;
  private final IdentityHashMap<Object, Integer> numbers = new IdentityHashMap<>();
  private final Set<Object> met = Collections.newSetFromMap(new IdentityHashMap<>());
  private final Deque<Object> unwritten = new ArrayDeque<>();
  private int nextNumber;
  private long budget = Long.MAX_VALUE;

  /**
   * Starts an empty heap.
   *
   * @param isReferredTo whether a node or an edge is written as a reference, and not as a cell
   */
  HeapWriter(ValueModel values, Predicate<Element> isReferredTo) {
    this.values = values;
    this.isReferredTo = isReferredTo;
  }

  /** Lets values keep the numbers that they had in an earlier heap. */
  void continueFrom(Map<Integer, Object> earlier, int next) {
    earlier.forEach((number, value) -> numbers.put(value, number));
    nextNumber = next;
  }

  /** From here on, more than about this many bytes are {@link TooLarge}. */
  void limitTo(long bytes) {
    budget = bytes;
  }

  void spend(long bytes) {
    budget -= bytes;
    if (budget < 0) {
      throw new TooLarge();
    }
  }

  int nextNumber() {
    return nextNumber;
  }

  /** The values that have become cells. */
  Set<Object> met() {
    return met;
  }

  Atom atom(@Nullable Object value) {
    if (value == null) {
      return Atom.getDefaultInstance();
    }
    Atom atom = Scalars.encode(value);
    if (atom == null) {
      atom =
          value instanceof Element element && isReferredTo.test(element)
              ? reference(element)
              : Atom.newBuilder().setCell(number(value)).build();
    }
    spend(atom.getSerializedSize());
    return atom;
  }

  List<Atom> atoms(Collection<?> items) {
    return items.stream().map(this::atom).toList();
  }

  /** Writes the cells of all values met since the last call, in the order they were met. */
  void drain(Sink sink) {
    for (Object value = unwritten.poll(); value != null; value = unwritten.poll()) {
      sink.accept(number(value), value, cell(value));
    }
  }

  private int number(Object value) {
    if (met.add(value)) {
      unwritten.add(value);
    }
    return numbers.computeIfAbsent(value, _ -> nextNumber++);
  }

  Cell cell(Object value) {
    if (value instanceof Instance instance) {
      InstanceCell.Builder cell = InstanceCell.newBuilder().setType(instance.type.storedName());
      List<String> names = instance.type.fieldNames();
      for (int slot = 0; slot < names.size(); slot++) {
        Object field = instance.slots[slot];
        cell.addFieldsBuilder().setName(names.get(slot)).setValue(atom(field));
      }
      return Cell.newBuilder().setInstance(cell).build();
    }
    Parts parts = values.open(value);
    if (parts == null) {
      throw new Unwritable(values.typeName(value));
    }
    return Cell.newBuilder()
        .setCompound(Compound.newBuilder().setTag(parts.tag()).addAllItems(atoms(parts.items())))
        .build();
  }

  private static Atom reference(Element element) {
    return switch (element) {
      case Node node -> Atom.newBuilder().setNode(node.ref().toProto()).build();
      case Edge edge ->
          Atom.newBuilder()
              .setEdge(
                  EdgeRef.newBuilder()
                      .setId(edge.id().toProto())
                      .setType(edge.type.storedName())
                      .setSource(edge.source().ref().toProto())
                      .setTarget(edge.target().ref().toProto())
                      .setUndirected(edge.undirected))
              .build();
    };
  }
}
