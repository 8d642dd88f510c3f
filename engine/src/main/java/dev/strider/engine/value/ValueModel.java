package dev.strider.engine.value;

import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Takes a language's values apart and puts them together again, so that the engine can store them,
 * carry them between members and show them to clients.
 *
 * <p>The engine itself handles instances and the scalars: {@link None}, {@code Boolean}, {@code
 * Long}, {@code BigInteger} (only outside the range of a long), {@code Double}, {@code String} and
 * protobuf's {@code ByteString}. A value put together from its parts must behave like the original,
 * iteration order included, and must open to the same parts.
 */
public interface ValueModel {
  /** The parts of a value, or null if it cannot leave this process: a function, an open file. */
  @Nullable Parts open(Object value);

  /** Whether values with this tag can change in place. */
  boolean isMutable(String tag);

  /** Makes a value whose tag is not mutable. */
  Object build(String tag, List<Object> items);

  /** Makes an empty value whose tag is mutable. */
  Object blank(String tag);

  /** Replaces the contents of a mutable value, in place. */
  void refill(Object value, List<Object> items);

  /** The value as the language prints it. */
  String text(Object value);

  /** The name of the value's type, for error messages. */
  String typeName(Object value);

  /** The items of a value that clients receive as a stream (a generator), or else null. */
  @Nullable Iterator<Object> stream(Object value);
}
