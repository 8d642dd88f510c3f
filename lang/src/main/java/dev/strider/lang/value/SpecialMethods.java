package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/**
 * Python's protocols for values of users' types. The user's special method decides; without one,
 * the builtin value underneath does, if there is one.
 */
public final class SpecialMethods {
  private SpecialMethods() {}

  /** The result of a user's special method, or null if the type has none of that name. */
  public static @Nullable Object call(Object self, String name) {
    JacCallable method = Types.of(self).override(name);
    return method == null ? null : method.call1(self);
  }

  public static @Nullable Object call(Object self, String name, Object argument) {
    JacCallable method = Types.of(self).override(name);
    return method == null ? null : method.call2(self, argument);
  }

  /** As {@code call}, and null too if the method declines with {@code NotImplemented}. */
  static @Nullable Object offer(Object self, String name, Object other) {
    Object result = call(self, name, other);
    return result == Singleton.NOT_IMPLEMENTED ? null : result;
  }

  static boolean truth(Object self) {
    Object result = call(self, "__bool__");
    if (result instanceof Boolean flag) {
      return flag;
    }
    if (result != null) {
      throw Errors.typeError("__bool__ should return bool, returned " + Types.nameOf(result));
    }
    if (Types.of(self).override("__len__") != null) {
      return length(self) > 0;
    }
    Object base = Derived.unwrap(self);
    return base == self || Ops.truth(base);
  }

  static int length(Object self) {
    Object result = call(self, "__len__");
    if (result == null) {
      return Ops.length(base(self, "object of type %s has no len()"));
    }
    int length = Ints.toInt(result);
    if (length < 0) {
      throw Errors.valueError("__len__() should return >= 0");
    }
    return length;
  }

  static Object getItem(Object self, Object key) {
    Object result = call(self, "__getitem__", key);
    if (result == null && Derived.unwrap(self) instanceof JacDict dict && dict.get(key) == null) {
      result = call(self, "__missing__", key);
    }
    return result != null ? result : Ops.getItem(base(self, "%s object is not subscriptable"), key);
  }

  static void setItem(Object self, Object key, Object value) {
    JacCallable method = Types.of(self).override("__setitem__");
    if (method != null) {
      method.call3(self, key, value);
    } else {
      Ops.setItem(base(self, "%s object does not support item assignment"), key, value);
    }
  }

  static void deleteItem(Object self, Object key) {
    if (call(self, "__delitem__", key) == null) {
      Ops.deleteItem(base(self, "%s object doesn't support item deletion"), key);
    }
  }

  static boolean contains(Object self, Object item) {
    Object result = call(self, "__contains__", item);
    if (result != null) {
      return Ops.truth(result);
    }
    Object base = Derived.unwrap(self);
    if (base != self) {
      return Ops.contains(base, item);
    }
    if (!Ops.isIterable(self)) {
      throw Errors.typeError("argument of type " + Types.quotedName(self) + " is not iterable");
    }
    JacIterator items = Ops.iterate(self);
    for (Object next = items.next(); next != null; next = items.next()) {
      if (Compare.sameOrEqual(next, item)) {
        return true;
      }
    }
    return false;
  }

  static long hash(Object self) {
    if (Types.of(self) instanceof UserType type && type.lookup("__hash__") == NONE) {
      throw Hashes.unhashable(self);
    }
    Object result = call(self, "__hash__");
    if (result != null) {
      if (!Ints.isInt(result)) {
        throw Errors.typeError("__hash__ method should return an integer");
      }
      return Hashes.of(result);
    }
    Object base = Derived.unwrap(self);
    return base != self ? Hashes.of(base) : self.hashCode();
  }

  static JacIterator iterate(Object self) {
    Object iterator = call(self, "__iter__");
    if (iterator != null) {
      JacIterator adapted = asIterator(iterator);
      if (adapted == null) {
        throw Errors.typeError(
            "iter() returned non-iterator of type " + Types.quotedName(iterator));
      }
      return adapted;
    }
    if (Derived.unwrap(self) == self && Types.of(self).override("__getitem__") != null) {
      return new ByIndex(self);
    }
    return Ops.iterate(base(self, "%s object is not iterable"));
  }

  /** A builtin iterator itself, an adapter for a user's, or null for any other value. */
  public static @Nullable JacIterator asIterator(Object value) {
    if (value instanceof JacIterator iterator) {
      return iterator;
    }
    JacCallable next = Types.of(value).override("__next__");
    return next == null
        ? null
        : JacIterator.of(
            "iterator", () -> Errors.until(ExceptionTypes.STOP_ITERATION, () -> next.call1(value)));
  }

  private static Object base(Object self, String failure) {
    Object base = Derived.unwrap(self);
    if (base == self) {
      throw Errors.typeError(failure.replace("%s", Types.quotedName(self)));
    }
    return base;
  }

  /** Iterates over a value that only has {@code __getitem__}. */
  private static final class ByIndex extends JacIterator {
    private final Object sequence;
    private long index;

    ByIndex(Object sequence) {
      this.sequence = sequence;
    }

    @Override
    public @Nullable Object next() {
      return Errors.until(ExceptionTypes.INDEX_ERROR, () -> Ops.getItem(sequence, index++));
    }
  }
}
