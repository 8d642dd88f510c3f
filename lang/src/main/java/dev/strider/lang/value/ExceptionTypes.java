package dev.strider.lang.value;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The builtin exceptions. */
public final class ExceptionTypes {
  private static final Map<String, JacType> BY_NAME = new HashMap<>();
  private static final JacType.Members MEMBERS = new ExceptionMethods();

  public static final JacType BASE_EXCEPTION = define("BaseException", Types.OBJECT);

  public static final JacType SYSTEM_EXIT = define("SystemExit", BASE_EXCEPTION);
  public static final JacType KEYBOARD_INTERRUPT = define("KeyboardInterrupt", BASE_EXCEPTION);
  public static final JacType GENERATOR_EXIT = define("GeneratorExit", BASE_EXCEPTION);
  public static final JacType EXCEPTION = define("Exception", BASE_EXCEPTION);

  public static final JacType ARITHMETIC_ERROR = define("ArithmeticError", EXCEPTION);
  public static final JacType ASSERTION_ERROR = define("AssertionError", EXCEPTION);
  public static final JacType ATTRIBUTE_ERROR = define("AttributeError", EXCEPTION);
  public static final JacType BUFFER_ERROR = define("BufferError", EXCEPTION);
  public static final JacType EOF_ERROR = define("EOFError", EXCEPTION);
  public static final JacType IMPORT_ERROR = define("ImportError", EXCEPTION);
  public static final JacType LOOKUP_ERROR = define("LookupError", EXCEPTION);
  public static final JacType MEMORY_ERROR = define("MemoryError", EXCEPTION);
  public static final JacType NAME_ERROR = define("NameError", EXCEPTION);
  public static final JacType OS_ERROR = define("OSError", EXCEPTION);
  public static final JacType REFERENCE_ERROR = define("ReferenceError", EXCEPTION);
  public static final JacType RUNTIME_ERROR = define("RuntimeError", EXCEPTION);
  public static final JacType STOP_ASYNC_ITERATION = define("StopAsyncIteration", EXCEPTION);
  public static final JacType STOP_ITERATION = define("StopIteration", EXCEPTION);
  public static final JacType SYNTAX_ERROR = define("SyntaxError", EXCEPTION);
  public static final JacType SYSTEM_ERROR = define("SystemError", EXCEPTION);
  public static final JacType TYPE_ERROR = define("TypeError", EXCEPTION);
  public static final JacType VALUE_ERROR = define("ValueError", EXCEPTION);
  public static final JacType WARNING = define("Warning", EXCEPTION);

  public static final JacType FLOATING_POINT_ERROR = define("FloatingPointError", ARITHMETIC_ERROR);
  public static final JacType OVERFLOW_ERROR = define("OverflowError", ARITHMETIC_ERROR);
  public static final JacType ZERO_DIVISION_ERROR = define("ZeroDivisionError", ARITHMETIC_ERROR);

  public static final JacType MODULE_NOT_FOUND_ERROR = define("ModuleNotFoundError", IMPORT_ERROR);

  public static final JacType INDEX_ERROR = define("IndexError", LOOKUP_ERROR);
  public static final JacType KEY_ERROR = define("KeyError", LOOKUP_ERROR);

  public static final JacType UNBOUND_LOCAL_ERROR = define("UnboundLocalError", NAME_ERROR);

  public static final JacType CONNECTION_ERROR = define("ConnectionError", OS_ERROR);
  public static final JacType FILE_EXISTS_ERROR = define("FileExistsError", OS_ERROR);
  public static final JacType FILE_NOT_FOUND_ERROR = define("FileNotFoundError", OS_ERROR);
  public static final JacType INTERRUPTED_ERROR = define("InterruptedError", OS_ERROR);
  public static final JacType IS_A_DIRECTORY_ERROR = define("IsADirectoryError", OS_ERROR);
  public static final JacType NOT_A_DIRECTORY_ERROR = define("NotADirectoryError", OS_ERROR);
  public static final JacType PERMISSION_ERROR = define("PermissionError", OS_ERROR);
  public static final JacType TIMEOUT_ERROR = define("TimeoutError", OS_ERROR);

  public static final JacType BROKEN_PIPE_ERROR = define("BrokenPipeError", CONNECTION_ERROR);
  public static final JacType CONNECTION_ABORTED_ERROR =
      define("ConnectionAbortedError", CONNECTION_ERROR);
  public static final JacType CONNECTION_REFUSED_ERROR =
      define("ConnectionRefusedError", CONNECTION_ERROR);
  public static final JacType CONNECTION_RESET_ERROR =
      define("ConnectionResetError", CONNECTION_ERROR);

  public static final JacType NOT_IMPLEMENTED_ERROR = define("NotImplementedError", RUNTIME_ERROR);
  public static final JacType RECURSION_ERROR = define("RecursionError", RUNTIME_ERROR);

  public static final JacType UNICODE_ERROR = define("UnicodeError", VALUE_ERROR);

  public static final JacType UNICODE_DECODE_ERROR = define("UnicodeDecodeError", UNICODE_ERROR);
  public static final JacType UNICODE_ENCODE_ERROR = define("UnicodeEncodeError", UNICODE_ERROR);

  public static final JacType DEPRECATION_WARNING = define("DeprecationWarning", WARNING);
  public static final JacType FUTURE_WARNING = define("FutureWarning", WARNING);
  public static final JacType RUNTIME_WARNING = define("RuntimeWarning", WARNING);
  public static final JacType USER_WARNING = define("UserWarning", WARNING);

  private ExceptionTypes() {}

  /** The builtin exception of this name, or null. */
  public static @Nullable JacType find(String name) {
    return name.equals("IOError") || name.equals("EnvironmentError") ? OS_ERROR : BY_NAME.get(name);
  }

  /** An exception of a standard module, with a name such as {@code json.JSONDecodeError}. */
  public static JacType derive(String name, JacType... bases) {
    return JacType.builtin(name, MEMBERS, bases);
  }

  private static JacType define(String name, JacType base) {
    JacType type = derive(name, base);
    BY_NAME.put(name, type);
    return type;
  }
}
