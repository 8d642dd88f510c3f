package dev.strider.lang.value;

import org.jspecify.annotations.Nullable;

/** A method together with its first argument. */
public final class BoundMethod extends JacCallable {
  private final JacCallable function;
  private final Object self;

  public BoundMethod(JacCallable function, Object self) {
    this.function = function;
    this.self = self;
  }

  @Override
  public Object call0() {
    return function.call1(self);
  }

  @Override
  public Object call1(Object a) {
    return function.call2(self, a);
  }

  @Override
  public Object call2(Object a, Object b) {
    return function.call3(self, a, b);
  }

  @Override
  public Object call3(Object a, Object b, Object c) {
    return function.call4(self, a, b, c);
  }

  @Override
  public Object call(Object[] arguments, String[] keywords) {
    return function.call(Calls.prepend(self, arguments), keywords);
  }

  @Override
  public String qualifiedName() {
    return function.qualifiedName();
  }

  @Override
  public JacType type() {
    return function instanceof Builtin ? Types.BUILTIN_FUNCTION : Types.METHOD;
  }

  @Override
  protected @Nullable Boolean compare(Comparison comparison, Object other) {
    if (!comparison.isEquality() || !(other instanceof BoundMethod that)) {
      return null;
    }
    return (function == that.function && Compare.same(self, that.self))
        == (comparison == Comparison.EQ);
  }

  @Override
  protected long hash() {
    return 31L * function.hashCode() + self.hashCode();
  }

  @Override
  protected String repr() {
    return function instanceof Builtin
        ? "<built-in method %s of %s object at %s>"
            .formatted(name(), Types.nameOf(self), Text.address(self))
        : "<bound method %s of %s>".formatted(qualifiedName(), Text.repr(self));
  }

  static @Nullable Object member(JacType type, String name) {
    Member<BoundMethod> member = new Member<>(type, BoundMethod.class, name);
    return switch (name) {
      case "__self__" -> member.property(method -> method.self);
      case "__func__" -> member.property(method -> method.function);
      case "__name__", "__doc__" ->
          member.property(method -> Attributes.get(method.function, name));
      default -> JacCallable.member(type, name);
    };
  }
}
