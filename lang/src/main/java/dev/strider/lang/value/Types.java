package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import dev.strider.engine.runtime.Instance;
import java.math.BigInteger;
import java.util.List;

/** The builtin types, and questions about the type of any value. */
public final class Types {
  public static final JacType OBJECT = BuiltinMembers.OBJECT;
  public static final JacType TYPE = core("type");
  public static final JacType NONE_TYPE = core("NoneType");
  public static final JacType INT = core("int");
  public static final JacType BOOL = JacType.builtin("bool", BuiltinMembers.INSTANCE, INT);
  public static final JacType FLOAT = core("float");
  public static final JacType STR = core("str");
  public static final JacType BYTES = core("bytes");
  public static final JacType BYTE_ARRAY = core("bytearray");
  public static final JacType LIST = core("list");
  public static final JacType TUPLE = core("tuple");
  public static final JacType DICT = core("dict");
  public static final JacType SET = core("set");
  public static final JacType FROZEN_SET = core("frozenset");
  public static final JacType RANGE = core("range");
  public static final JacType SLICE = core("slice");
  public static final JacType FUNCTION = core("function");
  public static final JacType BUILTIN_FUNCTION = core("builtin_function_or_method");
  public static final JacType METHOD = core("method");
  public static final JacType PROPERTY = core("property");
  public static final JacType STATIC_METHOD = core("staticmethod");
  public static final JacType CLASS_METHOD = core("classmethod");
  public static final JacType SUPER = core("super");
  public static final JacType MODULE = core("module");
  public static final JacType GENERATOR = core("generator");

  private Types() {}

  private static JacType core(String name) {
    return JacType.builtin(name, BuiltinMembers.INSTANCE);
  }

  public static JacType of(Object value) {
    if (value instanceof Instance instance) {
      return instance.type() instanceof UserType type ? type : OBJECT;
    }
    if (value instanceof JacValue other) {
      return other.type();
    }
    if (value instanceof String) {
      return STR;
    }
    if (value instanceof Long || value instanceof BigInteger) {
      return INT;
    }
    if (value instanceof Double) {
      return FLOAT;
    }
    if (value instanceof Boolean) {
      return BOOL;
    }
    if (value instanceof JacException exception) {
      return exception.type();
    }
    if (value == NONE) {
      return NONE_TYPE;
    }
    throw new IllegalArgumentException("not a Jac value: " + value.getClass().getName());
  }

  /** The name of a value's type, as error messages give it. */
  public static String nameOf(Object value) {
    JacType type = of(value);
    return type.module().equals("datetime") ? type.fullName() : type.name();
  }

  public static String quotedName(Object value) {
    return "'" + nameOf(value) + "'";
  }

  /** Takes a type, a union, or a tuple of either. */
  public static boolean isInstance(Object value, Object types) {
    return matches(of(value), types, "isinstance");
  }

  public static boolean isSubclass(Object type, Object types) {
    if (!(type instanceof JacType subtype)) {
      throw Errors.typeError("issubclass() arg 1 must be a class");
    }
    return matches(subtype, types, "issubclass");
  }

  private static boolean matches(JacType subtype, Object types, String function) {
    if (types instanceof JacType type) {
      return subtype.isSubtypeOf(type);
    }
    return switch (types) {
      case JacTuple tuple -> matchesAny(subtype, tuple.asList(), function);
      case TypeUnion union -> matchesAny(subtype, union.members(), function);
      case GenericAlias _ ->
          throw Errors.typeError(function + "() argument 2 cannot be a parameterized generic");
      default ->
          throw Errors.typeError(
              function + "() arg 2 must be a type, a tuple of types, or a union");
    };
  }

  private static boolean matchesAny(JacType subtype, List<Object> choices, String function) {
    for (Object choice : choices) {
      if (matches(subtype, choice, function)) {
        return true;
      }
    }
    return false;
  }
}
