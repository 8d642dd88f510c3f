package dev.strider.lang.value;

import dev.strider.engine.runtime.ProgramException;
import org.jspecify.annotations.Nullable;

/** An exception: both the value that a program sees and what the JVM throws. */
public final class JacException extends ProgramException {
  private static final long serialVersionUID = 1L;

  private final transient JacType type;
  private transient JacTuple arguments;
  private transient @Nullable JacDict attributes;
  private @Nullable JacException cause;
  private @Nullable JacException context;
  private boolean suppressesContext;
  private boolean raised;

  /** An exception that is about to be thrown from here. */
  public JacException(JacType type, JacTuple arguments) {
    this(type, arguments, true);
  }

  private JacException(JacType type, JacTuple arguments, boolean raiseNow) {
    super(null, true);
    this.type = type;
    this.arguments = arguments;
    if (raiseNow) {
      markRaised();
    }
  }

  static JacException unraised(JacType type, JacTuple arguments) {
    return new JacException(type, arguments, false);
  }

  /** Stands for a Java throwable, in the place where that was thrown. */
  static JacException replacing(Throwable original, JacType type, String message) {
    JacException exception = unraised(type, JacTuple.of(message));
    exception.raised = true;
    exception.setStackTrace(original.getStackTrace());
    return exception;
  }

  /** Records the stack, the first time only. */
  void markRaised() {
    if (!raised) {
      raised = true;
      super.fillInStackTrace();
    }
  }

  /** Does nothing: the stack that matters is that of the raise, not that of the constructor. */
  @Override
  public synchronized Throwable fillInStackTrace() {
    return this;
  }

  public JacType type() {
    return type;
  }

  public boolean is(JacType other) {
    return type.isSubtypeOf(other);
  }

  public JacTuple arguments() {
    return arguments;
  }

  void setArguments(JacTuple arguments) {
    this.arguments = arguments;
  }

  /** The exception after {@code from}, if any. */
  public @Nullable JacException cause() {
    return cause;
  }

  void setCause(@Nullable JacException cause) {
    this.cause = cause;
    this.suppressesContext = true;
  }

  /** The exception that was being handled when this one was raised, if any. */
  public @Nullable JacException context() {
    return context;
  }

  void setContext(@Nullable JacException context) {
    this.context = context;
  }

  public boolean suppressesContext() {
    return suppressesContext;
  }

  JacDict attributes() {
    if (attributes == null) {
      attributes = new JacDict();
    }
    return attributes;
  }

  /** What {@code str} gives. */
  public String text() {
    return Text.str(this);
  }

  String inheritedStr() {
    int count = arguments.size();
    if (count == 1) {
      return is(ExceptionTypes.KEY_ERROR)
          ? Text.repr(arguments.get(0))
          : Text.str(arguments.get(0));
    }
    if (is(ExceptionTypes.OS_ERROR) && (count == 2 || count == 3)) {
      return "[Errno "
          + Text.str(arguments.get(0))
          + "] "
          + Text.str(arguments.get(1))
          + (count == 3 ? ": " + Text.repr(arguments.get(2)) : "");
    }
    return count == 0 ? "" : Text.repr(arguments);
  }

  String inheritedRepr() {
    return type.name() + "(" + arguments.joinedReprs() + ")";
  }

  @Override
  public String errorType() {
    return type.name();
  }

  @Override
  public String summary() {
    try {
      return text();
    } catch (RuntimeException | StackOverflowError broken) {
      return "<exception str() failed>";
    }
  }

  @Override
  public String render() {
    return Traceback.render(this);
  }

  @Override
  public String getMessage() {
    String summary = summary();
    return summary.isEmpty() ? errorType() : errorType() + ": " + summary;
  }
}
