package dev.strider.lang.codegen;

import static java.util.Objects.requireNonNull;

import dev.strider.lang.graph.Walks;
import dev.strider.lang.link.Cell;
import dev.strider.lang.link.CompiledFunction;
import dev.strider.lang.link.Evaluation;
import dev.strider.lang.link.Global;
import dev.strider.lang.resolve.Binding;
import dev.strider.lang.resolve.Binding.Variable;
import dev.strider.lang.resolve.Resolution;
import dev.strider.lang.resolve.Scope;
import dev.strider.lang.syntax.Span;
import dev.strider.lang.value.TypeBuilder;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** Reads and writes names. A variable lives in a slot, inside a {@link Cell} if it is captured. */
final class Variables {
  private final Frame frame;
  private final CodeBuilder code;
  private final Scope function;
  private final Map<Variable, Integer> slots = new HashMap<>();
  private final Map<Scope, Integer> builders = new HashMap<>();
  private final Set<Variable> parameters = new HashSet<>();
  private Scope scope;

  Variables(Frame frame, CodeBuilder code, Scope function) {
    this.frame = frame;
    this.code = code;
    this.function = function;
    this.scope = function;
  }

  void enterFunction(FunctionClass generated) {
    List<String> names = generated.template().signature().names();
    for (Variable variable : function.variables()) {
      int index = names.indexOf(variable.name());
      if (index < 0) {
        code.aconst_null();
      } else {
        parameters.add(variable);
        argument(generated, index);
      }
      declare(variable);
    }
    List<Variable> captures = function.captures();
    for (int i = 0; i < captures.size(); i++) {
      code.aload(0).loadConstant(i);
      frame.call(CompiledFunction.class, "captured");
      slots.put(captures.get(i), frame.save());
    }
  }

  private void argument(FunctionClass generated, int index) {
    if (generated.isDirect()) {
      code.aload(1 + index);
    } else {
      code.aload(Frame.ARGUMENTS_SLOT).loadConstant(index).aaload();
    }
  }

  private void declare(Variable variable) {
    if (variable.isCaptured()) {
      frame.call(Cell.class, "holding");
    }
    slots.put(variable, frame.save());
  }

  /** Emits code inside a scope that shares this frame, with fresh variables. */
  void inside(Scope inner, Runnable body) {
    for (Variable variable : inner.variables()) {
      code.aconst_null();
      declare(variable);
    }
    lookingFrom(inner, body);
  }

  /** Emits the body of an archetype, whose members go to the builder in a slot. */
  void insideArchetype(Scope inner, int builder, Runnable body) {
    builders.put(inner, builder);
    inside(inner, body);
  }

  private void lookingFrom(Scope other, Runnable body) {
    Scope outer = scope;
    scope = other;
    body.run();
    scope = outer;
  }

  Binding lookup(String name) {
    return scope.lookup(name);
  }

  void load(Span span, String name) {
    switch (lookup(name)) {
      case Variable variable -> loadVariable(span, variable);
      case Binding.Global global -> loadGlobal(span, global.name());
      case Binding.Member member -> {
        Label found = code.newLabel();
        code.aload(builder(member)).ldc(name);
        frame.call(TypeBuilder.class, "find");
        code.dup().ifnonnull(found).pop();
        lookingFrom(member.archetype().parent(), () -> load(span, name));
        code.labelBinding(found);
      }
    }
  }

  private void loadVariable(Span span, Variable variable) {
    code.aload(slot(variable));
    if (!variable.owner().equals(function)) {
      code.ldc(variable.name());
      frame.flag(variable.isRebound());
      frame.call(span, Cell.class, "read");
      return;
    }
    if (variable.isCaptured()) {
      frame.call(Cell.class, "peek");
    }
    if (!parameters.contains(variable) || variable.isRebound()) {
      code.ldc(variable.name());
      frame.call(span, Evaluation.class, "local");
    }
  }

  private void loadGlobal(Span span, String name) {
    Resolution resolution = frame.module.resolution();
    if (name.equals("root") && !resolution.assigns(name)) {
      frame.call(span, Walks.class, "root");
      return;
    }
    boolean mayBeOwn = resolution.assigns(name) || resolution.includes() || name.startsWith("__");
    Object builtin = mayBeOwn ? null : frame.module.namespace().environment().builtin(name);
    if (builtin != null) {
      frame.constant(builtin);
    } else {
      frame.constant(frame.module.global(name));
      frame.call(span, Global.class, "get");
    }
  }

  /** Assigns the top of the stack. */
  void store(String name) {
    store(name, "set");
  }

  /** Assigns a value that is the same wherever and whenever the program runs. */
  void define(String name) {
    store(name, "define");
  }

  void unbind(String name) {
    if (!(lookup(name) instanceof Binding.Member)) {
      code.aconst_null();
      store(name);
    }
  }

  private void store(String name, String globalMethod) {
    switch (lookup(name)) {
      case Variable variable when variable.isCaptured() -> {
        code.aload(slot(variable)).swap();
        frame.call(Cell.class, "set");
      }
      case Variable variable -> code.astore(slot(variable));
      case Binding.Global _ -> {
        frame.constant(frame.module.global(name));
        code.swap();
        frame.call(Global.class, globalMethod);
      }
      case Binding.Member member -> {
        code.aload(builder(member)).swap().ldc(name).swap();
        frame.call(TypeBuilder.class, "member");
        code.pop();
      }
    }
  }

  /** Pushes the cells that an inner function captures, as an array. */
  void cellsFor(Scope inner) {
    List<Variable> captures = inner.captures();
    code.loadConstant(captures.size()).anewarray(Descriptors.of(Cell.class));
    for (int i = 0; i < captures.size(); i++) {
      code.dup().loadConstant(i).aload(slot(captures.get(i))).aastore();
    }
  }

  private int slot(Variable variable) {
    return requireNonNull(slots.get(variable));
  }

  private int builder(Binding.Member member) {
    return requireNonNull(builders.get(member.archetype()));
  }
}
