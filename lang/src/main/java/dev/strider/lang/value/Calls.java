package dev.strider.lang.value;

/** Calls any value. */
public final class Calls {
  @SuppressWarnings("MutablePublicArray") // An empty array cannot change.
  public static final String[] NO_KEYWORDS = {};

  static final Object[] NO_ARGUMENTS = {};

  private Calls() {}

  public static Object call0(Object callee) {
    return callable(callee).call0();
  }

  public static Object call1(Object callee, Object a) {
    return callable(callee).call1(a);
  }

  public static Object call2(Object callee, Object a, Object b) {
    return callable(callee).call2(a, b);
  }

  public static Object call3(Object callee, Object a, Object b, Object c) {
    return callable(callee).call3(a, b, c);
  }

  public static Object call4(Object callee, Object a, Object b, Object c, Object d) {
    return callable(callee).call4(a, b, c, d);
  }

  /** Calls with keywords, which name the last arguments. */
  public static Object call(Object callee, Object[] arguments, String[] keywords) {
    return callable(callee).call(arguments, keywords);
  }

  /** Calls the attribute of this name. */
  public static Object method(Object receiver, String name, Object... arguments) {
    return call(Attributes.get(receiver, name), arguments, NO_KEYWORDS);
  }

  public static boolean isCallable(Object value) {
    return value instanceof JacCallable || Types.of(value).override("__call__") != null;
  }

  public static JacCallable callable(Object value) {
    return value instanceof JacCallable callable ? callable : callMethod(value);
  }

  private static JacCallable callMethod(Object value) {
    JacCallable method = Types.of(value).override("__call__");
    if (method == null) {
      throw Errors.typeError(Types.quotedName(value) + " object is not callable");
    }
    return new BoundMethod(method, value);
  }

  /** Calls a method, by one of the fast ways if it can. */
  static Object withSelf(JacCallable method, Object self, Object[] arguments, String[] keywords) {
    return switch (keywords.length > 0 ? -1 : arguments.length) {
      case 0 -> method.call1(self);
      case 1 -> method.call2(self, arguments[0]);
      case 2 -> method.call3(self, arguments[0], arguments[1]);
      case 3 -> method.call4(self, arguments[0], arguments[1], arguments[2]);
      default -> method.call(prepend(self, arguments), keywords);
    };
  }

  static Object[] prepend(Object first, Object[] rest) {
    Object[] all = new Object[rest.length + 1];
    all[0] = first;
    System.arraycopy(rest, 0, all, 1, rest.length);
    return all;
  }
}
