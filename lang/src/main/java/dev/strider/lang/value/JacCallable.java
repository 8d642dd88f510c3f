package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/**
 * A value that can be called. The calls of fixed arity need no array, and mean the same as {@link
 * #call}.
 */
public abstract class JacCallable extends JacValue {
  /**
   * Calls with any arguments. Neither array is changed.
   *
   * @param keywords the names of the last arguments
   */
  public abstract Object call(Object[] arguments, String[] keywords);

  public Object call0() {
    return call(Calls.NO_ARGUMENTS, Calls.NO_KEYWORDS);
  }

  public Object call1(Object a) {
    return call(new Object[] {a}, Calls.NO_KEYWORDS);
  }

  public Object call2(Object a, Object b) {
    return call(new Object[] {a, b}, Calls.NO_KEYWORDS);
  }

  public Object call3(Object a, Object b, Object c) {
    return call(new Object[] {a, b, c}, Calls.NO_KEYWORDS);
  }

  public Object call4(Object a, Object b, Object c, Object d) {
    return call(new Object[] {a, b, c, d}, Calls.NO_KEYWORDS);
  }

  /** Whether this takes the instance as its first argument, when it is found on a type. */
  protected boolean isMethod() {
    return false;
  }

  /** The name with those of the types and functions around it. */
  public String qualifiedName() {
    return type().name();
  }

  public String name() {
    String qualifiedName = qualifiedName();
    return qualifiedName.substring(qualifiedName.lastIndexOf('.') + 1);
  }

  @Override
  public JacType type() {
    return Types.BUILTIN_FUNCTION;
  }

  @Override
  protected String repr() {
    return "<built-in function " + name() + ">";
  }

  static @Nullable Object member(JacType type, String name) {
    Member<JacCallable> member = new Member<>(type, JacCallable.class, name);
    return switch (name) {
      case "__name__" -> member.overridable(JacCallable::name);
      case "__qualname__" -> member.overridable(JacCallable::qualifiedName);
      case "__doc__" ->
          member.overridable(
              callable -> callable instanceof JacFunction function ? function.doc() : NONE);
      case "__module__" ->
          member.overridable(
              callable ->
                  callable instanceof JacFunction function ? function.module() : "builtins");
      case "__call__" -> member.variadic((callable, arguments) -> arguments.passTo(callable));
      default -> null;
    };
  }
}
