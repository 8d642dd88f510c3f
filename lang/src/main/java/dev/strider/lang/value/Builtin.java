package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.Supplier;

/**
 * A function or a method written in Java.
 *
 * <p>Its parameters are given as their names with spaces between. One that ends in {@code ?} is
 * optional, and arrives as None when left out. Any of them can be given by keyword.
 */
public final class Builtin extends JacCallable {
  private static final int VARIADIC = -1;

  /** A body of three parameters. */
  @FunctionalInterface
  public interface Of3<A> {
    Object apply(A a, Object b, Object c);
  }

  /** A body of four parameters. */
  @FunctionalInterface
  public interface Of4<A> {
    Object apply(A a, Object b, Object c, Object d);
  }

  private final String qualifiedName;
  private final String[] parameters;
  private final int required;
  private final int accepted;
  private final boolean method;

  /** Takes four arguments whatever the arity, so that a call needs no array. */
  private final Of4<Object> body;

  Builtin(String qualifiedName, String parameters, boolean method, Of4<Object> body) {
    this.qualifiedName = qualifiedName;
    this.parameters = Arguments.names(parameters);
    this.accepted = this.parameters.length;
    this.required = Arguments.countRequired(this.parameters);
    this.method = method;
    this.body = body;
  }

  private Builtin(String qualifiedName, boolean method, Function<Arguments, Object> body) {
    this.qualifiedName = qualifiedName;
    this.parameters = Calls.NO_KEYWORDS;
    this.accepted = VARIADIC;
    this.required = 0;
    this.method = method;
    this.body = (arguments, _, _, _) -> body.apply((Arguments) arguments);
  }

  public static Builtin of(String name, Supplier<Object> body) {
    return new Builtin(name, "", false, (_, _, _, _) -> body.get());
  }

  public static Builtin of(String name, String parameters, Supplier<Object> body) {
    return new Builtin(name, parameters, false, (_, _, _, _) -> body.get());
  }

  public static Builtin of(String name, String parameters, Function<Object, Object> body) {
    return new Builtin(name, parameters, false, (a, _, _, _) -> body.apply(a));
  }

  public static Builtin of(
      String name, String parameters, BiFunction<Object, Object, Object> body) {
    return new Builtin(name, parameters, false, (a, b, _, _) -> body.apply(a, b));
  }

  public static Builtin of(String name, String parameters, Of3<Object> body) {
    return new Builtin(name, parameters, false, (a, b, c, _) -> body.apply(a, b, c));
  }

  public static Builtin of(String name, String parameters, Of4<Object> body) {
    return new Builtin(name, parameters, false, body);
  }

  /** A function that takes its arguments apart by itself. */
  public static Builtin variadic(String name, Function<Arguments, Object> body) {
    return new Builtin(name, false, body);
  }

  static Builtin variadicMethod(String name, Function<Arguments, Object> body) {
    return new Builtin(name, true, body);
  }

  private boolean takes(int count) {
    return count >= required && count <= accepted;
  }

  @Override
  public Object call1(Object a) {
    return takes(1) ? body.apply(a, NONE, NONE, NONE) : super.call1(a);
  }

  @Override
  public Object call2(Object a, Object b) {
    return takes(2) ? body.apply(a, b, NONE, NONE) : super.call2(a, b);
  }

  @Override
  public Object call3(Object a, Object b, Object c) {
    return takes(3) ? body.apply(a, b, c, NONE) : super.call3(a, b, c);
  }

  @Override
  public Object call(Object[] values, String[] keywords) {
    Arguments arguments = new Arguments(qualifiedName, values, keywords);
    if (accepted == VARIADIC) {
      return body.apply(arguments, NONE, NONE, NONE);
    }
    Object[] bound = arguments.bind(parameters, method ? 1 : 0);
    return body.apply(at(bound, 0), at(bound, 1), at(bound, 2), at(bound, 3));
  }

  private static Object at(Object[] bound, int index) {
    return index < bound.length ? bound[index] : NONE;
  }

  @Override
  protected boolean isMethod() {
    return method;
  }

  @Override
  public String qualifiedName() {
    return qualifiedName;
  }
}
