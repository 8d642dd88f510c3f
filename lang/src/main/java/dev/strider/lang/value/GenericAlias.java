package dev.strider.lang.value;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type with arguments, such as {@code list[int]}. Calling it calls the type. */
public final class GenericAlias extends JacCallable {
  private static final JacType TYPE = JacType.builtin("types.GenericAlias", GenericAlias::member);

  private final JacType origin;
  private final JacTuple arguments;

  GenericAlias(JacType origin, Object key) {
    this.origin = origin;
    this.arguments = key instanceof JacTuple tuple ? tuple : JacTuple.of(key);
  }

  public JacType origin() {
    return origin;
  }

  public List<Object> arguments() {
    return arguments.asList();
  }

  @Override
  public Object call(Object[] values, String[] keywords) {
    return origin.call(values, keywords);
  }

  @Override
  public JacType type() {
    return TYPE;
  }

  @Override
  protected Object getItem(Object key) {
    return new GenericAlias(origin, key);
  }

  @Override
  protected @Nullable Object operate(Operator operator, Object left, Object right) {
    return TypeUnion.operateOn(operator, left, right);
  }

  @Override
  protected @Nullable Boolean compare(Comparison comparison, Object other) {
    if (comparison.isEquality() && other instanceof GenericAlias that && origin == that.origin) {
      return arguments.compare(comparison, that.arguments);
    }
    return null;
  }

  @Override
  protected long hash() {
    return origin.hash();
  }

  @Override
  protected String repr() {
    return origin.fullName()
        + "["
        + String.join(", ", arguments().stream().map(TypeUnion::spell).toList())
        + "]";
  }

  static @Nullable Object member(JacType type, String name) {
    Member<GenericAlias> member = new Member<>(type, GenericAlias.class, name);
    return switch (name) {
      case "__origin__" -> member.property(alias -> alias.origin);
      case "__args__" -> member.property(alias -> alias.arguments);
      case "__name__" -> member.property(alias -> alias.origin.name());
      default -> null;
    };
  }
}
