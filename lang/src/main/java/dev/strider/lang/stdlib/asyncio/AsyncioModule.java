package dev.strider.lang.stdlib.asyncio;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Arguments;
import dev.strider.lang.value.Awaitable;
import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.Coroutine;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.ExceptionTypes;
import dev.strider.lang.value.Floats;
import dev.strider.lang.value.JacException;
import dev.strider.lang.value.JacList;
import dev.strider.lang.value.Ops;
import dev.strider.lang.value.Text;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;

/** The names in the module {@code asyncio}. */
public final class AsyncioModule {
  private AsyncioModule() {}

  public static @Nullable Object make(String name) {
    return switch (name) {
      case "run" -> Builtin.of(name, "main debug?", (main, _) -> run(main));
      case "sleep" ->
          Builtin.of(
              name,
              "delay result?",
              (delay, result) -> new Coroutine(name, () -> sleep(nanos(delay), result)));
      case "create_task" -> Builtin.of(name, "coro name?", (coroutine, _) -> createTask(coroutine));
      case "ensure_future" -> Builtin.of(name, "awaitable", AsyncioModule::asFuture);
      case "gather" -> Builtin.variadic(name, AsyncioModule::gather);
      case "wait_for" ->
          Builtin.of(
              name,
              "fut timeout",
              (awaitable, timeout) -> new Coroutine(name, () -> waitFor(awaitable, timeout)));
      case "iscoroutine" -> Builtin.of(name, "obj", value -> value instanceof Coroutine);
      case "Task" -> Task.TASK_TYPE;
      case "CancelledError" -> Future.CANCELLED;
      case "InvalidStateError" -> Future.INVALID_STATE;
      case "TimeoutError" -> ExceptionTypes.TIMEOUT_ERROR;
      default -> null;
    };
  }

  private static Object run(Object main) {
    if (EventLoop.currentOrNull() != null) {
      throw Errors.runtimeError("asyncio.run() cannot be called from a running event loop");
    }
    if (!(main instanceof Coroutine)) {
      throw Errors.valueError("a coroutine was expected, got " + Text.repr(main));
    }
    return EventLoop.complete(main);
  }

  /** Capped at some decades, so that adding it to the clock cannot overflow. */
  private static long nanos(Object seconds) {
    return (long) Math.min(Floats.from(seconds) * 1e9, 0x1p60);
  }

  private static Object sleep(long nanos, Object result) {
    EventLoop loop = EventLoop.currentOrNull();
    if (loop == null) {
      return EventLoop.complete(new Coroutine("sleep", () -> sleep(nanos, result)));
    }
    if (nanos <= 0) {
      loop.running().yieldTurn();
      return result;
    }
    Future alarm = new Future(loop);
    alarm.whenCancelled(loop.later(nanos, () -> alarm.succeed(result)));
    return Awaitable.await(alarm);
  }

  private static Future createTask(Object coroutine) {
    EventLoop loop = EventLoop.current();
    if (!(coroutine instanceof Coroutine)) {
      throw Errors.typeError("a coroutine was expected, got " + Text.repr(coroutine));
    }
    return loop.start(coroutine);
  }

  private static Future asFuture(Object awaitable) {
    if (!(awaitable instanceof Awaitable)) {
      throw Errors.typeError("An asyncio.Future, a coroutine or an awaitable is required");
    }
    return awaitable instanceof Future future ? future : EventLoop.current().start(awaitable);
  }

  private static Object gather(Arguments arguments) {
    boolean keepsExceptions =
        Ops.truth(arguments.allowKeywords("return_exceptions").keyword("return_exceptions", false));
    EventLoop loop = EventLoop.current();
    Map<Object, Future> started = new HashMap<>();
    List<Future> children =
        arguments.positional().stream()
            .map(awaitable -> started.computeIfAbsent(awaitable, AsyncioModule::asFuture))
            .toList();
    Set<Future> outstanding = new HashSet<>(children);
    Future all = new Future(loop);
    all.whenCancelled(() -> children.forEach(Future::cancel));
    for (Future child : children) {
      child.whenDone(
          () ->
              loop.soon(
                  () -> {
                    JacException failure = child.failure();
                    if (failure != null && !keepsExceptions) {
                      all.fail(failure);
                    } else if (outstanding.remove(child) && outstanding.isEmpty()) {
                      all.succeed(
                          JacList.copyOf(
                              children.stream().map(AsyncioModule::resultOrFailure).toList()));
                    }
                  }));
    }
    if (children.isEmpty()) {
      all.succeed(new JacList());
    }
    return all;
  }

  private static Object resultOrFailure(Future future) {
    JacException failure = future.failure();
    return failure != null ? failure : future.outcome();
  }

  private static Object waitFor(Object awaitable, Object timeout) {
    if (timeout == NONE) {
      return Awaitable.await(awaitable);
    }
    Future future = asFuture(awaitable);
    AtomicBoolean late = new AtomicBoolean();
    Runnable callOff = future.loop.later(nanos(timeout), () -> late.set(future.cancel()));
    try {
      return Awaitable.await(future);
    } catch (JacException error) {
      throw late.get() && error.is(Future.CANCELLED)
          ? Errors.raiseFrom(ExceptionTypes.TIMEOUT_ERROR, error)
          : error;
    } finally {
      callOff.run();
    }
  }
}
