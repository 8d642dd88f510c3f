package dev.strider.lang;

import dev.strider.engine.program.DeclaredType;
import dev.strider.engine.program.DeclaredType.Shape;
import dev.strider.engine.program.DeclaredType.Simple;
import dev.strider.engine.value.Parts;
import dev.strider.lang.link.Namespace;
import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.Operator;
import dev.strider.lang.value.Attributes;
import dev.strider.lang.value.EnumType;
import dev.strider.lang.value.JacModule;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.UserType;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Reads annotations as the types that a client's values must fit. It runs none of the program. */
final class DeclaredTypes {
  private static final DeclaredType NONE_TYPE = new DeclaredType("None", Simple.NONE);

  private final Namespace namespace;

  DeclaredTypes(Namespace namespace) {
    this.namespace = namespace;
  }

  DeclaredType of(@Nullable Expr annotation) {
    return annotation == null
        ? DeclaredType.ANY
        : new DeclaredType(annotation.span().text(), shape(annotation));
  }

  private Shape shape(Expr annotation) {
    return switch (annotation) {
      case Expr.Literal it when it.value() == Expr.Singleton.NONE -> Simple.NONE;
      case Expr.Binary it when it.operator() == Operator.BIT_OR ->
          union(List.of(of(it.left()), of(it.right())));
      case Expr.Index it -> generic(nameOf(it.owner()), arguments(it.index()));
      default ->
          valueOf(annotation) instanceof UserType type
              ? userType(type)
              : generic(nameOf(annotation), List.of());
    };
  }

  private List<DeclaredType> arguments(Expr index) {
    return index instanceof Expr.Display tuple && tuple.kind() == Expr.Container.TUPLE
        ? tuple.items().stream().map(this::of).toList()
        : List.of(of(index));
  }

  /** What a dotted name, or a name in quotes, refers to; null if nothing. */
  private @Nullable Object valueOf(Expr name) {
    return switch (name) {
      case Expr.Name it -> global(it.id());
      case Expr.Literal it when it.value() instanceof String quoted -> global(quoted);
      case Expr.Attribute it -> {
        Object owner = valueOf(it.owner());
        yield owner instanceof JacModule || owner instanceof JacType
            ? Attributes.find(owner, it.name())
            : null;
      }
      default -> null;
    };
  }

  private @Nullable Object global(String name) {
    Object value = namespace.find(name);
    return value != null ? value : namespace.environment().builtin(name);
  }

  private String nameOf(Expr name) {
    if (valueOf(name) instanceof JacType type) {
      return type.name();
    }
    return switch (name) {
      case Expr.Name it -> it.id();
      case Expr.Attribute it -> it.name();
      default -> "";
    };
  }

  private static Shape generic(String name, List<DeclaredType> arguments) {
    DeclaredType first = arguments.isEmpty() ? DeclaredType.ANY : arguments.getFirst();
    DeclaredType second = arguments.size() < 2 ? DeclaredType.ANY : arguments.get(1);
    return switch (name) {
      case "bool" -> Simple.BOOL;
      case "int" -> Simple.INT;
      case "float" -> Simple.FLOAT;
      case "str" -> Simple.STR;
      case "bytes" -> Simple.BYTES;
      case "UUID" -> Simple.UUID;
      case "date" -> Simple.DATE;
      case "datetime" -> Simple.DATETIME;
      case "list", "List", "Sequence", "Iterable" -> new DeclaredType.Items(Parts.LIST, first);
      case "set", "Set" -> new DeclaredType.Items(Parts.SET, first);
      case "frozenset", "FrozenSet" -> new DeclaredType.Items(Parts.FROZEN_SET, first);
      case "tuple", "Tuple" ->
          arguments.isEmpty() || second.text().equals("...")
              ? new DeclaredType.Items(Parts.TUPLE, first)
              : new DeclaredType.Tuple(arguments);
      case "dict", "Dict", "Mapping" -> new DeclaredType.Mapping(first, second);
      case "Optional" -> union(List.of(first, NONE_TYPE));
      case "Union" -> arguments.isEmpty() ? Simple.ANY : union(arguments);
      case "Annotated" -> first.shape();
      default -> Simple.ANY;
    };
  }

  private static Shape union(List<DeclaredType> choices) {
    List<DeclaredType> flat = new ArrayList<>();
    for (DeclaredType choice : choices) {
      flat.addAll(
          choice.shape() instanceof DeclaredType.Union inner ? inner.choices() : List.of(choice));
    }
    return new DeclaredType.Union(List.copyOf(flat));
  }

  private static Shape userType(UserType type) {
    if (type instanceof EnumType enumeration) {
      return new DeclaredType.Choice(enumeration.members());
    }
    return new DeclaredType.Structure(
        type,
        other -> other instanceof JacType it && it.isSubtypeOf(type),
        () -> Parameters.ofConstructor(type),
        arguments -> Parameters.construct(type, arguments));
  }
}
