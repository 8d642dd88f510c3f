package dev.strider.lang.resolve;

import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.FunctionDef;
import dev.strider.lang.syntax.FunctionDef.Parameter;
import dev.strider.lang.syntax.Pattern;
import dev.strider.lang.syntax.Span;
import dev.strider.lang.syntax.Stmt;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks statements and declarations, noting what each scope binds and what is out of place. */
final class Resolver {
  private final Resolution result;
  private final ExpressionResolver expressions;
  private final List<Runnable> lastChecks = new ArrayList<>();

  /** What surrounds a statement. The owner is the archetype that it is directly a member of. */
  private record Context(
      Scope scope, Stmt.@Nullable Kind owner, boolean canBreak, boolean canContinue) {
    Context(Scope scope) {
      this(scope, null, false, false);
    }

    Context inLoop() {
      return new Context(scope, owner, true, true);
    }

    Context inSwitch() {
      return new Context(scope, owner, true, canContinue);
    }
  }

  Resolver(Resolution result) {
    this.result = result;
    this.expressions = new ExpressionResolver(result, this);
  }

  void module(Scope module, List<Stmt> body) {
    block(new Context(module), body);
    lastChecks.forEach(Runnable::run);
  }

  private void block(Context context, List<Stmt> body) {
    for (Stmt statement : body) {
      statement(context, statement);
    }
  }

  private void statement(Context context, Stmt statement) {
    Scope scope = context.scope();
    switch (statement) {
      case Stmt.Evaluate it -> expressions.read(scope, it.value());
      case Stmt.Assign it -> assign(context, it);
      case Stmt.Update it -> update(scope, it);
      case Stmt.Block it -> block(context, it.body());
      case Stmt.Entry it -> block(context, it.body());
      case Stmt.If it -> {
        expressions.read(scope, it.condition());
        block(context, it.then());
        block(context, it.otherwise());
      }
      case Stmt.While it -> {
        expressions.read(scope, it.condition());
        block(context.inLoop(), it.body());
        block(context, it.step());
        block(context, it.otherwise());
      }
      case Stmt.For it -> {
        expressions.read(scope, it.iterable());
        expressions.assign(scope, it.target());
        block(context.inLoop(), it.body());
        block(context, it.otherwise());
      }
      case Stmt.Try it -> attempt(context, it);
      case Stmt.With it -> {
        expressions.read(scope, it.manager());
        expressions.assign(scope, it.target());
        block(context, it.body());
      }
      case Stmt.Match it -> match(it.fallsThrough() ? context.inSwitch() : context, it);
      case Stmt.Return it -> {
        require(inFunction(scope), it.span(), "a function or an ability");
        expressions.read(scope, it.value());
      }
      case Stmt.Raise it -> expressions.read(scope, it.error(), it.cause());
      case Stmt.Assert it -> expressions.read(scope, it.condition(), it.message());
      case Stmt.Delete it -> expressions.delete(scope, it.target());
      case Stmt.Break it -> require(context.canBreak(), it.span(), "a loop or a switch");
      case Stmt.Continue it -> require(context.canContinue(), it.span(), "a loop");
      case Stmt.Outer it -> it.names().forEach(name -> outer(scope, name, it.isGlobal()));
      case Stmt.Visit it -> {
        require(inFunction(scope), it.span(), "an ability");
        result.read(scope, Scope.WALKER);
        expressions.read(scope, it.index(), it.targets());
        block(context, it.otherwise());
      }
      case Stmt.Report it -> expressions.read(scope, it.value());
      case Stmt.Disengage it -> {
        require(inFunction(scope), it.span(), "an ability");
        result.read(scope, Scope.WALKER);
      }
      case Stmt.Import it -> expressions.assign(scope, it.binding());
      case Stmt.ImportFrom it ->
          it.names().forEach(name -> expressions.assign(scope, name.binding()));
      case Stmt.Include _ -> result.noteInclude();
      case Stmt.Function it -> declare(context, it);
      case Stmt.Archetype it -> declare(scope, it);
      case Stmt.Field it -> field(context, it);
      case Stmt.Impl it -> result.error(it.span(), "an impl belongs at the top level of a file");
      case Stmt.Test _, Stmt.Meaning _ -> {}
    }
  }

  private static boolean inFunction(Scope scope) {
    return scope.kind() == Scope.Kind.FUNCTION;
  }

  private void require(boolean isInPlace, Span span, String place) {
    if (!isInPlace) {
      String keyword = span.text().split("\\W", 2)[0];
      result.error(span, "'" + keyword + "' belongs inside " + place);
    }
  }

  private void assign(Context context, Stmt.Assign assignment) {
    expressions.read(context.scope(), assignment.value());
    if (assignment.value() != null || context.owner() == Stmt.Kind.ENUM) {
      assignment.targets().forEach(target -> expressions.assign(context.scope(), target));
    }
  }

  private void update(Scope scope, Stmt.Update update) {
    if (update.target() instanceof Expr.Display) {
      result.error(update.target().span(), "only a name, a field or an item can be updated");
    }
    expressions.assign(scope, update.target());
    expressions.read(scope, update.value());
  }

  private void attempt(Context context, Stmt.Try attempt) {
    block(context, attempt.body());
    for (Stmt.Handler handler : attempt.handlers()) {
      expressions.read(context.scope(), handler.type());
      // The name is assigned, and deleted again.
      expressions.assign(context.scope(), handler.name());
      expressions.assign(context.scope(), handler.name());
      block(context, handler.body());
    }
    block(context, attempt.otherwise());
    block(context, attempt.cleanup());
  }

  private void match(Context context, Stmt.Match match) {
    expressions.read(context.scope(), match.subject());
    for (Stmt.Case option : match.cases()) {
      pattern(context.scope(), option.pattern());
      expressions.read(context.scope(), option.guard());
      block(context, option.body());
    }
  }

  private void pattern(Scope scope, Pattern pattern) {
    switch (pattern) {
      case Pattern.Value it -> expressions.read(scope, it.value());
      case Pattern.Wildcard _ -> {}
      case Pattern.Capture it -> {
        pattern(scope, it.pattern());
        expressions.assign(scope, it.name());
      }
      case Pattern.Alternatives it -> it.choices().forEach(choice -> pattern(scope, choice));
      case Pattern.Sequence it -> it.items().forEach(item -> pattern(scope, item));
      case Pattern.Mapping it -> {
        it.keys().forEach(key -> expressions.read(scope, key));
        it.values().forEach(value -> pattern(scope, value));
        expressions.assign(scope, it.rest());
      }
      case Pattern.Instance it -> {
        expressions.read(scope, it.type());
        it.patterns().forEach(part -> pattern(scope, part));
      }
    }
  }

  private void outer(Scope scope, Expr.Name name, boolean isGlobal) {
    if (scope.parameters().stream().anyMatch(parameter -> parameter.name().equals(name.id()))) {
      result.error(name.span(), "'" + name.id() + "' is a parameter of this function");
      return;
    }
    scope.declareOuter(name.id(), isGlobal);
    lastChecks.add(
        () -> {
          if (!isGlobal && !(scope.lookup(name.id()) instanceof Binding.Variable)) {
            result.error(name.span(), "no enclosing function has a variable '" + name.id() + "'");
          }
        });
  }

  private void declare(Context context, Stmt.Function function) {
    Scope scope = context.scope();
    FunctionDef def = function.def();
    Stmt.Kind owner = context.owner();
    function.heading().decorators().forEach(decorator -> expressions.read(scope, decorator));
    expressions.assign(scope, function.heading().name());
    if (def.event() != null && owner == null) {
      result.error(function.span(), "an ability belongs inside a walker, a node or an edge");
    }
    if (def.event() != null && def.event().trigger() != null) {
      function(scope, result.defer(def.event().trigger(), def.name()));
    }
    if (owner == null) {
      function(scope, def);
    } else {
      Scope inner = open(scope, def, Receivers.parameters(function, owner));
      Receivers.alias(inner, function, owner);
      body(inner, def);
    }
  }

  void function(Scope outer, FunctionDef def) {
    body(open(outer, def, def.parameters()), def);
  }

  private Scope open(Scope outer, FunctionDef def, List<Parameter> parameters) {
    Scope inner = result.open(def, Scope.Kind.FUNCTION, outer, def.name());
    inner.setParameters(parameters);
    for (Parameter parameter : parameters) {
      expressions.read(outer, parameter.defaultValue());
      inner.declare(parameter.name()).countAssignment();
    }
    return inner;
  }

  private void body(Scope inner, FunctionDef def) {
    if (def.body() != null) {
      block(new Context(inner), def.body());
    }
  }

  private void declare(Scope scope, Stmt.Archetype type) {
    type.heading().decorators().forEach(decorator -> expressions.read(scope, decorator));
    type.bases().forEach(base -> expressions.read(scope, base));
    expressions.assign(scope, type.heading().name());
    Scope inner = result.open(type, Scope.Kind.ARCHETYPE, scope, type.heading().name().id());
    inner.alias("Self", inner.declare(Scope.ARCHETYPE));
    block(new Context(inner, type.kind(), false, false), type.members());
  }

  private void field(Context context, Stmt.Field field) {
    Expr value = field.defaultValue();
    if (context.owner() == null) {
      result.error(field.span(), "'has' belongs inside an archetype");
    } else if (field.isStatic() && value != null) {
      expressions.read(context.scope(), value);
      expressions.assign(context.scope(), field.name());
    } else if (value != null && !(value instanceof Expr.Literal)) {
      function(context.scope(), result.defer(value, field.name().id()));
    }
  }
}
