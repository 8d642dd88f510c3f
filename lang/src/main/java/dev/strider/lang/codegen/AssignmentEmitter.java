package dev.strider.lang.codegen;

import dev.strider.lang.graph.Edits;
import dev.strider.lang.link.Imports;
import dev.strider.lang.resolve.Binding;
import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.Span;
import dev.strider.lang.syntax.Stmt;
import dev.strider.lang.value.Arithmetic;
import dev.strider.lang.value.Ops;
import java.lang.classfile.CodeBuilder;
import java.util.List;

/** Emits all that binds or unbinds: assignments, {@code del} and imports. */
final class AssignmentEmitter {
  private final Frame frame;
  private final CodeBuilder code;

  AssignmentEmitter(Frame frame, CodeBuilder code) {
    this.frame = frame;
    this.code = code;
  }

  void assign(Stmt.Assign assignment) {
    Expr value = assignment.value();
    if (value == null) {
      return;
    }
    frame.value(value);
    for (Expr target : assignment.targets()) {
      code.dup();
      if (target instanceof Expr.Name name && isConstant(value)) {
        frame.variables.define(name.id());
      } else {
        store(target);
      }
    }
    code.pop();
  }

  private static boolean isConstant(Expr value) {
    return switch (value) {
      case Expr.Literal _ -> true;
      case Expr.Binary it -> isConstant(it.left()) && isConstant(it.right());
      case Expr.Display it -> it.items().stream().allMatch(AssignmentEmitter::isConstant);
      default -> false;
    };
  }

  /** Assigns the top of the stack. */
  void store(Expr target) {
    switch (target) {
      case Expr.Name it -> frame.variables.store(it.id());
      case Expr.Attribute it -> {
        frame.value(it.owner());
        code.swap();
        frame.calls.set(it);
      }
      case Expr.Index it -> {
        frame.value(it.owner());
        frame.value(it.index());
        code.dup2_x1().pop2();
        frame.call(it.span(), Ops.class, "setItem");
      }
      case Expr.Starred it -> store(it.value());
      case Expr.Display it -> unpack(it);
      default -> throw new AssertionError("the resolver rejects any other target");
    }
  }

  private void unpack(Expr.Display display) {
    List<Expr> targets = display.items();
    int before =
        (int) targets.stream().takeWhile(target -> !(target instanceof Expr.Starred)).count();
    code.loadConstant(before);
    if (before == targets.size()) {
      frame.call(display.span(), Ops.class, "unpack");
    } else {
      code.loadConstant(targets.size() - before - 1);
      frame.call(display.span(), Ops.class, "unpackStarred");
    }
    for (int i = 0; i < targets.size(); i++) {
      code.dup().loadConstant(i).aaload();
      store(targets.get(i));
    }
    code.pop();
  }

  /** The owner and the index of the target are evaluated once. */
  void update(Stmt.Update update) {
    switch (update.target()) {
      case Expr.Attribute it -> {
        frame.value(it.owner());
        code.dup();
        frame.calls.get(it);
        combine(update);
        frame.calls.set(it);
      }
      case Expr.Index it -> {
        frame.value(it.owner());
        frame.value(it.index());
        code.dup2();
        frame.call(it.span(), Ops.class, "getItem");
        combine(update);
        frame.call(it.span(), Ops.class, "setItem");
      }
      default -> {
        frame.value(update.target());
        combine(update);
        store(update.target());
      }
    }
  }

  private void combine(Stmt.Update update) {
    frame.value(update.value());
    frame.call(
        update.span(), Arithmetic.class, ExpressionEmitter.methodOf(update.operator()) + "InPlace");
  }

  /** Besides what Python's does, {@code del} takes a node or an edge out of the graph. */
  void delete(Expr target) {
    switch (target) {
      case Expr.Display it -> it.items().forEach(this::delete);
      case Expr.Name it -> {
        frame.value(it);
        frame.call(it.span(), Edits.class, "destroy");
        frame.variables.unbind(it.id());
      }
      case Expr.Attribute it -> {
        frame.value(it.owner());
        code.ldc(it.name());
        frame.call(it.span(), Edits.class, "deleteAttribute");
      }
      case Expr.Index it -> {
        frame.value(it.owner());
        frame.value(it.index());
        frame.call(it.span(), Edits.class, "deleteItem");
      }
      default -> {
        frame.value(target);
        frame.call(target.span(), Edits.class, "destroyAll");
      }
    }
  }

  void importModule(Stmt.Import statement) {
    load(statement.span(), statement.module());
    if (!statement.isAliased() && !statement.module().equals(statement.binding().id())) {
      code.pop();
      load(statement.span(), statement.binding().id());
    }
    frame.variables.define(statement.binding().id());
  }

  void importNames(Stmt.ImportFrom statement) {
    load(statement.span(), statement.module());
    for (Stmt.Imported imported : statement.names()) {
      Expr.Name binding = imported.binding();
      code.dup();
      frame.constant(frame.module.namespace());
      code.ldc(imported.name());
      if (frame.variables.lookup(binding.id()) instanceof Binding.Global) {
        frame.constant(frame.module.global(binding.id()));
        frame.call(binding.span(), Imports.class, "memberInto");
      } else {
        frame.call(binding.span(), Imports.class, "member");
        frame.variables.store(binding.id());
      }
    }
    code.pop();
  }

  void include(Stmt.Include statement) {
    load(statement.span(), statement.module());
    frame.constant(frame.module.namespace());
    frame.call(Imports.class, "include");
  }

  private void load(Span span, String module) {
    frame.constant(frame.module.namespace());
    code.ldc(module);
    frame.call(span, Imports.class, "module");
  }
}
