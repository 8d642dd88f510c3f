package dev.strider.lang.stdlib;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.Calls;
import dev.strider.lang.value.Codec;
import dev.strider.lang.value.Derived;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.JacBytes;
import dev.strider.lang.value.Types;
import org.jspecify.annotations.Nullable;

/** The module {@code json}. A JSON library would not give Python's layout, hooks or messages. */
final class JsonModule {
  private JsonModule() {}

  static @Nullable Object make(String name) {
    return switch (name) {
      case "dumps" ->
          Builtin.variadic(name, arguments -> new JsonWriter(arguments).write(arguments.get(0)));
      case "dump" ->
          Builtin.variadic(
              name,
              arguments -> {
                Calls.method(
                    arguments.get(1), "write", new JsonWriter(arguments).write(arguments.get(0)));
                return NONE;
              });
      case "loads" ->
          Builtin.variadic(
              name, arguments -> new JsonReader(text(arguments.get(0)), arguments).read());
      case "load" ->
          Builtin.variadic(
              name,
              arguments ->
                  new JsonReader(text(Calls.method(arguments.get(0), "read")), arguments).read());
      case "JSONDecodeError" -> JsonReader.DECODE_ERROR;
      default -> null;
    };
  }

  private static String text(Object document) {
    return switch (Derived.unwrap(document)) {
      case String text -> text;
      case JacBytes bytes -> Codec.of(NONE, NONE).decode(bytes.toArray());
      default ->
          throw Errors.typeError(
              "the JSON object must be str, bytes or bytearray, not " + Types.nameOf(document));
    };
  }
}
