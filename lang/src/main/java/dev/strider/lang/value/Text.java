package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import dev.strider.engine.runtime.Instance;
import dev.strider.engine.runtime.Session;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.Set;
import java.util.function.Supplier;

/** Values as text: {@code str}, {@code repr}, {@code ascii} and {@code format}. */
public final class Text {
  /** The containers that this thread is in the middle of printing. */
  private static final ThreadLocal<Set<Object>> OPEN = new ThreadLocal<>();

  private Text() {}

  public static String str(Object value) {
    if (value instanceof String text) {
      return text;
    }
    if (value instanceof Long whole) {
      return Long.toString(whole);
    }
    if (value instanceof JacValue other) {
      return other.str();
    }
    return value instanceof Instance || value instanceof JacException
        ? userStr(value)
        : repr(value);
  }

  public static String repr(Object value) {
    if (value instanceof String text) {
      return Quoting.quote(text);
    }
    if (value instanceof JacValue other) {
      return other.repr();
    }
    if (value instanceof Double real) {
      return FloatText.shortest(real);
    }
    if (value instanceof Boolean flag) {
      return flag ? "True" : "False";
    }
    return value == NONE || Ints.isInt(value) ? value.toString() : userRepr(value);
  }

  public static String ascii(Object value) {
    return Quoting.toAscii(repr(value));
  }

  public static String format(Object value, String spec) {
    if (value instanceof JacValue other) {
      return other.format(spec);
    }
    if (value instanceof String || Numbers.isNumber(value)) {
      return spec.isEmpty() ? str(value) : FormatSpec.parse(spec, value).apply(value);
    }
    return userFormat(value, spec);
  }

  static String userRepr(Object value) {
    Object text = SpecialMethods.call(value, "__repr__");
    return text != null ? checked(text, "__repr__") : inheritedRepr(value);
  }

  static String userStr(Object value) {
    Object text = SpecialMethods.call(value, "__str__");
    return text != null ? checked(text, "__str__") : inheritedStr(value);
  }

  static String userFormat(Object value, String spec) {
    Object text = SpecialMethods.call(value, "__format__", spec);
    return text != null ? checked(text, "__format__") : inheritedFormat(value, spec);
  }

  /** What {@code repr} gives unless a user's type says otherwise. */
  static String inheritedRepr(Object value) {
    if (value instanceof JacException exception) {
      return exception.inheritedRepr();
    }
    if (value instanceof EnumMember member) {
      return member.inheritedRepr();
    }
    Object base = Derived.unwrap(value);
    return base != value
        ? repr(base)
        : "<" + Types.of(value).fullName() + " object at " + address(value) + ">";
  }

  static String inheritedStr(Object value) {
    if (value instanceof JacException exception) {
      return exception.inheritedStr();
    }
    if (value instanceof EnumMember member) {
      return member.inheritedStr();
    }
    return Derived.unwrap(value) instanceof String text ? text : repr(value);
  }

  static String inheritedFormat(Object value, String spec) {
    if (spec.isEmpty()) {
      return str(value);
    }
    if (value instanceof EnumMember member && !member.printsAsValue()) {
      return format(str(value), spec);
    }
    Object base = Derived.unwrap(value);
    if (base == value) {
      throw Errors.typeError(
          "unsupported format string passed to " + Types.nameOf(value) + ".__format__");
    }
    return format(base, spec);
  }

  private static String checked(Object result, String method) {
    if (Derived.unwrap(result) instanceof String text) {
      return text;
    }
    throw Errors.typeError(method + " returned non-string (type " + Types.nameOf(result) + ")");
  }

  /** Stands in for the address that CPython shows. It differs from member to member. */
  public static String address(Object value) {
    Session.requireHome();
    return "0x" + HexFormat.of().toHexDigits((long) value.hashCode()).substring(4);
  }

  /** Prints a container, or gives the placeholder if it is being printed inside itself. */
  static String unlessNested(Object container, String placeholder, Supplier<String> print) {
    Set<Object> open = OPEN.get();
    if (open == null) {
      open = new HashSet<>();
      OPEN.set(open);
    }
    if (!open.add(container)) {
      return placeholder;
    }
    try {
      return print.get();
    } finally {
      open.remove(container);
    }
  }
}
