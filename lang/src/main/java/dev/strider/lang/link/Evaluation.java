package dev.strider.lang.link;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Attributes;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.ExceptionTypes;
import dev.strider.lang.value.JacCallable;
import dev.strider.lang.value.JacList;
import dev.strider.lang.value.JacSlice;
import dev.strider.lang.value.LazyGenerator;
import dev.strider.lang.value.Text;
import org.jspecify.annotations.Nullable;

/** The small steps of expressions that are not worth spelling out in bytecode. */
public final class Evaluation {
  private Evaluation() {}

  public static Object local(@Nullable Object value, String name) {
    if (value == null) {
      throw Errors.of(
          ExceptionTypes.UNBOUND_LOCAL_ERROR,
          "cannot access local variable '" + name + "' where it is not associated with a value");
    }
    return value;
  }

  /** A field of an f-string that has no format. */
  public static String show(Object value) {
    return value instanceof String || value instanceof Long
        ? value.toString()
        : Text.format(value, "");
  }

  /** What {@code owner?.name} finds, or null. */
  public static @Nullable Object findAttribute(Object owner, String name) {
    return owner == NONE ? null : Attributes.find(owner, name);
  }

  public static Object orNone(@Nullable Object value) {
    return value != null ? value : NONE;
  }

  public static Object slice(Object start, Object stop, Object step) {
    return new JacSlice(start, stop, step);
  }

  public static JacList listOfCopy(Object[] items) {
    return JacList.wrap(items.clone());
  }

  /**
   * A generator expression with one {@code for}, which needs no stack of its own.
   *
   * @param step takes items from the iterator until it has a result; null if they run out
   */
  public static Object lazily(Object iterator, JacCallable step) {
    return new LazyGenerator() {
      @Override
      protected @Nullable Object advance() {
        return step.call1(iterator);
      }
    };
  }
}
