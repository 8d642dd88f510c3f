package dev.strider.engine.value;

import com.google.protobuf.ByteString;
import dev.strider.proto.internal.Atom;
import java.math.BigInteger;
import java.nio.ByteBuffer;
import org.jspecify.annotations.Nullable;

/** The values that are the same Java objects in a running program and at rest. */
public final class Scalars {
  private Scalars() {}

  public static boolean isScalar(Object value) {
    return value instanceof Long
        || value instanceof String
        || value instanceof Double
        || value instanceof Boolean
        || value instanceof None
        || value instanceof BigInteger
        || value instanceof ByteString;
  }

  /** The atom for a scalar, or null for any other value. */
  public static @Nullable Atom encode(Object value) {
    return switch (value) {
      case Long integer -> Atom.newBuilder().setInteger(integer).build();
      case String text -> encodeText(text);
      case Double real -> Atom.newBuilder().setReal(real).build();
      case Boolean truth -> Atom.newBuilder().setTruth(truth).build();
      case None _ -> Atom.newBuilder().setNone(true).build();
      case BigInteger big ->
          Atom.newBuilder().setBigInteger(ByteString.copyFrom(big.toByteArray())).build();
      case ByteString binary -> Atom.newBuilder().setBinary(binary).build();
      default -> null;
    };
  }

  /** The scalar in an atom, or null if the atom is a reference or empty. */
  public static @Nullable Object decode(Atom atom) {
    return switch (atom.getKindCase()) {
      case NONE -> None.NONE;
      case TRUTH -> atom.getTruth();
      case INTEGER -> atom.getInteger();
      case BIG_INTEGER -> new BigInteger(atom.getBigInteger().toByteArray());
      case REAL -> atom.getReal();
      case TEXT -> atom.getText();
      case UTF16_TEXT -> atom.getUtf16Text().asReadOnlyByteBuffer().asCharBuffer().toString();
      case BINARY -> atom.getBinary();
      case CELL, NODE, EDGE, KIND_NOT_SET -> null;
    };
  }

  private static Atom encodeText(String text) {
    if (!hasLoneSurrogate(text)) {
      return Atom.newBuilder().setText(text).build();
    }
    ByteBuffer units = ByteBuffer.allocate(2 * text.length());
    units.asCharBuffer().put(text);
    return Atom.newBuilder().setUtf16Text(ByteString.copyFrom(units)).build();
  }

  private static boolean hasLoneSurrogate(String text) {
    int index = 0;
    while (index < text.length()) {
      int codePoint = text.codePointAt(index);
      if (codePoint >= Character.MIN_SURROGATE && codePoint <= Character.MAX_SURROGATE) {
        return true;
      }
      index += Character.charCount(codePoint);
    }
    return false;
  }
}
