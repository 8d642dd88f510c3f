package dev.strider.lang.value;

import org.jspecify.annotations.Nullable;

/**
 * A value that is neither a scalar, an instance nor an exception.
 *
 * <p>Each method is one of Python's protocols. Unless overridden, it looks for the special method
 * of a user's type, and else fails as Python does. Callers go through {@link Ops} and its fellows.
 */
public abstract class JacValue {
  public abstract JacType type();

  protected String repr() {
    return Text.userRepr(this);
  }

  protected String str() {
    return Text.userStr(this);
  }

  protected String format(String spec) {
    return Text.userFormat(this, spec);
  }

  protected boolean truth() {
    return SpecialMethods.truth(this);
  }

  protected int length() {
    return SpecialMethods.length(this);
  }

  protected JacIterator iterate() {
    return SpecialMethods.iterate(this);
  }

  protected boolean contains(Object item) {
    return SpecialMethods.contains(this, item);
  }

  protected Object getItem(Object key) {
    return SpecialMethods.getItem(this, key);
  }

  protected void setItem(Object key, Object value) {
    SpecialMethods.setItem(this, key, value);
  }

  protected void deleteItem(Object key) {
    SpecialMethods.deleteItem(this, key);
  }

  protected long hash() {
    return SpecialMethods.hash(this);
  }

  /** The result of {@code this <comparison> other}, or null if this value has no opinion. */
  protected @Nullable Boolean compare(Comparison comparison, Object other) {
    return null;
  }

  /** The result of an operator that has this value on either side, or null if it does not apply. */
  protected @Nullable Object operate(Operator operator, Object left, Object right) {
    return null;
  }

  /** Applies an augmented assignment to this value itself, and says whether it could. */
  protected boolean update(Operator operator, Object right) {
    return false;
  }

  /** The result of a unary operator, or null if it does not apply. */
  protected @Nullable Object operate(Unary operator) {
    return null;
  }

  /** The attributes of this very value, or null if it can have none. */
  protected @Nullable JacDict attributes() {
    return null;
  }

  @Override
  public String toString() {
    return Text.str(this);
  }
}
