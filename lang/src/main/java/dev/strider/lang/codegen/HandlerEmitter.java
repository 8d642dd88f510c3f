package dev.strider.lang.codegen;

import dev.strider.lang.link.Unwinding;
import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.Span;
import dev.strider.lang.syntax.Stmt;
import dev.strider.lang.value.ContextManager;
import dev.strider.lang.value.Errors;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.util.ArrayDeque;
import java.util.Deque;

/** Emits what raises and handles errors. */
final class HandlerEmitter {
  private final Frame frame;
  private final CodeBuilder code;

  /** The slot of the error that each enclosing {@code except} block handles, innermost first. */
  private final Deque<Integer> handled = new ArrayDeque<>();

  HandlerEmitter(Frame frame, CodeBuilder code) {
    this.frame = frame;
    this.code = code;
  }

  void raise(Stmt.Raise raise) {
    if (raise.error() != null) {
      frame.value(raise.error());
      if (raise.cause() != null) {
        frame.value(raise.cause());
      }
      frame.call(raise.span(), Errors.class, raise.cause() == null ? "raise" : "raiseFrom");
    } else if (handled.isEmpty()) {
      frame.call(raise.span(), Unwinding.class, "nothingToRaise");
    } else {
      code.aload(handled.getFirst());
    }
    code.athrow();
  }

  void check(Stmt.Assert assertion) {
    Label holds = code.newLabel();
    frame.conditions.jump(assertion.condition(), true, holds);
    frame.valueOrNull(assertion.message());
    frame.call(assertion.span(), Errors.class, "assertion");
    code.athrow().labelBinding(holds);
  }

  void attempt(Stmt.Try attempt) {
    if (attempt.cleanup().isEmpty()) {
      tryExcept(attempt);
    } else {
      frame.exits.protect(() -> tryExcept(attempt), inFlight -> cleanUp(attempt, inFlight));
    }
  }

  private void cleanUp(Stmt.Try attempt, int inFlight) {
    frame.exits.protect(
        () -> frame.statements.block(attempt.cleanup()),
        raised -> {
          code.aload(raised).aload(inFlight);
          frame.call(Unwinding.class, "afterCleanup");
        });
  }

  private void tryExcept(Stmt.Try attempt) {
    Label succeeded = code.newLabel();
    Label end = code.newLabel();
    frame.exits.attempt(() -> frame.statements.block(attempt.body()), succeeded);
    frame.call(attempt.span(), Errors.class, "caught");
    int error = frame.save();
    for (Stmt.Handler handler : attempt.handlers()) {
      Label other = code.newLabel();
      if (handler.type() != null) {
        code.aload(error);
        frame.value(handler.type());
        frame.call(handler.type().span(), Errors.class, "matches");
        code.ifeq(other);
      }
      handle(handler, error);
      code.goto_(end).labelBinding(other);
    }
    code.aload(error).athrow().labelBinding(succeeded);
    frame.statements.block(attempt.otherwise());
    code.labelBinding(end);
  }

  private void handle(Stmt.Handler handler, int error) {
    Expr.Name name = handler.name();
    if (name != null) {
      code.aload(error);
      frame.variables.store(name.id());
    }
    handled.push(error);
    frame.exits.protect(
        () -> frame.statements.block(handler.body()),
        raised -> {
          code.aload(raised).aload(error);
          frame.call(Unwinding.class, "afterHandler");
          if (name != null) {
            frame.variables.unbind(name.id());
          }
        });
    handled.pop();
  }

  void with(Stmt.With with) {
    Span span = with.manager().span();
    frame.value(with.manager());
    frame.call(span, ContextManager.class, with.isAsync() ? "enterAsync" : "enter");
    int manager = frame.save();
    frame.exits.protect(
        () -> {
          if (with.target() != null) {
            code.aload(manager);
            frame.call(ContextManager.class, "value");
            frame.assignments.store(with.target());
          }
          frame.statements.block(with.body());
        },
        inFlight -> {
          code.aload(manager).aload(inFlight);
          frame.call(span, Unwinding.class, "exit");
          code.astore(inFlight);
        });
  }
}
