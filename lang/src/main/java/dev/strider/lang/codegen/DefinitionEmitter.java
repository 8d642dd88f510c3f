package dev.strider.lang.codegen;

import static java.lang.constant.ConstantDescs.INIT_NAME;

import dev.strider.lang.link.Annotation;
import dev.strider.lang.link.Definitions;
import dev.strider.lang.resolve.Binding;
import dev.strider.lang.resolve.Scope;
import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.FunctionDef;
import dev.strider.lang.syntax.Stmt;
import dev.strider.lang.value.Calls;
import dev.strider.lang.value.TypeBuilder;
import java.lang.classfile.CodeBuilder;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/** Emits the code that makes functions and types when their declarations run. */
final class DefinitionEmitter {
  private final Frame frame;
  private final CodeBuilder code;

  DefinitionEmitter(Frame frame, CodeBuilder code) {
    this.frame = frame;
    this.code = code;
  }

  void function(FunctionDef def) {
    instantiate(frame.module.function(def, null));
  }

  /** Pushes a new function value, with its defaults and the cells that it captures. */
  void instantiate(FunctionClass function) {
    List<@Nullable Expr> defaults = new ArrayList<>();
    function.template().parameters().forEach(parameter -> defaults.add(parameter.defaultValue()));
    if (defaults.stream().allMatch(Objects::isNull)) {
      code.aconst_null();
    } else {
      frame.array(defaults);
    }
    code.new_(function.descriptor()).dup_x1().swap();
    frame.variables.cellsFor(function.scope());
    code.invokespecial(function.descriptor(), INIT_NAME, FunctionClass.CONSTRUCTOR);
  }

  void declare(Stmt.Function function) {
    Stmt.Heading heading = function.heading();
    decorated(heading, () -> instantiate(frame.module.function(function.def(), heading)));
    boolean isMember = frame.variables.lookup(heading.name().id()) instanceof Binding.Member;
    if (isMember && function.receiver() != Stmt.Receiver.INSTANCE) {
      frame.call(
          Definitions.class,
          function.receiver() == Stmt.Receiver.CLASS ? "classMethod" : "staticMethod");
    }
    frame.variables.define(heading.name().id());
  }

  /** Decorators are evaluated from the top, and applied from the bottom. */
  private void decorated(Stmt.Heading heading, Runnable definition) {
    List<Integer> slots = new ArrayList<>();
    for (Expr decorator : heading.decorators()) {
      frame.value(decorator);
      slots.add(frame.save());
    }
    definition.run();
    for (int i = slots.size() - 1; i >= 0; i--) {
      code.aload(slots.get(i)).swap();
      frame.call(heading.decorators().get(i).span(), Calls.class, "call1");
    }
  }

  void declare(Stmt.Archetype type) {
    decorated(type.heading(), () -> archetype(type));
    frame.variables.define(type.heading().name().id());
  }

  private void archetype(Stmt.Archetype type) {
    Scope scope = frame.module.resolution().scopeOf(type);
    int builder = begin(type, scope);
    frame.variables.insideArchetype(
        scope,
        builder,
        () -> {
          type.members().forEach(member -> frame.withOwnSlots(() -> member(type, builder, member)));
          code.aload(builder);
          frame.call(type.span(), TypeBuilder.class, "build");
          code.dup();
          frame.variables.store(Scope.ARCHETYPE);
        });
  }

  private int begin(Stmt.Archetype type, Scope scope) {
    frame.constant(frame.module.namespace());
    frame.constant(form(type.kind()));
    code.ldc(scope.qualifiedName());
    frame.call(type.span(), Definitions.class, "begin");
    for (Expr base : type.bases()) {
      frame.value(base);
      frame.call(base.span(), TypeBuilder.class, "base");
    }
    if (type.heading().doc() != null) {
      frame.constant(type.heading().doc());
      frame.call(TypeBuilder.class, "doc");
    }
    if (type.kind() == Stmt.Kind.WALKER) {
      code.dup();
      frame.flag(type.heading().access() == Stmt.Access.PUBLIC);
      frame.flag(type.isAsync());
      frame.call(Definitions.class, "describeWalker");
    }
    return frame.save();
  }

  private static TypeBuilder.Form form(Stmt.Kind kind) {
    return switch (kind) {
      case OBJ -> TypeBuilder.Form.OBJECT;
      case CLASS -> TypeBuilder.Form.CLASS;
      case ENUM -> TypeBuilder.Form.ENUM;
      case NODE -> TypeBuilder.Form.NODE;
      case EDGE -> TypeBuilder.Form.EDGE;
      case WALKER -> TypeBuilder.Form.WALKER;
    };
  }

  private void member(Stmt.Archetype type, int builder, Stmt member) {
    switch (member) {
      case Stmt.Field it when it.isStatic() -> staticField(it);
      case Stmt.Field it -> field(builder, it);
      case Stmt.Assign it
          when type.kind() == Stmt.Kind.ENUM && it.targets().getFirst() instanceof Expr.Name name ->
          enumMember(builder, name, it.value());
      case Stmt.Function it when it.def().event() != null -> ability(builder, it, it.def().event());
      default -> frame.statements.statement(member);
    }
  }

  private void staticField(Stmt.Field field) {
    if (field.defaultValue() != null) {
      frame.value(field.defaultValue());
      frame.variables.store(field.name().id());
    }
  }

  private void field(int builder, Stmt.Field field) {
    String name = field.name().id();
    Expr value = field.defaultValue();
    code.aload(builder).ldc(name);
    if (value == null) {
      frame.call(field.span(), TypeBuilder.class, field.isDeferred() ? "deferredField" : "field");
    } else if (value instanceof Expr.Literal) {
      frame.value(value);
      frame.call(field.span(), TypeBuilder.class, "constantField");
    } else {
      function(frame.module.resolution().thunkOf(value));
      frame.call(field.span(), TypeBuilder.class, "computedField");
    }
    code.ldc(name);
    frame.constant(new Annotation(field.type(), frame.module.namespace()));
    frame.call(TypeBuilder.class, "annotate");
    code.pop();
  }

  private void enumMember(int builder, Expr.Name name, @Nullable Expr value) {
    code.aload(builder).ldc(name.id());
    if (value != null) {
      frame.value(value);
    }
    frame.at(name.span());
    frame.call(TypeBuilder.class, "enumMember", value == null ? 1 : 2);
    code.pop();
  }

  private void ability(int builder, Stmt.Function ability, FunctionDef.Event event) {
    declare(ability);
    code.aload(builder).ldc(ability.def().name());
    frame.flag(event.isEntry());
    if (event.trigger() == null) {
      code.aconst_null();
    } else {
      function(frame.module.resolution().thunkOf(event.trigger()));
    }
    frame.call(ability.span(), Definitions.class, "ability");
  }
}
