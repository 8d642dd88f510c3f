package dev.strider.engine.value;

import com.google.protobuf.ByteString;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.strider.proto.internal.StoredField;

/**
 * A stored value that is not a scalar. It stays encoded so that all walkers can share it; each
 * session thaws a copy of its own at the first read.
 */
public record Frozen(ByteString encoded) {
  /** Keeps the value and cells of a field, without its name. */
  public static Frozen of(StoredField field) {
    return new Frozen(field.toBuilder().clearName().build().toByteString());
  }

  public StoredField decode() {
    try {
      return StoredField.parseFrom(encoded);
    } catch (InvalidProtocolBufferException impossible) {
      throw new AssertionError("these bytes were encoded by this process", impossible);
    }
  }
}
