package dev.strider.lang.codegen;

import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.Span;
import dev.strider.lang.value.Compare;
import dev.strider.lang.value.Comparison;
import dev.strider.lang.value.Ops;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.classfile.Opcode;

/** Emits tests as jumps, so that a condition makes no boolean value. */
final class ConditionEmitter {
  private final Frame frame;
  private final CodeBuilder code;

  ConditionEmitter(Frame frame, CodeBuilder code) {
    this.frame = frame;
    this.code = code;
  }

  void unless(Expr condition, Label target) {
    jump(condition, false, target);
  }

  /** Jumps if the condition's truth is the given one. */
  void jump(Expr condition, boolean when, Label target) {
    switch (condition) {
      case Expr.Unary it when it.operator() == Expr.Prefix.NOT -> jump(it.operand(), !when, target);
      case Expr.Logical it when it.isAnd() != when -> {
        jump(it.left(), when, target);
        jump(it.right(), when, target);
      }
      case Expr.Logical it -> {
        Label decided = code.newLabel();
        jump(it.left(), !when, decided);
        jump(it.right(), when, target);
        code.labelBinding(decided);
      }
      case Expr.Compare it -> chain(it, when, target);
      default -> {
        frame.value(condition);
        frame.call(condition.span(), Ops.class, "truth");
        branch(when, target);
      }
    }
  }

  private void branch(boolean when, Label target) {
    code.branch(when ? Opcode.IFNE : Opcode.IFEQ, target);
  }

  private void chain(Expr.Compare chain, boolean when, Label target) {
    Label failed = when ? code.newLabel() : target;
    frame.value(chain.first());
    for (Expr.Comparison link : chain.rest().subList(0, chain.rest().size() - 1)) {
      frame.value(link.operand());
      code.dup();
      int shared = frame.save();
      test(chain.span(), link.relation(), false, failed);
      code.aload(shared);
    }
    frame.value(chain.rest().getLast().operand());
    test(chain.span(), chain.rest().getLast().relation(), when, target);
    if (when) {
      code.labelBinding(failed);
    }
  }

  /** Compares the two values on the stack, and jumps if the result is the given one. */
  void test(Span span, Expr.Relation relation, boolean when, Label target) {
    switch (relation) {
      case EQUAL -> frame.call(span, Compare.class, "equal");
      case NOT_EQUAL -> frame.call(span, Compare.class, "notEqual");
      case LESS -> frame.call(span, Compare.class, "less");
      case LESS_OR_EQUAL -> frame.call(span, Compare.class, "lessOrEqual");
      case GREATER -> frame.call(span, Compare.class, "greater");
      case GREATER_OR_EQUAL -> frame.call(span, Compare.class, "greaterOrEqual");
      case IS, IS_NOT -> frame.call(span, Compare.class, "same");
      case IN, NOT_IN -> {
        code.swap();
        frame.call(span, Ops.class, "contains");
      }
    }
    boolean isNegated = relation == Expr.Relation.IS_NOT || relation == Expr.Relation.NOT_IN;
    branch(when != isNegated, target);
  }

  /** A single comparison keeps whatever a special method returns. */
  void comparison(Expr.Compare compare) {
    Expr.Comparison link = compare.rest().getFirst();
    Comparison rich =
        switch (link.relation()) {
          case EQUAL -> Comparison.EQ;
          case NOT_EQUAL -> Comparison.NE;
          case LESS -> Comparison.LT;
          case LESS_OR_EQUAL -> Comparison.LE;
          case GREATER -> Comparison.GT;
          case GREATER_OR_EQUAL -> Comparison.GE;
          case IN, NOT_IN, IS, IS_NOT -> null;
        };
    if (rich == null || compare.rest().size() > 1) {
      truthOf(compare);
      return;
    }
    frame.constant(rich);
    frame.value(compare.first());
    frame.value(link.operand());
    frame.call(compare.span(), Compare.class, "rich");
  }

  /** {@code and} and {@code or} give the operand that decided. */
  void logical(Expr.Logical logical) {
    Label end = code.newLabel();
    frame.value(logical.left());
    code.dup();
    frame.call(logical.left().span(), Ops.class, "truth");
    branch(!logical.isAnd(), end);
    code.pop();
    frame.value(logical.right());
    code.labelBinding(end);
  }

  void truthOf(Expr condition) {
    choose(condition, () -> frame.constant(true), () -> frame.constant(false));
  }

  void choose(Expr condition, Runnable then, Runnable otherwise) {
    Label failed = code.newLabel();
    Label end = code.newLabel();
    unless(condition, failed);
    then.run();
    code.goto_(end).labelBinding(failed);
    otherwise.run();
    code.labelBinding(end);
  }
}
