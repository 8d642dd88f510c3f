package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

/** One item of a {@code with} statement, from its entry to its exit. */
public final class ContextManager {
  private final Object exit;
  private final Object value;
  private final boolean asynchronous;

  private ContextManager(Object manager, String enterName, String exitName, boolean asynchronous) {
    this.asynchronous = asynchronous;
    JacType type = Types.of(manager);
    Object enterMethod = type.lookup(enterName);
    Object exitMethod = type.lookup(exitName);
    if (enterMethod == null || exitMethod == null) {
      throw Errors.typeError(
          "%s object does not support the %scontext manager protocol%s"
              .formatted(
                  Types.quotedName(manager),
                  asynchronous ? "asynchronous " : "",
                  enterMethod == null ? "" : " (missed " + exitName + " method)"));
    }
    this.exit = Descriptor.read(exitMethod, manager, type);
    this.value = finish(Calls.call0(Descriptor.read(enterMethod, manager, type)));
  }

  public static ContextManager enter(Object manager) {
    return new ContextManager(manager, "__enter__", "__exit__", false);
  }

  public static ContextManager enterAsync(Object manager) {
    return new ContextManager(manager, "__aenter__", "__aexit__", true);
  }

  /** What the name after {@code as} is bound to. */
  public Object value() {
    return value;
  }

  public void exit() {
    finish(Calls.call3(exit, NONE, NONE, NONE));
  }

  /** Says whether the manager swallowed the exception. */
  public boolean exit(JacException error) {
    try {
      return Ops.truth(finish(Calls.call3(exit, error.type(), error, NONE)));
    } catch (JacException newer) {
      Errors.chain(newer, error);
      throw newer;
    }
  }

  private Object finish(Object result) {
    return asynchronous ? Awaitable.await(result) : result;
  }
}
