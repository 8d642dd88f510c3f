package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;
import static java.util.Objects.requireNonNull;

import org.jspecify.annotations.Nullable;

/** The members of {@code type}. */
final class TypeMethods {
  private TypeMethods() {}

  static @Nullable Object member(JacType type, String name) {
    Member<JacType> member = new Member<>(type, JacType.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR ->
          Builtin.of(
              "type",
              "object bases? dict?",
              (value, bases, members) ->
                  bases == NONE ? Types.of(value) : define(value, bases, members));
      case "__name__" -> member.property(JacType::name);
      case "__qualname__" -> member.property(JacType::qualifiedName);
      case "__module__" -> member.property(JacType::module);
      case "__doc__" -> member.overridable(_ -> NONE);
      case "__mro__" -> member.property(self -> JacTuple.copyOf(self.mro()));
      case "__bases__" -> member.property(self -> JacTuple.copyOf(self.bases()));
      case "__base__" ->
          member.property(self -> self.bases().isEmpty() ? NONE : self.bases().getFirst());
      case "__dict__" -> member.property(TypeMethods::declaredMembers);
      case "mro" -> member.method(self -> JacList.copyOf(self.mro()));
      case "__subclasses__" ->
          member.method(
              self ->
                  self instanceof UserType user ? JacList.copyOf(user.subtypes()) : new JacList());
      default -> null;
    };
  }

  private static JacDict declaredMembers(JacType type) {
    JacDict members = new JacDict();
    if (type instanceof UserType user) {
      user.memberNames().forEach(name -> members.put(name, requireNonNull(user.lookup(name))));
    }
    return members;
  }

  private static Object define(Object name, Object bases, Object members) {
    TypeBuilder builder = TypeBuilder.unregistered(TypeBuilder.Form.CLASS, Strings.from(name));
    Ops.iterate(bases).forEach(builder::base);
    JacDict entries = new JacDict();
    entries.putAll(members);
    entries.forEach((key, value) -> builder.member(Strings.from(key), value));
    return builder.build();
  }
}
