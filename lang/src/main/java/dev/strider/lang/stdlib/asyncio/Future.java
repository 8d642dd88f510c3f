package dev.strider.lang.stdlib.asyncio;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Awaitable;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.ExceptionTypes;
import dev.strider.lang.value.JacException;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.Member;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A result that is not there yet. */
sealed class Future extends Awaitable permits Task {
  static final JacType CANCELLED =
      ExceptionTypes.derive("asyncio.exceptions.CancelledError", ExceptionTypes.BASE_EXCEPTION);
  static final JacType INVALID_STATE =
      ExceptionTypes.derive("asyncio.exceptions.InvalidStateError", ExceptionTypes.EXCEPTION);
  static final JacType TYPE = JacType.builtin("_asyncio.Future", Future::member);

  final EventLoop loop;
  private final List<Runnable> listeners = new ArrayList<>();
  private @Nullable Object value;
  private @Nullable JacException failure;
  private @Nullable Runnable onCancel;

  Future(EventLoop loop) {
    this.loop = loop;
  }

  static JacException cancellation() {
    return new JacException(CANCELLED, JacTuple.EMPTY);
  }

  final boolean isDone() {
    return value != null || failure != null;
  }

  final boolean isCancelled() {
    return failure != null && failure.is(CANCELLED);
  }

  final @Nullable JacException failure() {
    return failure;
  }

  /** Does nothing if the future is done already. */
  final void succeed(Object result) {
    if (!isDone()) {
      value = result;
      tellListeners();
    }
  }

  final void fail(JacException error) {
    if (!isDone()) {
      failure = error;
      tellListeners();
    }
  }

  /** The listener is called at once on completion, so it should only schedule something. */
  final void whenDone(Runnable listener) {
    if (isDone()) {
      listener.run();
    } else {
      listeners.add(listener);
    }
  }

  final void whenCancelled(Runnable action) {
    onCancel = action;
  }

  /** Says whether there was still something to cancel. */
  boolean cancel() {
    if (isDone()) {
      return false;
    }
    if (onCancel != null) {
      onCancel.run();
    }
    fail(cancellation());
    return true;
  }

  private void tellListeners() {
    listeners.forEach(Runnable::run);
    listeners.clear();
  }

  final Object outcome() {
    if (failure != null) {
      throw failure;
    }
    if (value == null) {
      throw Errors.of(INVALID_STATE, "Result is not set.");
    }
    return value;
  }

  @Override
  protected final Object result() {
    if (!isDone()) {
      if (!loop.equals(EventLoop.currentOrNull())) {
        throw Errors.runtimeError("the future belongs to a different event loop");
      }
      loop.running().waitFor(this);
    }
    return outcome();
  }

  @Override
  public JacType type() {
    return TYPE;
  }

  private Object exception() {
    if (failure != null && !isCancelled()) {
      return failure;
    }
    outcome();
    return NONE;
  }

  private static @Nullable Object member(JacType type, String name) {
    Member<Future> member = new Member<>(type, Future.class, name);
    return switch (name) {
      case "done" -> member.method(Future::isDone);
      case "cancelled" -> member.method(Future::isCancelled);
      case "cancel" -> member.method(Future::cancel);
      case "result" -> member.method(Future::outcome);
      case "exception" -> member.method(Future::exception);
      default -> null;
    };
  }
}
