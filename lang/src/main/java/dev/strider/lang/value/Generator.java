package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import dev.strider.engine.runtime.Session;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The running call of a function that yields. */
public final class Generator extends JacIterator {
  /** The function's code. It blocks in {@link #yieldValue}, and returns the function's result. */
  @FunctionalInterface
  public interface Body {
    Object run(Generator generator);
  }

  private final String name;
  private final Body body;
  private final AtomicBoolean running = new AtomicBoolean();
  private @Nullable Fiber fiber;
  private @Nullable Session session;
  private boolean finished;
  private @Nullable Object yielded;
  private Object sent = NONE;
  private @Nullable JacException thrownIn;
  private Object result = NONE;

  public Generator(String name, Body body) {
    this.name = name;
    this.body = body;
  }

  /** For the body: hands out a value, and gives what is sent back. */
  public Object yieldValue(Object value) {
    yielded = value;
    Session before = session;
    Fiber.pause();
    if (session != null && !session.equals(before)) {
      // A fiber has its own cache of scoped values. Binding the session again clears the old one.
      session.call(() -> NONE);
    }
    JacException error = thrownIn;
    if (error != null) {
      thrownIn = null;
      throw error;
    }
    return sent;
  }

  /** For the body: hands out each item of an iterable, and gives a generator's result. */
  public Object yieldFrom(Object iterable) {
    JacIterator items = Ops.iterate(iterable);
    if (items instanceof Generator inner) {
      return delegateTo(inner);
    }
    for (Object item = items.next(); item != null; item = items.next()) {
      yieldValue(item);
    }
    return NONE;
  }

  private Object delegateTo(Generator inner) {
    Object item = inner.next();
    while (item != null) {
      Object reply = NONE;
      JacException error = null;
      try {
        reply = yieldValue(item);
      } catch (JacException thrown) {
        if (thrown.is(ExceptionTypes.GENERATOR_EXIT)) {
          inner.close();
          throw thrown;
        }
        error = thrown;
      }
      item = inner.resume(reply, error);
    }
    return inner.takeResult();
  }

  @Override
  public @Nullable Object next() {
    return resume(NONE, null);
  }

  @Override
  public Object nextOrStop() {
    return orStop(next());
  }

  /** Runs to the next yield, and gives its value, or null if the function ended. */
  @Nullable Object resume(Object value, @Nullable JacException error) {
    if (!running.compareAndSet(false, true)) {
      throw Errors.valueError("generator already executing");
    }
    try {
      return step(value, error);
    } finally {
      running.setRelease(false);
    }
  }

  private @Nullable Object step(Object value, @Nullable JacException error) {
    if (error != null && (finished || fiber == null)) {
      finished = true;
      throw error;
    }
    if (finished) {
      result = NONE;
      return null;
    }
    if (fiber == null) {
      if (value != NONE) {
        throw Errors.typeError("can't send non-None value to a just-started generator");
      }
      fiber = new Fiber(this::runBody);
    }
    session = Session.isBound() ? Session.current() : null;
    sent = value;
    thrownIn = error;
    yielded = null;
    try {
      fiber.run();
    } finally {
      finished = yielded == null;
    }
    return yielded;
  }

  private void runBody() {
    try {
      result = body.run(this);
    } catch (JacException error) {
      throw unlessStop(error);
    }
  }

  /** A StopIteration that escaped a generator's body must not pass for its end. */
  static JacException unlessStop(JacException error) {
    return error.is(ExceptionTypes.STOP_ITERATION)
        ? Errors.raiseFrom(Errors.runtimeError("generator raised StopIteration"), error)
        : error;
  }

  void close() {
    try {
      if (resume(NONE, new JacException(ExceptionTypes.GENERATOR_EXIT, JacTuple.EMPTY)) == null) {
        return;
      }
    } catch (JacException error) {
      if (error.is(ExceptionTypes.GENERATOR_EXIT)) {
        return;
      }
      throw error;
    }
    throw Errors.runtimeError("generator ignored GeneratorExit");
  }

  private Object takeResult() {
    Object value = result;
    result = NONE;
    return value;
  }

  private Object orStop(@Nullable Object item) {
    if (item != null) {
      return item;
    }
    Object value = takeResult();
    throw new JacException(
        ExceptionTypes.STOP_ITERATION, value == NONE ? JacTuple.EMPTY : JacTuple.of(value));
  }

  @Override
  public JacType type() {
    return Types.GENERATOR;
  }

  @Override
  protected String repr() {
    return "<generator object " + name + " at " + Text.address(this) + ">";
  }

  /** Serves generator expressions too. */
  static @Nullable Object member(JacType type, String name) {
    Member<JacIterator> member = new Member<>(type, JacIterator.class, name);
    return switch (name) {
      case "send" ->
          member.method(
              "value",
              (self, value) ->
                  self instanceof Generator generator
                      ? generator.orStop(generator.resume(value, null))
                      : self.nextOrStop());
      case "throw" ->
          member.method(
              "type value? traceback?",
              (self, error, value, _) ->
                  throwInto(
                      self,
                      value == NONE
                          ? error
                          : value instanceof JacException ? value : Calls.call1(error, value)));
      case "close" ->
          member.action(
              self -> {
                if (self instanceof Generator generator) {
                  generator.close();
                } else {
                  ((LazyGenerator) self).close();
                }
              });
      default -> JacIterator.member(type, name);
    };
  }

  private static Object throwInto(JacIterator target, Object error) {
    if (target instanceof Generator generator) {
      return generator.orStop(generator.resume(NONE, Errors.raise(error)));
    }
    ((LazyGenerator) target).close();
    throw Errors.raise(error);
  }
}
