package dev.strider.lang.builtin;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Arguments;
import dev.strider.lang.value.Arithmetic;
import dev.strider.lang.value.Awaitable;
import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.Calls;
import dev.strider.lang.value.Compare;
import dev.strider.lang.value.Coroutine;
import dev.strider.lang.value.EnumType;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.ExceptionTypes;
import dev.strider.lang.value.Ints;
import dev.strider.lang.value.JacException;
import dev.strider.lang.value.JacIterator;
import dev.strider.lang.value.JacList;
import dev.strider.lang.value.JacRange;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.Ops;
import dev.strider.lang.value.Sorting;
import dev.strider.lang.value.SpecialMethods;
import dev.strider.lang.value.Types;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The builtins that make iterators, or run through them. */
final class IterationFunctions {
  private IterationFunctions() {}

  static @Nullable Object make(String name) {
    return switch (name) {
      case "iter" -> Builtin.variadic(name, IterationFunctions::iterator);
      case "next" -> Builtin.variadic(name, IterationFunctions::next);
      case "aiter" -> Builtin.of(name, "iterable", iterable -> Calls.method(iterable, "__aiter__"));
      case "anext" -> Builtin.variadic(name, IterationFunctions::nextAwaitable);
      case "enumerate" -> Builtin.of(name, "iterable start?", IterationFunctions::enumerate);
      case "zip" -> Builtin.variadic(name, IterationFunctions::zip);
      case "map" -> Builtin.variadic(name, IterationFunctions::map);
      case "filter" -> Builtin.of(name, "function iterable", IterationFunctions::filter);
      case "reversed" -> Builtin.of(name, "sequence", IterationFunctions::reversed);
      case "sorted" ->
          Builtin.of(
              name,
              "iterable key? reverse?",
              (items, key, reverse) -> Sorting.sort(JacList.from(items), key, Ops.truth(reverse)));
      case "any" -> Builtin.of(name, "iterable", items -> hasItemThatIs(true, items));
      case "all" -> Builtin.of(name, "iterable", items -> !hasItemThatIs(false, items));
      case "min", "max" -> new Extreme(name.equals("max"));
      default -> null;
    };
  }

  private static Object iterator(Arguments arguments) {
    Object source = arguments.expect(1, 2).get(0);
    if (arguments.size() == 1) {
      return Objects.requireNonNullElseGet(
          SpecialMethods.call(source, "__iter__"), () -> Ops.iterate(source));
    }
    Object sentinel = arguments.get(1);
    return JacIterator.of(
        "callable_iterator",
        () -> {
          Object item = Calls.call0(source);
          return Compare.sameOrEqual(item, sentinel) ? null : item;
        });
  }

  private static Object next(Arguments arguments) {
    Object source = arguments.expect(1, 2).get(0);
    JacIterator iterator = SpecialMethods.asIterator(source);
    if (iterator == null) {
      throw Errors.typeError(Types.quotedName(source) + " object is not an iterator");
    }
    if (arguments.size() == 2) {
      return Objects.requireNonNullElse(iterator.next(), arguments.get(1));
    }
    return source instanceof JacIterator ? iterator.nextOrStop() : Calls.method(source, "__next__");
  }

  private static Object nextAwaitable(Arguments arguments) {
    Object step = Calls.method(arguments.expect(1, 2).get(0), "__anext__");
    return arguments.size() == 1
        ? step
        : new Coroutine(
            "anext",
            () ->
                Objects.requireNonNullElse(
                    Errors.until(ExceptionTypes.STOP_ASYNC_ITERATION, () -> Awaitable.await(step)),
                    arguments.get(1)));
  }

  private static Object enumerate(Object iterable, Object start) {
    JacIterator items = Ops.iterate(iterable);
    return new JacIterator() {
      private Object index = start == NONE ? 0L : Ints.index(start);

      @Override
      public @Nullable Object next() {
        Object item = items.next();
        if (item == null) {
          return null;
        }
        JacTuple pair = JacTuple.of(index, item);
        index = Arithmetic.add(index, 1L);
        return pair;
      }

      @Override
      public JacType type() {
        return typeNamed("enumerate");
      }
    };
  }

  private static Object zip(Arguments arguments) {
    boolean strict = Ops.truth(arguments.allowKeywords("strict").keyword("strict", false));
    JacIterator[] sources = iterateAll(arguments.positional());
    return JacIterator.of(
        "zip",
        () -> {
          Object[] row = nextRow(sources, strict);
          return row == null || row.length == 0 ? null : JacTuple.of(row);
        });
  }

  private static Object map(Arguments arguments) {
    if (arguments.allowKeywords().size() < 2) {
      throw Errors.typeError("map() must have at least two arguments.");
    }
    Object function = arguments.get(0);
    JacIterator[] sources = iterateAll(arguments.positional().subList(1, arguments.size()));
    return JacIterator.of(
        "map",
        () -> {
          Object[] row = nextRow(sources, false);
          return row == null
              ? null
              : row.length == 1
                  ? Calls.call1(function, row[0])
                  : Calls.call(function, row, Calls.NO_KEYWORDS);
        });
  }

  private static JacIterator[] iterateAll(List<Object> iterables) {
    JacIterator[] iterators = new JacIterator[iterables.size()];
    for (int i = 0; i < iterators.length; i++) {
      iterators[i] = Ops.iterate(iterables.get(i));
    }
    return iterators;
  }

  private static Object @Nullable [] nextRow(JacIterator[] sources, boolean strict) {
    Object[] row = new Object[sources.length];
    for (int i = 0; i < row.length; i++) {
      Object item = sources[i].next();
      if (item == null) {
        if (strict) {
          requireAllEnded(sources, i);
        }
        return null;
      }
      row[i] = item;
    }
    return row;
  }

  private static void requireAllEnded(JacIterator[] sources, int ended) {
    if (ended > 0) {
      throw uneven(ended, "shorter");
    }
    for (int i = 1; i < sources.length; i++) {
      if (sources[i].next() != null) {
        throw uneven(i, "longer");
      }
    }
  }

  private static JacException uneven(int index, String how) {
    return Errors.valueError(
        "zip() argument "
            + (index + 1)
            + " is "
            + how
            + " than argument"
            + (index == 1 ? " 1" : "s 1-" + index));
  }

  private static Object filter(Object test, Object iterable) {
    JacIterator items = Ops.iterate(iterable);
    return JacIterator.of(
        "filter",
        () -> {
          Object item = items.next();
          while (item != null && !Ops.truth(test == NONE ? item : Calls.call1(test, item))) {
            item = items.next();
          }
          return item;
        });
  }

  private static Object reversed(Object sequence) {
    if (sequence instanceof JacRange range) {
      return Ops.iterate(range.reversed());
    }
    if (sequence instanceof EnumType) {
      return reversed(JacList.from(sequence));
    }
    JacType type = Types.of(sequence);
    if (type.lookup("__reversed__") != null) {
      return Calls.method(sequence, "__reversed__");
    }
    if (type.lookup("__getitem__") == null) {
      throw Errors.typeError(Types.quotedName(sequence) + " object is not reversible");
    }
    return new JacIterator() {
      private long left = Ops.length(sequence);

      @Override
      public @Nullable Object next() {
        return left > 0 && left <= Ops.length(sequence) ? Ops.getItem(sequence, --left) : null;
      }

      @Override
      public JacType type() {
        return typeNamed(sequence instanceof JacList ? "list_reverseiterator" : "reversed");
      }
    };
  }

  private static boolean hasItemThatIs(boolean truth, Object iterable) {
    JacIterator items = Ops.iterate(iterable);
    for (Object item = items.next(); item != null; item = items.next()) {
      if (Ops.truth(item) == truth) {
        return true;
      }
    }
    return false;
  }
}
