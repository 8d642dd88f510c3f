package dev.strider.lang.stdlib;

import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.EnumMember;
import dev.strider.lang.value.EnumType;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.Text;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The module {@code enum}. */
final class EnumModule {
  private EnumModule() {}

  static @Nullable Object make(String name) {
    return switch (name) {
      case "Enum" -> EnumType.ENUM;
      case "IntEnum" -> EnumType.INT_ENUM;
      case "StrEnum" -> EnumType.STR_ENUM;
      case "Flag" -> EnumType.FLAG;
      case "IntFlag" -> EnumType.INT_FLAG;
      case "auto" -> Builtin.of(name, () -> EnumType.AUTO);
      case "unique" -> Builtin.of(name, "enumeration", EnumModule::requireUnique);
      default -> null;
    };
  }

  private static Object requireUnique(Object enumeration) {
    if (!(enumeration instanceof EnumType type)) {
      throw Errors.typeError("unique() needs an enum, not " + Text.repr(enumeration));
    }
    List<String> aliases = new ArrayList<>();
    type.members()
        .forEach(
            (name, value) -> {
              if (value instanceof EnumMember member && !member.name().equals(name)) {
                aliases.add(name + " -> " + member.name());
              }
            });
    if (!aliases.isEmpty()) {
      throw Errors.valueError(
          "duplicate values found in " + Text.repr(type) + ": " + String.join(", ", aliases));
    }
    return type;
  }
}
