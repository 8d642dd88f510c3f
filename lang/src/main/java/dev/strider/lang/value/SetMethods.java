package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/** The members of {@code set} and {@code frozenset}. */
final class SetMethods {
  private SetMethods() {}

  static @Nullable Object member(JacType type, String name) {
    Member<JacSet> member = new Member<>(type, JacSet.class, name);
    boolean frozen = type == Types.FROZEN_SET;
    return switch (name) {
      case JacType.CONSTRUCTOR ->
          Builtin.variadic(
              type.name(),
              arguments ->
                  frozen
                      ? JacSet.frozen(SequenceMethods.source(arguments))
                      : JacSet.from(SequenceMethods.source(arguments)));
      case "copy" -> member.method(JacSet::copy);
      case "union" -> combining(member, Operator.OR);
      case "intersection" -> combining(member, Operator.AND);
      case "difference" -> combining(member, Operator.SUBTRACT);
      case "symmetric_difference" ->
          member.method("other", (set, other) -> set.combine(Operator.XOR, asSet(other)));
      case "issubset" ->
          member.method(
              "other", (set, other) -> JacSet.compareAsSets(Comparison.LE, set, asSet(other)));
      case "issuperset" ->
          member.method(
              "other", (set, other) -> JacSet.compareAsSets(Comparison.GE, set, asSet(other)));
      case "isdisjoint" -> member.method("other", JacSet::isDisjoint);
      case "__len__", "__iter__", "__contains__" -> ProtocolMethods.ofCollection(type, name);
      default -> frozen ? null : mutator(member, name);
    };
  }

  private static @Nullable Object mutator(Member<JacSet> member, String name) {
    return switch (name) {
      case "add" -> member.action("element", JacSet::add);
      case "discard" -> member.action("element", JacSet::remove);
      case "remove" ->
          member.action(
              "element",
              (set, item) -> {
                if (!set.remove(item)) {
                  throw Errors.keyError(item);
                }
              });
      case "pop" -> member.method(SetMethods::pop);
      case "clear" -> member.action(JacSet::clear);
      case "__init__", "update" -> absorbing(member, Operator.OR);
      case "intersection_update" -> absorbing(member, Operator.AND);
      case "difference_update" -> absorbing(member, Operator.SUBTRACT);
      case "symmetric_difference_update" ->
          member.action("other", (set, other) -> set.absorb(Operator.XOR, asSet(other)));
      default -> null;
    };
  }

  private static Builtin combining(Member<JacSet> member, Operator operator) {
    return member.variadic(
        (set, arguments) -> {
          JacSet result = arguments.allowKeywords().size() == 0 ? set.copy() : set;
          for (Object other : arguments.positional()) {
            result = result.combine(operator, asSet(other));
          }
          return result;
        });
  }

  private static Builtin absorbing(Member<JacSet> member, Operator operator) {
    return member.variadic(
        (set, arguments) -> {
          for (Object other : arguments.allowKeywords().positional()) {
            if (operator == Operator.OR) {
              set.addAll(other);
            } else {
              set.absorb(operator, asSet(other));
            }
          }
          return NONE;
        });
  }

  private static JacSet asSet(Object iterable) {
    return iterable instanceof JacSet set ? set : JacSet.from(iterable);
  }

  private static Object pop(JacSet set) {
    while (true) {
      Object item = set.first();
      if (item == null) {
        throw Errors.keyError("pop from an empty set");
      }
      // Another thread may have taken it first.
      if (set.remove(item)) {
        return item;
      }
    }
  }
}
