package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** Says where the members of each core type are made. One object serves them all. */
final class BuiltinMembers implements JacType.Members {
  static final BuiltinMembers INSTANCE = new BuiltinMembers();

  /** Lies here so that any other type can be made without waiting for {@link Types}. */
  static final JacType OBJECT = new JacType("builtins", "object", List.of(), INSTANCE);

  @Override
  public @Nullable Object make(JacType type, String name) {
    return switch (type.name()) {
      case "object" -> ObjectMethods.member(type, name);
      case "type" -> TypeMethods.member(type, name);
      case "int" -> IntMethods.member(type, name);
      case "float" -> FloatMethods.member(type, name);
      case "str" -> StrMethods.member(type, name);
      case "bytes", "bytearray" -> BytesMethods.member(type, name);
      case "list" -> SequenceMethods.ofList(type, name);
      case "tuple" -> SequenceMethods.ofTuple(type, name);
      case "dict" -> DictMethods.member(type, name);
      case "set", "frozenset" -> SetMethods.member(type, name);
      case "range" -> JacRange.member(type, name);
      case "slice" -> JacSlice.member(type, name);
      case "function", "builtin_function_or_method" -> JacCallable.member(type, name);
      case "method" -> BoundMethod.member(type, name);
      case "property" -> Property.member(type, name);
      case "generator" -> Generator.member(type, name);
      default -> name.equals(JacType.CONSTRUCTOR) ? constructor(type.name()) : null;
    };
  }

  private static @Nullable Object constructor(String type) {
    return switch (type) {
      case "NoneType" -> Builtin.of(type, () -> NONE);
      case "bool" -> Builtin.of(type, "x?", value -> Ops.truth(value));
      case "staticmethod" -> Builtin.of(type, "function", function -> new StaticMethod(function));
      case "classmethod" -> Builtin.of(type, "function", function -> new ClassMethod(function));
      case "super" -> Builtin.of(type, "type object", Super::of);
      default -> null;
    };
  }
}
