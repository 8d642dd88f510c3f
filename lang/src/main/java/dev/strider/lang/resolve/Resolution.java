package dev.strider.lang.resolve;

import static java.util.Objects.requireNonNull;

import dev.strider.lang.syntax.Diagnostic;
import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.FunctionDef;
import dev.strider.lang.syntax.Span;
import dev.strider.lang.syntax.Stmt;
import dev.strider.lang.syntax.SyntaxException;
import dev.strider.lang.syntax.Tree;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** A module, joined with its annexes, with the meaning of each of its names. */
public final class Resolution {
  private final Scope module = new Scope(Scope.Kind.MODULE, null, "<module>");
  private final List<Diagnostic> diagnostics = new ArrayList<>();
  private final IdentityHashMap<Object, Scope> scopes = new IdentityHashMap<>();
  private final IdentityHashMap<Expr, FunctionDef> thunks = new IdentityHashMap<>();
  private final List<Use> uses = new ArrayList<>();
  private final Map<String, Integer> globalAssignments = new HashMap<>();
  private final Set<String> assignedAttributes = new HashSet<>();
  private final List<Stmt> body;
  private boolean includes;

  private record Use(Scope scope, String name, boolean assigns) {}

  private Resolution(Tree tree, List<Tree> annexes) {
    body = Implementations.join(tree, annexes, diagnostics);
  }

  /**
   * Resolves a module.
   *
   * @throws SyntaxException with every mistake found
   */
  public static Resolution of(Tree tree, List<Tree> annexes) {
    Resolution resolution = new Resolution(tree, annexes);
    new Resolver(resolution).module(resolution.module, resolution.body);
    resolution.uses.forEach(resolution::settle);
    if (!resolution.diagnostics.isEmpty()) {
      resolution.diagnostics.sort(
          Comparator.comparing((Diagnostic found) -> found.span().source().name())
              .thenComparingInt(found -> found.span().start()));
      throw new SyntaxException(resolution.diagnostics);
    }
    return resolution;
  }

  /** The top level, in which every declaration has its body. */
  public List<Stmt> body() {
    return body;
  }

  public Scope module() {
    return module;
  }

  public Scope scopeOf(FunctionDef function) {
    return requireNonNull(scopes.get(function));
  }

  public Scope scopeOf(Expr.Comprehension comprehension) {
    return requireNonNull(scopes.get(comprehension));
  }

  public Scope scopeOf(Stmt.Archetype archetype) {
    return requireNonNull(scopes.get(archetype));
  }

  /** The function that evaluates a field's default or an ability's trigger when it is needed. */
  public FunctionDef thunkOf(Expr deferred) {
    return requireNonNull(thunks.get(deferred));
  }

  /** Whether the module's text gives this global a value. */
  public boolean assigns(String global) {
    return globalAssignments.containsKey(global);
  }

  /** Whether the module takes in the names of another, and so may define any global. */
  public boolean includes() {
    return includes;
  }

  /** Whether a global may come to hold another value than its first. */
  public boolean mayRebind(String global) {
    return globalAssignments.getOrDefault(global, 0) > 1;
  }

  /** The names that this module assigns after a global's dot, perhaps in another module. */
  public Set<String> assignedAttributes() {
    return assignedAttributes;
  }

  Scope open(Object node, Scope.Kind kind, Scope parent, String name) {
    Scope scope = new Scope(kind, parent, name);
    scopes.put(node, scope);
    return scope;
  }

  FunctionDef defer(Expr value, String name) {
    FunctionDef thunk = FunctionDef.returning(name, List.of(), value);
    thunks.put(value, thunk);
    return thunk;
  }

  void read(Scope scope, String name) {
    uses.add(new Use(scope, name, false));
  }

  void assign(Scope scope, String name) {
    uses.add(new Use(scope, name, true));
  }

  void noteInclude() {
    includes = true;
  }

  void error(Span span, String message) {
    diagnostics.add(new Diagnostic(span, message));
  }

  /** Runs once all scopes know their names, because a use may come before the assignment. */
  private void settle(Use use) {
    switch (use.scope().lookup(use.name())) {
      case Binding.Variable variable -> {
        use.scope().reach(variable);
        if (use.assigns()) {
          variable.countAssignment();
        }
      }
      case Binding.Member member -> settle(new Use(member.archetype().parent(), use.name(), false));
      case Binding.Global global -> {
        if (use.assigns()) {
          // One assignment inside a function may run any number of times.
          int count = use.scope().frame().equals(module) ? 1 : 2;
          globalAssignments.merge(global.name(), count, Integer::sum);
        }
      }
    }
  }
}
