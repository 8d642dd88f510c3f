package dev.strider.lang.builtin;

import static dev.strider.engine.value.None.NONE;

import dev.strider.engine.runtime.Instance;
import dev.strider.engine.runtime.Session;
import dev.strider.lang.value.Arguments;
import dev.strider.lang.value.Attributes;
import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.Calls;
import dev.strider.lang.value.Derived;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.Hashes;
import dev.strider.lang.value.Ints;
import dev.strider.lang.value.JacBytes;
import dev.strider.lang.value.JacCallable;
import dev.strider.lang.value.JacException;
import dev.strider.lang.value.JacList;
import dev.strider.lang.value.JacSet;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.JacValue;
import dev.strider.lang.value.Ops;
import dev.strider.lang.value.Sorting;
import dev.strider.lang.value.Strings;
import dev.strider.lang.value.Text;
import dev.strider.lang.value.Types;
import dev.strider.lang.value.UserType;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** The builtins for text, attributes, types, input and output. */
final class CoreFunctions {
  private CoreFunctions() {}

  static @Nullable Object make(String name) {
    return switch (name) {
      case "print" -> Builtin.variadic(name, Console::print);
      case "input" -> Builtin.of(name, "prompt?", Console::input);
      case "open" -> Builtin.variadic(name, OpenFile::open);
      case "exit", "quit" -> Builtins.exit(name);
      case "len" -> new Length();
      case "repr" -> Builtin.of(name, "obj", value -> Text.repr(value));
      case "ascii" -> Builtin.of(name, "obj", value -> Text.ascii(value));
      case "format" ->
          Builtin.of(
              name,
              "value format_spec?",
              (value, spec) -> Text.format(value, spec == NONE ? "" : Strings.from(spec)));
      case "chr" -> Builtin.of(name, "i", CoreFunctions::character);
      case "ord" -> Builtin.of(name, "c", CoreFunctions::ordinal);
      case "hash" -> Builtin.of(name, "obj", value -> Hashes.of(value));
      case "id" -> Builtin.of(name, "obj", CoreFunctions::identity);
      case "callable" -> Builtin.of(name, "obj", Calls::isCallable);
      case "isinstance" -> Builtin.of(name, "obj class_or_tuple", Types::isInstance);
      case "issubclass" -> Builtin.of(name, "cls class_or_tuple", Types::isSubclass);
      case "getattr" -> Builtin.variadic(name, CoreFunctions::getAttribute);
      case "hasattr" ->
          Builtin.of(
              name,
              "obj name",
              (owner, attribute) -> Attributes.find(owner, attributeName(attribute)) != null);
      case "setattr" ->
          Builtin.of(
              name,
              "obj name value",
              (owner, attribute, value) -> {
                Attributes.set(owner, attributeName(attribute), value);
                return NONE;
              });
      case "delattr" ->
          Builtin.of(
              name,
              "obj name",
              (owner, attribute) -> {
                Attributes.delete(owner, attributeName(attribute));
                return NONE;
              });
      case "vars" -> Builtin.of(name, "obj", CoreFunctions::variables);
      case "dir" -> Builtin.of(name, "obj", CoreFunctions::directory);
      default -> null;
    };
  }

  private static Object character(Object number) {
    int codePoint = Ints.toInt(number);
    if (!Character.isValidCodePoint(codePoint)) {
      throw Errors.valueError("chr() arg not in range(0x110000)");
    }
    return Strings.of(codePoint);
  }

  private static Object ordinal(Object value) {
    Object plain = Derived.unwrap(value);
    if (!(plain instanceof String || plain instanceof JacBytes)) {
      throw Errors.typeError(
          "ord() expected string of length 1, but " + Types.nameOf(value) + " found");
    }
    if (Ops.length(plain) != 1) {
      throw Errors.typeError(
          "ord() expected a character, but string of length " + Ops.length(plain) + " found");
    }
    return plain instanceof String text
        ? (Object) (long) text.codePointAt(0)
        : Ops.getItem(plain, 0L);
  }

  private static Object identity(Object value) {
    // A copy on another member would have another number.
    Session.requireHome();
    return value instanceof JacValue || value instanceof JacException || value instanceof Instance
        ? Identities.of(value)
        : Hashes.of(value);
  }

  private static Object getAttribute(Arguments arguments) {
    Object owner = arguments.expect(2, 3).get(0);
    String name = attributeName(arguments.get(1));
    return arguments.size() == 2
        ? Attributes.get(owner, name)
        : Objects.requireNonNullElse(Attributes.find(owner, name), arguments.get(2));
  }

  private static String attributeName(Object name) {
    if (Derived.unwrap(name) instanceof String text) {
      return text;
    }
    throw Errors.typeError("attribute name must be string, not " + Types.quotedName(name));
  }

  private static Object variables(Object owner) {
    Object attributes = Attributes.find(owner, "__dict__");
    if (attributes == null) {
      throw Errors.typeError("vars() argument must have __dict__ attribute");
    }
    return attributes;
  }

  /** The names that a program gave. Builtin types make their members on demand, and list none. */
  private static Object directory(Object owner) {
    JacSet names =
        JacSet.from(Objects.requireNonNullElse(Attributes.find(owner, "__dict__"), JacTuple.EMPTY));
    for (JacType type : (owner instanceof JacType given ? given : Types.of(owner)).mro()) {
      if (type instanceof UserType user) {
        user.memberNames().forEach(names::add);
      }
    }
    return Sorting.sort(JacList.from(names), NONE, false);
  }

  /** A class of its own, so that the JIT compiler can see through a call of it. */
  private static final class Length extends JacCallable {
    @Override
    public Object call1(Object value) {
      return (long) Ops.length(value);
    }

    @Override
    public Object call(Object[] arguments, String[] keywords) {
      return call1(new Arguments(qualifiedName(), arguments, keywords).bind("obj")[0]);
    }

    @Override
    public String qualifiedName() {
      return "len";
    }
  }
}
