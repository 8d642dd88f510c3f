package dev.strider.lang.value;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** The members that come after one type in the resolution order of a value's type. */
public final class Super extends JacValue {
  private final JacType after;
  private final Object self;

  private Super(JacType after, Object self) {
    this.after = after;
    this.self = self;
  }

  /** Takes an instance of the defining type, or, in a class method, a subtype of it. */
  public static Super of(Object definingType, Object self) {
    if (!(definingType instanceof JacType after)) {
      throw Errors.typeError(
          "super() argument 1 must be a type, not " + Types.nameOf(definingType));
    }
    if (!(self instanceof JacType type ? type : Types.of(self)).isSubtypeOf(after)) {
      throw Errors.typeError("super(type, obj): obj must be an instance or subtype of type");
    }
    return new Super(after, self);
  }

  @Nullable Object find(String name) {
    JacType type = self instanceof JacType subtype ? subtype : Types.of(self);
    List<JacType> order = type.mro();
    for (int i = order.indexOf(after) + 1; i < order.size(); i++) {
      Binding binding = order.get(i).declared(name);
      if (binding != null) {
        return Descriptor.read(binding.read(), self == type ? null : self, type);
      }
    }
    return null;
  }

  @Override
  public JacType type() {
    return Types.SUPER;
  }
}
