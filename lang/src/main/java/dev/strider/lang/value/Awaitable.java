package dev.strider.lang.value;

/**
 * What {@code await} takes. Awaiting blocks the thread: each task of an event loop has a thread of
 * its own, so code that awaits is compiled like any other.
 */
public abstract class Awaitable extends JacValue {
  /** Blocks until there is a result, or throws the exception that took its place. */
  protected abstract Object result();

  public static Object await(Object value) {
    if (value instanceof Awaitable awaitable) {
      return awaitable.result();
    }
    throw Errors.typeError(
        "object " + Types.nameOf(value) + " can't be used in 'await' expression");
  }

  /** The items of an {@code async for}. */
  public static JacIterator iterate(Object iterable) {
    Object source =
        iterable instanceof AsyncGenerator ? iterable : SpecialMethods.call(iterable, "__aiter__");
    if (source == null) {
      throw Errors.typeError(
          "'async for' requires an object with __aiter__ method, got " + Types.nameOf(iterable));
    }
    if (source instanceof AsyncGenerator generator) {
      return generator.items();
    }
    return JacIterator.of(
        "async_iterator",
        () ->
            Errors.until(
                ExceptionTypes.STOP_ASYNC_ITERATION,
                () -> await(Calls.method(source, "__anext__"))));
  }
}
