package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/** The members of the builtin exceptions. */
final class ExceptionMethods implements JacType.Members {
  @Override
  public @Nullable Object make(JacType type, String name) {
    if (name.equals(JacType.CONSTRUCTOR)) {
      return Builtin.variadic(
          type.name(), arguments -> JacException.unraised(type, positional(arguments)));
    }
    Member<JacException> member = new Member<>(type, JacException.class, name);
    if (type == ExceptionTypes.BASE_EXCEPTION) {
      return common(member, name);
    }
    return switch (type.name() + "." + name) {
      case "StopIteration.value", "SystemExit.code" ->
          member.overridable(self -> argument(self, 0, 1));
      case "OSError.errno" -> member.overridable(self -> argument(self, 0, 2));
      case "OSError.strerror" -> member.overridable(self -> argument(self, 1, 2));
      case "OSError.filename" -> member.overridable(self -> argument(self, 2, 3));
      default -> null;
    };
  }

  private static @Nullable Object common(Member<JacException> member, String name) {
    return switch (name) {
      case "__init__" ->
          member.variadic(
              (self, arguments) -> {
                self.setArguments(positional(arguments));
                return NONE;
              });
      case "args" ->
          member.property(
              JacException::arguments, (self, items) -> self.setArguments(JacTuple.from(items)));
      case "__cause__" ->
          member.property(
              self -> orNone(self.cause()), (self, cause) -> self.setCause(Errors.causeOf(cause)));
      case "__context__" ->
          member.property(
              self -> orNone(self.context()),
              (self, context) -> self.setContext(Errors.causeOf(context)));
      case "__suppress_context__" -> member.property(JacException::suppressesContext);
      case "__traceback__" -> member.overridable(_ -> NONE);
      case "with_traceback" -> member.method("tb", (self, _) -> self);
      case "add_note" -> member.action("note", ExceptionMethods::addNote);
      default -> null;
    };
  }

  private static JacTuple positional(Arguments arguments) {
    return JacTuple.copyOf(arguments.expect(0, Integer.MAX_VALUE).positional());
  }

  private static Object argument(JacException self, int index, int needed) {
    return self.arguments().size() >= needed ? self.arguments().get(index) : NONE;
  }

  private static Object orNone(@Nullable Object value) {
    return value != null ? value : NONE;
  }

  private static void addNote(JacException self, Object note) {
    JacList notes =
        self.attributes().get("__notes__") instanceof JacList list ? list : new JacList();
    notes.append(Strings.from(note));
    self.attributes().put("__notes__", notes);
  }
}
