package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/** A member of an enum, or a combination of a flag's members. */
public final class EnumMember extends Derived {
  private final EnumType type;
  private final String name;
  private final Object value;

  /** The name is empty for the flag that has no bit set. */
  EnumMember(EnumType type, String name, Object value) {
    super(type, type.builtinBase() == null ? null : value);
    this.type = type;
    this.name = name;
    this.value = value;
    attributes().put("name", name.isEmpty() ? NONE : name);
    attributes().put("_name_", name.isEmpty() ? NONE : name);
    attributes().put("value", value);
    attributes().put("_value_", value);
  }

  public String name() {
    return name;
  }

  public Object value() {
    return value;
  }

  long bits() {
    return Ints.toLong(value);
  }

  @Override
  public EnumType type() {
    return type;
  }

  String inheritedRepr() {
    return "<" + type.name() + (name.isEmpty() ? "" : "." + name) + ": " + Text.repr(value) + ">";
  }

  /** Whether the member prints as its value does, and not by name. */
  boolean printsAsValue() {
    return type.isSubtypeOf(EnumType.INT_ENUM)
        || type.isSubtypeOf(EnumType.STR_ENUM)
        || type.isSubtypeOf(EnumType.INT_FLAG);
  }

  String inheritedStr() {
    if (printsAsValue()) {
      return Text.str(value);
    }
    return type.name() + (name.isEmpty() ? "(" + Text.repr(value) + ")" : "." + name);
  }

  @Override
  protected long hash() {
    // By name, so that it is the same on every member of the cluster.
    return type.builtinBase() == null && type.override("__hash__") == null
        ? name.hashCode()
        : super.hash();
  }

  @Override
  protected boolean truth() {
    return type.isFlag() ? bits() != 0 : super.truth();
  }

  @Override
  protected boolean contains(Object item) {
    if (type.isFlag() && item instanceof EnumMember other && other.type == type) {
      return (other.bits() & ~bits()) == 0;
    }
    return super.contains(item);
  }

  @Override
  protected JacIterator iterate() {
    return type.isFlag()
        ? JacTuple.copyOf(type.canonical().stream().filter(this::contains).toList()).iterate()
        : super.iterate();
  }

  @Override
  protected @Nullable Object operate(Operator operator, Object left, Object right) {
    boolean bitwise =
        operator == Operator.OR || operator == Operator.AND || operator == Operator.XOR;
    Object a = flagBits(left);
    Object b = flagBits(right);
    return type.isFlag() && bitwise && a != null && b != null
        ? type.call1(Arithmetic.apply(operator, a, b))
        : null;
  }

  private @Nullable Object flagBits(Object operand) {
    if (operand instanceof EnumMember member && member.type == type) {
      return member.value;
    }
    return operand instanceof Long && type.isSubtypeOf(EnumType.INT_FLAG) ? operand : null;
  }

  @Override
  protected @Nullable Object operate(Unary operator) {
    return type.isFlag() && operator == Unary.INVERT ? type.call1(type.allBits() & ~bits()) : null;
  }
}
