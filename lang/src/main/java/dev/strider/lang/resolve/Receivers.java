package dev.strider.lang.resolve;

import dev.strider.lang.resolve.Binding.Variable;
import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.FunctionDef;
import dev.strider.lang.syntax.FunctionDef.Parameter;
import dev.strider.lang.syntax.Stmt;
import java.util.ArrayList;
import java.util.List;

/** The parameters and names that Jac supplies to methods and abilities. */
final class Receivers {
  private Receivers() {}

  /** All parameters of a function that is declared in an archetype of the given kind. */
  static List<Parameter> parameters(Stmt.Function method, Stmt.Kind owner) {
    FunctionDef def = method.def();
    List<Parameter> all = new ArrayList<>();
    for (String name : supplied(method, owner)) {
      boolean beforeSlash =
          !def.parameters().isEmpty()
              && def.parameters().getFirst().kind() == Parameter.Kind.POSITIONAL_ONLY;
      Parameter.Kind kind = beforeSlash ? Parameter.Kind.POSITIONAL_ONLY : Parameter.Kind.ORDINARY;
      all.add(new Parameter(def.span(), name, kind, null, null));
    }
    all.addAll(def.parameters());
    return all;
  }

  private static List<String> supplied(Stmt.Function method, Stmt.Kind owner) {
    FunctionDef def = method.def();
    if (def.event() != null) {
      return List.of("self", owner == Stmt.Kind.WALKER ? "here" : "visitor");
    }
    String first = def.parameters().isEmpty() ? "" : def.parameters().getFirst().name();
    if (isStatic(method) || first.equals("self") || first.equals("cls")) {
      return List.of();
    }
    if (method.receiver() == Stmt.Receiver.CLASS) {
      return List.of("Self");
    }
    return owner == Stmt.Kind.CLASS ? List.of() : List.of("self");
  }

  private static boolean isStatic(Stmt.Function method) {
    return method.receiver() == Stmt.Receiver.NONE
        || method.heading().decorators().stream()
            .anyMatch(mark -> mark instanceof Expr.Name name && name.id().equals("staticmethod"));
  }

  /** Gives a method's receiver, and an ability's other party, their further names. */
  static void alias(Scope scope, Stmt.Function method, Stmt.Kind owner) {
    if (isStatic(method) || scope.parameters().isEmpty()) {
      return;
    }
    Variable self = scope.declare(scope.parameters().getFirst().name());
    scope.alias(Scope.RECEIVER, self);
    boolean isWalker = owner == Stmt.Kind.WALKER;
    if (isWalker || owner == Stmt.Kind.NODE || owner == Stmt.Kind.EDGE) {
      scope.alias(isWalker ? Scope.WALKER : Scope.PLACE, self);
    }
    if (method.def().event() != null) {
      Variable other = scope.declare(scope.parameters().get(1).name());
      scope.alias(isWalker ? Scope.PLACE : Scope.WALKER, other);
      // Before there was a visitor, a node's abilities knew the walker as here.
      scope.alias(isWalker ? "visitor" : "here", isWalker ? self : other);
    }
  }
}
