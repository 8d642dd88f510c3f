package dev.strider.engine.runtime;

import org.jspecify.annotations.Nullable;

/** A failure that is the program's own: it raised an error, or it does not compile. */
public abstract class ProgramException extends RuntimeException {
  private static final long serialVersionUID = 1L;

  protected ProgramException(@Nullable String message, boolean captureStack) {
    super(message, null, false, captureStack);
  }

  /** The error's type in the program's terms, such as {@code ValueError}. */
  public abstract String errorType();

  /** What went wrong, without places or paths: safe to send to a client. */
  public abstract String summary();

  /** The whole report for the program's author, with places and source lines. */
  public abstract String render();
}
