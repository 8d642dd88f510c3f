package dev.strider.lang.codegen;

import static java.lang.constant.ConstantDescs.CD_CallSite;
import static java.lang.constant.ConstantDescs.CD_String;
import static java.lang.constant.ConstantDescs.CD_void;

import dev.strider.lang.link.AttributeCallSite;
import dev.strider.lang.link.Evaluation;
import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.Span;
import dev.strider.lang.value.CallBuilder;
import dev.strider.lang.value.Calls;
import dev.strider.lang.value.JacCallable;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.lang.constant.ConstantDescs;
import java.lang.constant.DirectMethodHandleDesc;
import java.lang.constant.DynamicCallSiteDesc;
import java.lang.constant.MethodTypeDesc;
import java.util.ArrayList;
import java.util.List;

/** Emits calls and the uses of attributes. */
final class CallEmitter {
  private static final DirectMethodHandleDesc BOOTSTRAP =
      ConstantDescs.ofCallsiteBootstrap(
          Descriptors.of(AttributeCallSite.class), "bootstrap", CD_CallSite, CD_String);

  private final Frame frame;
  private final CodeBuilder code;

  CallEmitter(Frame frame, CodeBuilder code) {
    this.frame = frame;
    this.code = code;
  }

  void attribute(Expr.Attribute attribute) {
    if (attribute.isNullSafe()) {
      find(attribute);
      frame.call(Evaluation.class, "orNone");
    } else {
      frame.value(attribute.owner());
      get(attribute);
    }
  }

  private void find(Expr.Attribute attribute) {
    frame.value(attribute.owner());
    code.ldc(attribute.name());
    frame.call(attribute.span(), Evaluation.class, "findAttribute");
  }

  /** Replaces the owner on the stack by its attribute. */
  void get(Expr.Attribute attribute) {
    site(attribute.span(), "get", attribute.name(), Descriptors.generic(1));
  }

  /** Takes an owner and a value from the stack. */
  void set(Expr.Attribute attribute) {
    site(
        attribute.span(),
        "set",
        attribute.name(),
        Descriptors.generic(2).changeReturnType(CD_void));
  }

  private void site(Span span, String operation, String name, MethodTypeDesc type) {
    frame.at(span);
    code.invokedynamic(DynamicCallSiteDesc.of(BOOTSTRAP, operation, type, name));
  }

  void call(Expr.Call call) {
    List<Expr> arguments = call.positional();
    boolean isPlain = call.keywords().isEmpty() && !ContainerEmitter.hasStar(arguments);
    switch (call.callee()) {
      case Expr.Attribute method when method.isNullSafe() -> {
        Label end = code.newLabel();
        find(method);
        code.dup().ifnull(end);
        apply(call);
        code.labelBinding(end);
        frame.call(Evaluation.class, "orNone");
      }
      case Expr.Attribute method
          when isPlain && arguments.size() <= AttributeCallSite.MAX_ARGUMENTS -> {
        frame.value(method.owner());
        arguments.forEach(frame::value);
        site(
            call.span(),
            "call" + arguments.size(),
            method.name(),
            Descriptors.generic(arguments.size() + 1));
      }
      default -> {
        frame.value(call.callee());
        apply(call);
      }
    }
  }

  /** Calls the value on the stack. Each call has its own virtual call, and so its own profile. */
  private void apply(Expr.Call call) {
    List<Expr> arguments = new ArrayList<>(call.positional());
    if (ContainerEmitter.hasStar(arguments)
        || call.keywords().stream().anyMatch(keyword -> keyword.name() == null)) {
      applyUnpacking(call);
      return;
    }
    frame.call(call.span(), Calls.class, "callable");
    if (call.keywords().isEmpty() && arguments.size() <= ModuleCompiler.MAX_DIRECT) {
      arguments.forEach(frame::value);
      frame.call(call.span(), JacCallable.class, "call" + arguments.size());
      return;
    }
    call.keywords().forEach(keyword -> arguments.add(keyword.value()));
    frame.array(arguments);
    frame.constant(namesOf(call.keywords()));
    frame.call(call.span(), JacCallable.class, "call");
  }

  static String[] namesOf(List<Expr.Keyword> keywords) {
    return keywords.stream().map(Expr.Keyword::name).toArray(String[]::new);
  }

  private void applyUnpacking(Expr.Call call) {
    frame.construct(CallBuilder.class);
    for (Expr argument : call.positional()) {
      frame.value(argument instanceof Expr.Starred starred ? starred.value() : argument);
      frame.call(
          argument.span(), CallBuilder.class, argument instanceof Expr.Starred ? "addAll" : "add");
    }
    for (Expr.Keyword keyword : call.keywords()) {
      if (keyword.name() != null) {
        code.ldc(keyword.name());
      }
      frame.value(keyword.value());
      frame.call(
          keyword.value().span(),
          CallBuilder.class,
          keyword.name() != null ? "keyword" : "keywords");
    }
    code.swap();
    frame.call(call.span(), CallBuilder.class, "call");
  }
}
