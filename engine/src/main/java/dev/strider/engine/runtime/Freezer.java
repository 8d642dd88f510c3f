package dev.strider.engine.runtime;

import dev.strider.engine.value.Frozen;
import dev.strider.engine.value.Scalars;
import dev.strider.proto.internal.Cell;
import dev.strider.proto.internal.StoredField;
import java.util.HashMap;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Converts between the live value of a field and its value at rest. */
final class Freezer {
  private final Session session;

  Freezer(Session session) {
    this.session = session;
  }

  Object thaw(Frozen frozen) {
    StoredField field = frozen.decode();
    NavigableMap<Integer, Cell> cells = new TreeMap<>();
    field.getCellsList().forEach(cell -> cells.put(cells.size(), cell));
    HeapReader reader = new HeapReader(session, cells, new HashMap<>());
    reader.fillInstances();
    reader.fillCompounds();
    return reader.value(field.getValue(), Object.class);
  }

  /**
   * The value at rest of a slot.
   *
   * @param store is given each unstored node or edge that the value refers to, and must store it
   */
  @Nullable Object freeze(Element element, int slot, Consumer<Element> store) {
    Object value = element.slots[slot];
    try {
      return isAtRest(value) ? value : freeze(value, writer(store));
    } catch (HeapWriter.Unwritable unwritable) {
      throw new GraphException(
          GraphException.Reason.UNSTORABLE,
          "cannot store the field %s.%s: it holds a value of type '%s'"
              .formatted(
                  element.type.name(),
                  element.type.fieldNames().get(slot),
                  unwritable.getMessage()),
          element.type);
    }
  }

  /** The value at rest for a field that stored data lacks. Reading it is not a change. */
  @Nullable Object defaultOf(Element element, int slot) {
    Object value = element.type.defaultValue(slot);
    try {
      return isAtRest(value) ? value : freeze(value, storedOnlyWriter());
    } catch (HeapWriter.Unwritable _) {
      return null;
    }
  }

  /** The live values inside a slot, if it equals what is stored; nothing if it has changed. */
  Optional<Set<Object>> contentsIfUnchanged(Element element, int slot) {
    try {
      HeapWriter writer = storedOnlyWriter();
      return Objects.equals(freeze(element.slots[slot], writer), element.baseline[slot])
          ? Optional.of(writer.met())
          : Optional.empty();
    } catch (HeapWriter.Unwritable _) {
      return Optional.empty();
    }
  }

  boolean differs(Element element) {
    for (int slot = 0; slot < element.baseline.length; slot++) {
      if (element.slots[slot] != element.baseline[slot]
          && contentsIfUnchanged(element, slot).isEmpty()) {
        return true;
      }
    }
    return false;
  }

  private HeapWriter storedOnlyWriter() {
    return writer(
        unstored -> {
          throw new HeapWriter.Unwritable(unstored.type.name());
        });
  }

  private HeapWriter writer(Consumer<Element> store) {
    return new HeapWriter(
        session.schema().values(),
        element -> {
          if (!element.isStored()) {
            store.accept(element);
          }
          return true;
        });
  }

  static boolean isAtRest(@Nullable Object value) {
    return value == null || value instanceof Frozen || Scalars.isScalar(value);
  }

  private static @Nullable Object freeze(@Nullable Object value, HeapWriter writer) {
    if (isAtRest(value)) {
      return value;
    }
    StoredField.Builder field = StoredField.newBuilder().setValue(writer.atom(value));
    writer.drain((_, _, cell) -> field.addCells(cell));
    return Frozen.of(field.build());
  }
}
