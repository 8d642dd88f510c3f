package dev.strider.lang.resolve;

import dev.strider.lang.syntax.Expr;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Walks expressions, noting the names that they read and assign. */
final class ExpressionResolver {
  private final Resolution result;
  private final Resolver statements;

  ExpressionResolver(Resolution result, Resolver statements) {
    this.result = result;
    this.statements = statements;
  }

  void read(Scope scope, @Nullable Expr first, @Nullable Expr second) {
    read(scope, first);
    read(scope, second);
  }

  void read(Scope scope, @Nullable Expr expression) {
    switch (expression) {
      case null -> {}
      case Expr.Literal _ -> {}
      case Expr.Name it -> result.read(scope, it.id());
      case Expr.Interpolation it -> items(scope, it.parts());
      case Expr.Formatted it -> read(scope, it.value(), it.format());
      case Expr.Display it -> items(scope, it.items());
      case Expr.Dict it -> it.pairs().forEach(pair -> read(scope, pair.key(), pair.value()));
      case Expr.Comprehension it -> comprehension(scope, it);
      case Expr.Starred it ->
          result.error(it.span(), "a starred value belongs in a call, a list, a tuple or a set");
      case Expr.Attribute it -> read(scope, it.owner());
      case Expr.Index it -> read(scope, it.owner(), it.index());
      case Expr.Slice it -> {
        read(scope, it.start(), it.stop());
        read(scope, it.step());
      }
      case Expr.Call it -> {
        read(scope, it.callee());
        items(scope, it.positional());
        keywords(scope, it.keywords());
      }
      case Expr.Unary it -> read(scope, it.operand());
      case Expr.Binary it -> read(scope, it.left(), it.right());
      case Expr.Logical it -> read(scope, it.left(), it.right());
      case Expr.Compare it -> {
        read(scope, it.first());
        it.rest().forEach(link -> read(scope, link.operand()));
      }
      case Expr.Conditional it -> {
        read(scope, it.condition());
        read(scope, it.then(), it.otherwise());
      }
      case Expr.Walrus it -> {
        read(scope, it.value());
        scope.outsideComprehensions().bind(it.target().id());
        result.assign(scope, it.target().id());
      }
      case Expr.Lambda it -> statements.function(scope, it.function());
      case Expr.Flow it -> read(scope, it.task());
      case Expr.Yield it -> {
        if (scope.kind() != Scope.Kind.FUNCTION) {
          result.error(it.span(), "'yield' belongs inside a function");
        }
        scope.noteYield();
        read(scope, it.value());
      }
      case Expr.Super it -> {
        if (scope.lookup(Scope.RECEIVER) instanceof Binding.Global) {
          result.error(it.span(), "'super' belongs inside a method");
        }
        result.read(scope, Scope.ARCHETYPE);
        result.read(scope, Scope.RECEIVER);
      }
      case Expr.Connect it -> {
        read(scope, it.left(), it.right());
        read(scope, it.edge());
        keywords(scope, it.fields());
      }
      case Expr.Disconnect it -> {
        read(scope, it.left());
        step(scope, it.step());
      }
      case Expr.EdgeReference it -> {
        if (it.origin() == null) {
          result.read(scope, Scope.PLACE);
        }
        read(scope, it.origin());
        it.steps().forEach(step -> step(scope, step));
      }
      case Expr.Filter it -> {
        read(scope, it.items());
        read(scope, it.criteria().type(), it.criteria().test());
      }
      case Expr.AssignEach it -> {
        read(scope, it.items());
        keywords(scope, it.fields());
      }
      case Expr.Spawn it -> read(scope, it.left(), it.right());
    }
  }

  private void items(Scope scope, List<Expr> items) {
    for (Expr item : items) {
      read(scope, item instanceof Expr.Starred starred ? starred.value() : item);
    }
  }

  private void keywords(Scope scope, List<Expr.Keyword> keywords) {
    keywords.forEach(keyword -> read(scope, keyword.value()));
  }

  private void step(Scope scope, Expr.Step step) {
    read(scope, step.edges().type(), step.edges().test());
    step.nodes().forEach(criteria -> read(scope, criteria.type(), criteria.test()));
    read(scope, step.target());
  }

  /** The first iterable is evaluated outside the comprehension's scope. */
  private void comprehension(Scope outer, Expr.Comprehension comprehension) {
    Scope.Kind kind =
        comprehension.kind() == Expr.Container.GENERATOR
            ? Scope.Kind.GENERATOR
            : Scope.Kind.COMPREHENSION;
    Scope inner = result.open(comprehension, kind, outer, "<genexpr>");
    Scope ofIterable = outer;
    for (Expr.Clause clause : comprehension.clauses()) {
      read(ofIterable, clause.iterable());
      assign(inner, clause.target());
      clause.conditions().forEach(condition -> read(inner, condition));
      ofIterable = inner;
    }
    read(inner, comprehension.key(), comprehension.element());
  }

  void assign(Scope scope, @Nullable Expr target) {
    switch (target) {
      case null -> {}
      case Expr.Name it -> {
        scope.bind(it.id());
        result.assign(scope, it.id());
      }
      case Expr.Attribute it when !it.isNullSafe() -> {
        noteAttribute(scope, it);
        read(scope, it);
      }
      case Expr.Index it when !it.isNullSafe() -> read(scope, it);
      case Expr.Display it when it.kind() != Expr.Container.SET -> unpack(scope, it);
      default -> result.error(target.span(), "only a name, a field or an item can be assigned to");
    }
  }

  private void noteAttribute(Scope scope, Expr.Attribute target) {
    Expr owner = target.owner();
    while (owner instanceof Expr.Attribute outer) {
      owner = outer.owner();
    }
    if (owner instanceof Expr.Name name && scope.lookup(name.id()) instanceof Binding.Global) {
      result.assignedAttributes().add(target.name());
    }
  }

  private void unpack(Scope scope, Expr.Display targets) {
    if (targets.items().stream().filter(Expr.Starred.class::isInstance).count() > 1) {
      result.error(targets.span(), "an assignment can have only one starred name");
    }
    for (Expr item : targets.items()) {
      assign(scope, item instanceof Expr.Starred starred ? starred.value() : item);
    }
  }

  void delete(Scope scope, Expr target) {
    switch (target) {
      case Expr.Display it -> it.items().forEach(item -> delete(scope, item));
      case Expr.Name it -> assign(scope, it);
      default -> read(scope, target);
    }
  }
}
