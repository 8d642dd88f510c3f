package dev.strider.lang.stdlib;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.GenericAlias;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.JacValue;
import dev.strider.lang.value.Strings;
import dev.strider.lang.value.TypeUnion;
import dev.strider.lang.value.Types;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** The module {@code typing}. Nothing checks annotations, so most of its names are only markers. */
final class TypingModule {
  private TypingModule() {}

  static @Nullable Object make(String name) {
    return switch (name) {
      case "TYPE_CHECKING" -> false;
      case "List" -> Types.LIST;
      case "Dict" -> Types.DICT;
      case "Set" -> Types.SET;
      case "FrozenSet" -> Types.FROZEN_SET;
      case "Tuple" -> Types.TUPLE;
      case "Type" -> Types.TYPE;
      case "Text" -> Types.STR;
      case "Optional" -> new UnionForm(name, List.of(NONE));
      case "Union" -> new UnionForm(name, List.of());
      case "Any",
          "AnyStr",
          "Annotated",
          "AsyncGenerator",
          "AsyncIterable",
          "AsyncIterator",
          "Awaitable",
          "Callable",
          "ClassVar",
          "Collection",
          "Concatenate",
          "Container",
          "Coroutine",
          "DefaultDict",
          "Deque",
          "Final",
          "Generator",
          "Generic",
          "Hashable",
          "IO",
          "Iterable",
          "Iterator",
          "Literal",
          "LiteralString",
          "Mapping",
          "MutableMapping",
          "MutableSequence",
          "MutableSet",
          "Never",
          "NoReturn",
          "NotRequired",
          "Protocol",
          "Required",
          "Self",
          "Sequence",
          "Sized",
          "TextIO",
          "TypeAlias",
          "TypeGuard",
          "Unpack" ->
          JacType.plain("typing." + name);
      case "TypeVar", "ParamSpec" ->
          Builtin.variadic(name, arguments -> JacType.plain(Strings.from(arguments.get(0))));
      case "NewType" ->
          Builtin.of(name, "name tp", (typeName, _) -> identity(Strings.from(typeName)));
      case "cast" -> Builtin.of(name, "typ val", (_, value) -> value);
      case "final", "overload", "override", "no_type_check" -> identity(name);
      case "get_origin" ->
          Builtin.of(
              name, "tp", type -> type instanceof GenericAlias alias ? alias.origin() : NONE);
      case "get_args" ->
          Builtin.of(
              name,
              "tp",
              type ->
                  JacTuple.copyOf(
                      type instanceof GenericAlias alias
                          ? alias.arguments()
                          : type instanceof TypeUnion union ? union.members() : List.of()));
      default -> null;
    };
  }

  private static Builtin identity(String name) {
    return Builtin.of(name, "value", value -> value);
  }

  /** Subscripting it makes a union. */
  private static final class UnionForm extends JacValue {
    private static final JacType TYPE = JacType.plain("typing._SpecialForm");

    private final String name;
    private final List<Object> implied;

    UnionForm(String name, List<Object> implied) {
      this.name = name;
      this.implied = implied;
    }

    @Override
    protected Object getItem(Object key) {
      List<Object> choices =
          new ArrayList<>(key instanceof JacTuple tuple ? tuple.asList() : List.of(key));
      choices.addAll(implied);
      return TypeUnion.of(choices);
    }

    @Override
    public JacType type() {
      return TYPE;
    }

    @Override
    protected String repr() {
      return "typing." + name;
    }
  }
}
