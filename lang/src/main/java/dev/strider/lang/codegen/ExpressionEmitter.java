package dev.strider.lang.codegen;

import static dev.strider.engine.value.None.NONE;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.strider.lang.graph.GraphBuiltins;
import dev.strider.lang.graph.Walks;
import dev.strider.lang.link.Evaluation;
import dev.strider.lang.link.Flow;
import dev.strider.lang.resolve.Scope;
import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.Operator;
import dev.strider.lang.syntax.Span;
import dev.strider.lang.value.Arithmetic;
import dev.strider.lang.value.Awaitable;
import dev.strider.lang.value.Generator;
import dev.strider.lang.value.JacBytes;
import dev.strider.lang.value.Ops;
import dev.strider.lang.value.Singleton;
import dev.strider.lang.value.Super;
import dev.strider.lang.value.Text;
import java.lang.classfile.CodeBuilder;
import java.lang.constant.ClassDesc;
import java.lang.constant.MethodTypeDesc;

/** Emits the value of any expression. */
final class ExpressionEmitter {
  private static final ClassDesc TEXT_BUILDER = Descriptors.of(StringBuilder.class);

  private final Frame frame;
  private final CodeBuilder code;

  ExpressionEmitter(Frame frame, CodeBuilder code) {
    this.frame = frame;
    this.code = code;
  }

  void value(Expr expression) {
    switch (expression) {
      case Expr.Name it -> frame.variables.load(it.span(), it.id());
      case Expr.Literal it -> frame.constant(valueOf(it));
      case Expr.Interpolation it -> interpolation(it);
      case Expr.Formatted it -> formatted(it);
      case Expr.Display it -> frame.containers.display(it);
      case Expr.Dict it -> frame.containers.dict(it);
      case Expr.Comprehension it -> frame.containers.comprehension(it);
      case Expr.Starred _ -> throw new AssertionError("the resolver rejects a star out of place");
      case Expr.Attribute it -> frame.calls.attribute(it);
      case Expr.Index it -> {
        value(it.owner());
        value(it.index());
        frame.call(it.span(), Ops.class, it.isNullSafe() ? "getItemOrNone" : "getItem");
      }
      case Expr.Slice it -> {
        frame.valueOrNone(it.start());
        frame.valueOrNone(it.stop());
        frame.valueOrNone(it.step());
        frame.call(Evaluation.class, "slice");
      }
      case Expr.Call it -> frame.calls.call(it);
      case Expr.Unary it -> unary(it);
      case Expr.Binary it -> {
        value(it.left());
        value(it.right());
        frame.call(it.span(), Arithmetic.class, methodOf(it.operator()));
      }
      case Expr.Logical it -> frame.conditions.logical(it);
      case Expr.Compare it -> frame.conditions.comparison(it);
      case Expr.Conditional it ->
          frame.conditions.choose(
              it.condition(), () -> value(it.then()), () -> value(it.otherwise()));
      case Expr.Walrus it -> {
        value(it.value());
        code.dup();
        frame.variables.store(it.target().id());
      }
      case Expr.Lambda it -> frame.definitions.function(it.function());
      case Expr.Yield it -> {
        value(it.value());
        emitYield(it.span(), it.delegates());
      }
      case Expr.Flow it -> {
        value(it.task());
        frame.call(it.span(), Flow.class, "start");
      }
      case Expr.Super it -> {
        frame.variables.load(it.span(), Scope.ARCHETYPE);
        frame.variables.load(it.span(), Scope.RECEIVER);
        frame.call(it.span(), Super.class, "of");
      }
      case Expr.Connect it -> frame.graph.connect(it);
      case Expr.Disconnect it -> frame.graph.disconnect(it);
      case Expr.EdgeReference it -> frame.graph.reference(it);
      case Expr.Filter it -> frame.graph.filter(it);
      case Expr.AssignEach it -> frame.graph.assignEach(it);
      case Expr.Spawn it -> {
        value(it.left());
        value(it.right());
        frame.call(it.span(), Walks.class, "spawn");
      }
    }
  }

  static Object valueOf(Expr.Literal literal) {
    return switch (literal.value()) {
      case Expr.Singleton it -> it == Expr.Singleton.NONE ? NONE : Singleton.ELLIPSIS;
      case Expr.Bytes it -> JacBytes.of(it.latin1().getBytes(ISO_8859_1));
      default -> literal.value();
    };
  }

  /** The method of {@link Arithmetic} that carries out an operator. */
  static String methodOf(Operator operator) {
    return switch (operator) {
      case BIT_OR -> "or";
      case BIT_XOR -> "xor";
      case BIT_AND -> "and";
      case SHIFT_LEFT -> "shiftLeft";
      case SHIFT_RIGHT -> "shiftRight";
      case ADD -> "add";
      case SUBTRACT -> "subtract";
      case MULTIPLY -> "multiply";
      case DIVIDE -> "divide";
      case FLOOR_DIVIDE -> "floorDivide";
      case MODULO -> "modulo";
      case MATRIX_MULTIPLY -> "matrixMultiply";
      case POWER -> "power";
    };
  }

  /** Yields the top of the stack, and leaves what the generator is sent in its place. */
  void emitYield(Span span, boolean delegates) {
    code.aload(Frame.GENERATOR_SLOT).swap();
    frame.call(span, Generator.class, delegates ? "yieldFrom" : "yieldValue");
  }

  private void unary(Expr.Unary unary) {
    switch (unary.operator()) {
      case NOT -> frame.conditions.truthOf(unary);
      case NEGATE -> apply(unary, Arithmetic.class, "negate");
      case PLUS -> apply(unary, Arithmetic.class, "positive");
      case INVERT -> apply(unary, Arithmetic.class, "invert");
      case AWAIT -> apply(unary, Awaitable.class, "await");
      case WAIT -> apply(unary, Flow.class, "await");
      case OBJECT_BY_ID -> apply(unary, GraphBuiltins.class, "find");
    }
  }

  private void apply(Expr.Unary unary, Class<?> owner, String method) {
    value(unary.operand());
    frame.call(unary.span(), owner, method);
  }

  private void interpolation(Expr.Interpolation interpolation) {
    if (interpolation.parts().size() == 1) {
      value(interpolation.parts().getFirst());
      return;
    }
    frame.construct(StringBuilder.class);
    for (Expr part : interpolation.parts()) {
      value(part);
      code.invokevirtual(TEXT_BUILDER, "append", MethodTypeDesc.of(TEXT_BUILDER, CD_String));
    }
    code.invokevirtual(TEXT_BUILDER, "toString", MethodTypeDesc.of(CD_String));
  }

  private void formatted(Expr.Formatted field) {
    value(field.value());
    switch (field.conversion()) {
      case 'r' -> frame.call(field.span(), Text.class, "repr");
      case 's' -> frame.call(field.span(), Text.class, "str");
      case 'a' -> frame.call(field.span(), Text.class, "ascii");
      default -> {}
    }
    if (field.format() == null) {
      frame.call(field.span(), Evaluation.class, "show");
    } else {
      value(field.format());
      frame.call(field.span(), Text.class, "format");
    }
  }
}
