package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The members of {@code dict}. */
final class DictMethods {
  private DictMethods() {}

  static @Nullable Object member(JacType type, String name) {
    Member<JacDict> member = new Member<>(type, JacDict.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR ->
          Builtin.variadic(
              "dict",
              arguments -> {
                JacDict dict = new JacDict();
                update(dict, arguments);
                return dict;
              });
      case "__init__", "update" -> member.variadic(DictMethods::update);
      case "get" ->
          member.method(
              "key default?",
              (dict, key, fallback) -> Objects.requireNonNullElse(dict.get(key), fallback));
      case "setdefault" ->
          member.method("key default?", (dict, key, value) -> dict.table.putIfAbsent(key, value));
      case "pop" -> member.variadic(DictMethods::pop);
      case "popitem" -> member.method(DictMethods::popItem);
      case "keys" -> member.method(dict -> new DictView(dict, DictView.Part.KEYS));
      case "values" -> member.method(dict -> new DictView(dict, DictView.Part.VALUES));
      case "items" -> member.method(dict -> new DictView(dict, DictView.Part.ITEMS));
      case "clear" -> member.action(JacDict::clear);
      case "copy" -> member.method(JacDict::copy);
      case "fromkeys" -> Builtin.of("dict.fromkeys", "iterable value?", DictMethods::fromKeys);
      case "__reversed__" ->
          member.method(dict -> new DictView(dict, DictView.Part.KEYS).reversed());
      default -> ProtocolMethods.ofMutable(type, name);
    };
  }

  private static Object update(JacDict dict, Arguments arguments) {
    if (arguments.size() > 1) {
      throw Errors.typeError("dict expected at most 1 argument, got " + arguments.size());
    }
    if (arguments.size() == 1) {
      dict.merge(arguments.get(0));
    }
    dict.putAll(arguments.keywords());
    return NONE;
  }

  private static Object pop(JacDict dict, Arguments arguments) {
    Object key = arguments.expect(1, 2).get(0);
    Object value = dict.remove(key);
    if (value == null && arguments.size() == 1) {
      throw Errors.keyError(key);
    }
    return value != null ? value : arguments.get(1);
  }

  private static Object popItem(JacDict dict) {
    JacTuple item = dict.table.removeLast();
    if (item == null) {
      throw Errors.keyError("popitem(): dictionary is empty");
    }
    return item;
  }

  private static Object fromKeys(Object keys, Object value) {
    JacDict dict = new JacDict();
    Ops.iterate(keys).forEach(key -> dict.put(key, value));
    return dict;
  }
}
