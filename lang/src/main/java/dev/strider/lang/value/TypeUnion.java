package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The value of {@code A | B}. */
public final class TypeUnion extends JacValue {
  private static final JacType TYPE = JacType.plain("types.UnionType");

  private final List<Object> members;

  private TypeUnion(List<Object> members) {
    this.members = members;
  }

  /** The union of some types, or the type itself if there is only one. None stands for its type. */
  public static Object of(List<Object> choices) {
    JacDict distinct = new JacDict();
    for (Object choice : choices) {
      for (Object member : choice instanceof TypeUnion union ? union.members : List.of(choice)) {
        distinct.put(member == NONE ? Types.NONE_TYPE : member, NONE);
      }
    }
    return distinct.size() == 1
        ? distinct.keys().getFirst()
        : new TypeUnion(List.copyOf(distinct.keys()));
  }

  static @Nullable Object operateOn(Operator operator, Object left, Object right) {
    return operator == Operator.OR && isTypeLike(left) && isTypeLike(right)
        ? of(List.of(left, right))
        : null;
  }

  private static boolean isTypeLike(Object value) {
    return value == NONE
        || value instanceof JacType
        || value instanceof TypeUnion
        || value instanceof GenericAlias;
  }

  /** A type as an annotation spells it. */
  static String spell(Object type) {
    if (type == Types.NONE_TYPE) {
      return "None";
    }
    return type instanceof JacType named
        ? named.fullName()
        : type == Singleton.ELLIPSIS ? "..." : Text.repr(type);
  }

  public List<Object> members() {
    return members;
  }

  @Override
  public JacType type() {
    return TYPE;
  }

  @Override
  protected @Nullable Object operate(Operator operator, Object left, Object right) {
    return operateOn(operator, left, right);
  }

  @Override
  protected @Nullable Boolean compare(Comparison comparison, Object other) {
    if (comparison.isEquality() && other instanceof TypeUnion that) {
      return asSet().compare(comparison, that.asSet());
    }
    return null;
  }

  @Override
  protected long hash() {
    return asSet().hash();
  }

  private JacSet asSet() {
    return JacSet.frozen(JacTuple.copyOf(members));
  }

  @Override
  protected String repr() {
    return String.join(" | ", members.stream().map(TypeUnion::spell).toList());
  }
}
