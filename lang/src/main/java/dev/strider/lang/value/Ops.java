package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.util.Arrays;

/** Truth, length, items and iteration, for any value. */
public final class Ops {
  private Ops() {}

  public static boolean truth(Object value) {
    return value instanceof Boolean flag ? flag : truthOfOther(value);
  }

  private static boolean truthOfOther(Object value) {
    if (value instanceof JacValue other) {
      return other.truth();
    }
    if (value instanceof Long whole) {
      return whole != 0;
    }
    if (value instanceof String text) {
      return !text.isEmpty();
    }
    if (value instanceof Double real) {
      return real != 0;
    }
    return value != NONE && SpecialMethods.truth(value);
  }

  public static int length(Object value) {
    if (value instanceof JacSequence sequence) {
      return sequence.size;
    }
    if (value instanceof String text) {
      return Strings.length(text);
    }
    return value instanceof JacValue other ? other.length() : SpecialMethods.length(value);
  }

  public static boolean contains(Object container, Object item) {
    if (container instanceof JacValue value) {
      return value.contains(item);
    }
    if (container instanceof String text) {
      if (Derived.unwrap(item) instanceof String part) {
        return text.contains(part);
      }
      throw Errors.typeError(
          "'in <string>' requires string as left operand, not " + Types.nameOf(item));
    }
    return SpecialMethods.contains(container, item);
  }

  public static Object getItem(Object container, Object key) {
    if (container instanceof JacSequence sequence
        && key instanceof Long index
        && index >= 0
        && index < sequence.size) {
      return sequence.items[index.intValue()];
    }
    return getOtherItem(container, key);
  }

  private static Object getOtherItem(Object container, Object key) {
    if (container instanceof JacValue value) {
      return value.getItem(key);
    }
    return container instanceof String text
        ? Strings.getItem(text, key)
        : SpecialMethods.getItem(container, key);
  }

  /** The {@code ?[ ]} operator: None for a missing container, key or index. */
  public static Object getItemOrNone(Object container, Object key) {
    try {
      return container == NONE ? NONE : getItem(container, key);
    } catch (JacException error) {
      if (error.is(ExceptionTypes.LOOKUP_ERROR)) {
        return NONE;
      }
      throw error;
    }
  }

  public static void setItem(Object container, Object key, Object value) {
    if (container instanceof JacList list
        && key instanceof Long index
        && index >= 0
        && index < list.size) {
      list.items[index.intValue()] = value;
    } else if (container instanceof JacValue target) {
      target.setItem(key, value);
    } else {
      SpecialMethods.setItem(container, key, value);
    }
  }

  public static void deleteItem(Object container, Object key) {
    if (container instanceof JacValue target) {
      target.deleteItem(key);
    } else {
      SpecialMethods.deleteItem(container, key);
    }
  }

  public static JacIterator iterate(Object iterable) {
    if (iterable instanceof JacValue value) {
      return value.iterate();
    }
    return iterable instanceof String text
        ? Strings.iterate(text)
        : SpecialMethods.iterate(iterable);
  }

  public static boolean isIterable(Object value) {
    JacType type = Types.of(value);
    return value instanceof JacIterator
        || value instanceof EnumType
        || type.lookup("__iter__") != null
        || type.override("__getitem__") != null;
  }

  /** Exactly so many items. The caller must not change the array. */
  public static Object[] unpack(Object iterable, int count) {
    if (iterable instanceof JacTuple tuple && tuple.size == count) {
      return tuple.items;
    }
    JacIterator iterator = iterateToUnpack(iterable);
    Object[] items = new Object[count];
    for (int i = 0; i < count; i++) {
      Object item = iterator.next();
      if (item == null) {
        throw Errors.valueError(
            "not enough values to unpack (expected " + count + ", got " + i + ")");
      }
      items[i] = item;
    }
    if (iterator.next() != null) {
      throw Errors.valueError("too many values to unpack (expected " + count + ")");
    }
    return items;
  }

  /** The first items, a list of those in the middle, and the last items. */
  public static Object[] unpackStarred(Object iterable, int before, int after) {
    JacList all = JacList.from(iterateToUnpack(iterable));
    if (all.size < before + after) {
      throw Errors.valueError(
          "not enough values to unpack (expected at least "
              + (before + after)
              + ", got "
              + all.size
              + ")");
    }
    Object[] items = new Object[before + 1 + after];
    System.arraycopy(all.items, 0, items, 0, before);
    items[before] = JacList.wrap(Arrays.copyOfRange(all.items, before, all.size - after));
    System.arraycopy(all.items, all.size - after, items, before + 1, after);
    return items;
  }

  private static JacIterator iterateToUnpack(Object iterable) {
    if (!isIterable(iterable)) {
      throw Errors.typeError("cannot unpack non-iterable " + Types.nameOf(iterable) + " object");
    }
    return iterate(iterable);
  }
}
