package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import dev.strider.engine.runtime.GraphException;
import dev.strider.engine.runtime.Session;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Makes, raises and catches exceptions. Each method gives the exception for the caller to throw.
 */
public final class Errors {
  private Errors() {}

  public static JacException of(JacType type, String message) {
    return new JacException(type, JacTuple.of(message));
  }

  public static JacException typeError(String message) {
    return of(ExceptionTypes.TYPE_ERROR, message);
  }

  public static JacException valueError(String message) {
    return of(ExceptionTypes.VALUE_ERROR, message);
  }

  public static JacException nameError(String message) {
    return of(ExceptionTypes.NAME_ERROR, message);
  }

  public static JacException attributeError(String message) {
    return of(ExceptionTypes.ATTRIBUTE_ERROR, message);
  }

  public static JacException runtimeError(String message) {
    return of(ExceptionTypes.RUNTIME_ERROR, message);
  }

  public static JacException importError(String message) {
    return of(ExceptionTypes.IMPORT_ERROR, message);
  }

  public static JacException indexError(String message) {
    return of(ExceptionTypes.INDEX_ERROR, message);
  }

  public static JacException overflowError(String message) {
    return of(ExceptionTypes.OVERFLOW_ERROR, message);
  }

  public static JacException zeroDivisionError(String message) {
    return of(ExceptionTypes.ZERO_DIVISION_ERROR, message);
  }

  public static JacException keyError(Object key) {
    return new JacException(ExceptionTypes.KEY_ERROR, JacTuple.of(key));
  }

  public static JacException assertion(@Nullable Object message) {
    return new JacException(
        ExceptionTypes.ASSERTION_ERROR, message == null ? JacTuple.EMPTY : JacTuple.of(message));
  }

  /** What {@code raise} throws, given an exception or its type. */
  public static JacException raise(Object value) {
    JacException exception = instantiate(value, "exceptions");
    exception.markRaised();
    return exception;
  }

  public static JacException raiseFrom(Object value, Object cause) {
    JacException exception = raise(value);
    exception.setCause(causeOf(cause));
    return exception;
  }

  static @Nullable JacException causeOf(Object value) {
    return value == NONE ? null : instantiate(value, "exception causes");
  }

  private static JacException instantiate(Object value, String role) {
    Object made =
        value instanceof JacType type && type.isSubtypeOf(ExceptionTypes.BASE_EXCEPTION)
            ? type.call0()
            : value;
    if (made instanceof JacException exception) {
      return exception;
    }
    throw typeError(role + " must derive from BaseException");
  }

  /** What a handler sees of a throwable. One that no program may catch is thrown on from here. */
  public static JacException caught(Throwable thrown) {
    if (thrown instanceof JacException exception) {
      return exception;
    }
    return switch (thrown) {
      case GraphException refusal ->
          JacException.replacing(refusal, typeOf(refusal), String.valueOf(refusal.getMessage()));
      case StackOverflowError overflow -> {
        // The stack may be deeper at home, and only its limit may show.
        Session.requireHome();
        yield JacException.replacing(
            overflow, ExceptionTypes.RECURSION_ERROR, "maximum recursion depth exceeded");
      }
      case RuntimeException other -> throw other;
      case Error other -> throw other;
      default -> throw new IllegalStateException("Jac code threw a checked exception", thrown);
    };
  }

  private static JacType typeOf(GraphException refusal) {
    return switch (refusal.reason()) {
      case DENIED -> ExceptionTypes.PERMISSION_ERROR;
      case UNSTORABLE -> ExceptionTypes.TYPE_ERROR;
      case INVALID -> ExceptionTypes.VALUE_ERROR;
    };
  }

  /** Whether an {@code except} clause with this type, or tuple of types, takes the exception. */
  public static boolean matches(JacException exception, Object types) {
    if (types instanceof JacTuple choices) {
      for (int i = 0; i < choices.size(); i++) {
        if (matches(exception, choices.get(i))) {
          return true;
        }
      }
      return false;
    }
    if (types instanceof JacType type && type.isSubtypeOf(ExceptionTypes.BASE_EXCEPTION)) {
      return exception.is(type);
    }
    throw typeError("catching classes that do not inherit from BaseException is not allowed");
  }

  /** Records that one exception arose while another was being handled, without making a cycle. */
  public static void chain(Throwable newer, JacException handled) {
    if (!(newer instanceof JacException exception) || exception.context() != null) {
      return;
    }
    for (JacException earlier = handled; earlier != null; earlier = earlier.context()) {
      if (earlier.equals(exception)) {
        return;
      }
    }
    exception.setContext(handled);
  }

  /** What the step gives, or null if it raises the exception that marks the end. */
  public static @Nullable Object until(JacType end, Supplier<Object> step) {
    try {
      return step.get();
    } catch (JacException error) {
      if (error.is(end)) {
        return null;
      }
      throw error;
    }
  }
}
