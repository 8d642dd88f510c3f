package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/** The members of {@code list} and {@code tuple}. */
final class SequenceMethods {
  private SequenceMethods() {}

  static @Nullable Object ofTuple(JacType type, String name) {
    Member<JacSequence> member = new Member<>(type, JacSequence.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR ->
          Builtin.variadic("tuple", arguments -> JacTuple.from(source(arguments)));
      case "count" -> member.method("value", SequenceMethods::count);
      case "index" -> member.method("value start? stop?", SequenceMethods::index);
      default -> ProtocolMethods.ofSequence(type, name);
    };
  }

  static @Nullable Object ofList(JacType type, String name) {
    Member<JacList> member = new Member<>(type, JacList.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR ->
          Builtin.variadic("list", arguments -> JacList.from(source(arguments)));
      case "__init__" ->
          member.action(
              "iterable?",
              (list, items) ->
                  list.replaceAll(items == NONE ? new Object[0] : JacList.from(items).toArray()));
      case "append" -> member.action("object", JacList::append);
      case "extend" -> member.action("iterable", JacList::extend);
      case "insert" -> member.method("index object", SequenceMethods::insert);
      case "pop" -> member.method("index?", SequenceMethods::pop);
      case "remove" -> member.action("value", SequenceMethods::remove);
      case "clear" -> member.action(list -> list.replaceAll(new Object[0]));
      case "copy" -> member.method(JacList::from);
      case "reverse" -> member.action(list -> list.replaceAll(list.asList().reversed().toArray()));
      case "sort" ->
          member.method(
              "key? reverse?",
              (list, key, reverse) -> {
                Sorting.sort(list, key, Ops.truth(reverse));
                return NONE;
              });
      case "count", "index" -> ofTuple(type, name);
      default -> ProtocolMethods.ofMutable(type, name);
    };
  }

  /** The one optional argument of a collection's constructor. */
  static Object source(Arguments arguments) {
    return arguments.expect(0, 1).get(0, JacTuple.EMPTY);
  }

  private static long count(JacSequence sequence, Object value) {
    long count = 0;
    for (int i = 0; i < sequence.size(); i++) {
      count += Compare.sameOrEqual(sequence.get(i), value) ? 1 : 0;
    }
    return count;
  }

  private static long index(JacSequence sequence, Object value, Object start, Object stop) {
    int size = sequence.size();
    int index =
        sequence.indexOf(value, JacSlice.bound(start, size, 0), JacSlice.bound(stop, size, size));
    if (index < 0) {
      throw Errors.valueError(
          sequence instanceof JacList
              ? Text.repr(value) + " is not in list"
              : "tuple.index(x): x not in tuple");
    }
    return index;
  }

  private static Object insert(JacList list, Object index, Object item) {
    synchronized (list) {
      int position = JacSlice.bound(Ints.index(index), list.size(), 0);
      list.splice(position, position, item);
    }
    return NONE;
  }

  private static Object pop(JacList list, Object index) {
    synchronized (list) {
      if (list.size() == 0) {
        throw Errors.indexError("pop from empty list");
      }
      int position =
          index == NONE ? list.size() - 1 : JacSlice.position(Ints.index(index), list.size());
      if (position < 0) {
        throw Errors.indexError("pop index out of range");
      }
      return list.removeAt(position);
    }
  }

  private static void remove(JacList list, Object value) {
    synchronized (list) {
      int index = list.indexOf(value, 0, list.size());
      if (index < 0) {
        throw Errors.valueError("list.remove(x): x not in list");
      }
      list.removeAt(index);
    }
  }
}
