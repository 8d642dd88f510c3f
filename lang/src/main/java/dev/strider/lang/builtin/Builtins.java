package dev.strider.lang.builtin;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.ExceptionTypes;
import dev.strider.lang.value.JacException;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.Singleton;
import dev.strider.lang.value.Types;
import org.jspecify.annotations.Nullable;

/** The builtins, each made when a program first names it. */
public final class Builtins {
  private Builtins() {}

  /** The builtin of this name, or null. */
  public static @Nullable Object make(String name) {
    return switch (name) {
      case "object" -> Types.OBJECT;
      case "type" -> Types.TYPE;
      case "bool" -> Types.BOOL;
      case "int" -> Types.INT;
      case "float" -> Types.FLOAT;
      case "str" -> Types.STR;
      case "bytes" -> Types.BYTES;
      case "bytearray" -> Types.BYTE_ARRAY;
      case "list" -> Types.LIST;
      case "tuple" -> Types.TUPLE;
      case "dict" -> Types.DICT;
      case "set" -> Types.SET;
      case "frozenset" -> Types.FROZEN_SET;
      case "range" -> Types.RANGE;
      case "slice" -> Types.SLICE;
      case "property" -> Types.PROPERTY;
      case "staticmethod" -> Types.STATIC_METHOD;
      case "classmethod" -> Types.CLASS_METHOD;
      case "super" -> Types.SUPER;
      case "Ellipsis" -> Singleton.ELLIPSIS;
      case "NotImplemented" -> Singleton.NOT_IMPLEMENTED;
      default ->
          !name.isEmpty() && Character.isUpperCase(name.charAt(0))
              ? ExceptionTypes.find(name)
              : function(name);
    };
  }

  /** A function that raises SystemExit. */
  public static Builtin exit(String name) {
    return Builtin.of(
        name,
        "code?",
        code -> {
          throw new JacException(
              ExceptionTypes.SYSTEM_EXIT, code == NONE ? JacTuple.EMPTY : JacTuple.of(code));
        });
  }

  private static @Nullable Object function(String name) {
    Object function = CoreFunctions.make(name);
    if (function == null) {
      function = IterationFunctions.make(name);
    }
    return function != null ? function : NumberFunctions.make(name);
  }
}
