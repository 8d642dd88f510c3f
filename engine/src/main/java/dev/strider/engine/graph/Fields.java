package dev.strider.engine.graph;

import com.google.protobuf.ByteString;
import dev.strider.engine.value.Frozen;
import dev.strider.engine.value.Scalars;
import dev.strider.proto.internal.Atom;
import dev.strider.proto.internal.StoredField;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The stored fields of a node or an edge: scalars and {@link Frozen} values. They go by name, so a
 * field that the program does not declare is kept as it is.
 */
public final class Fields {
  public static final Fields EMPTY = new Fields(new Object[0]);

  /** Names and values in turn: most nodes are small, and there are millions of them. */
  private final Object[] entries;

  private Fields(Object[] entries) {
    this.entries = entries;
  }

  public static Fields from(List<StoredField> stored) {
    return EMPTY.with(stored);
  }

  /** The stored form of a value at rest. Null stands for removing the field. */
  public static StoredField encode(String name, @Nullable Object value) {
    if (value instanceof Frozen frozen) {
      return frozen.decode().toBuilder().setName(name).build();
    }
    StoredField.Builder field = StoredField.newBuilder().setName(name);
    Atom scalar = value == null ? null : Scalars.encode(value);
    return scalar == null ? field.build() : field.setValue(scalar).build();
  }

  public @Nullable Object get(String name) {
    for (int i = 0; i < entries.length; i += 2) {
      if (name.equals(entries[i])) {
        return entries[i + 1];
      }
    }
    return null;
  }

  /** These fields after the given ones were set or, having no value, removed. */
  public Fields with(List<StoredField> changes) {
    if (changes.isEmpty()) {
      return this;
    }
    Map<Object, Object> values = new LinkedHashMap<>();
    for (int i = 0; i < entries.length; i += 2) {
      values.put(entries[i], entries[i + 1]);
    }
    for (StoredField change : changes) {
      if (change.hasValue()) {
        Object scalar = Scalars.decode(change.getValue());
        values.put(change.getName().intern(), scalar != null ? scalar : Frozen.of(change));
      } else {
        values.remove(change.getName());
      }
    }
    Object[] changed = new Object[2 * values.size()];
    int next = 0;
    for (Map.Entry<Object, Object> entry : values.entrySet()) {
      changed[next++] = entry.getKey();
      changed[next++] = entry.getValue();
    }
    return new Fields(changed);
  }

  /** Roughly the heap that the fields take. */
  public long bytes() {
    long bytes = 16L * entries.length;
    for (int i = 1; i < entries.length; i += 2) {
      bytes +=
          switch (entries[i]) {
            case String text -> text.length();
            case ByteString binary -> binary.size();
            case Frozen frozen -> frozen.encoded().size();
            default -> 0;
          };
    }
    return bytes;
  }

  public List<StoredField> toProto() {
    List<StoredField> stored = new ArrayList<>(entries.length / 2);
    for (int i = 0; i < entries.length; i += 2) {
      stored.add(encode((String) entries[i], entries[i + 1]));
    }
    return stored;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Fields fields && Arrays.equals(entries, fields.entries);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(entries);
  }

  @Override
  public String toString() {
    return Arrays.toString(entries);
  }
}
