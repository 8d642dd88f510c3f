package dev.strider.lang.resolve;

import dev.strider.lang.resolve.Binding.Variable;
import dev.strider.lang.syntax.FunctionDef.Parameter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** A region of a program with names of its own. The rules are Python's. */
public final class Scope {
  /** The walker that {@code visit} and {@code disengage} steer. */
  public static final String WALKER = "<walker>";

  /** Where an edge reference without an origin starts. */
  public static final String PLACE = "<place>";

  /** The first parameter of the enclosing method. */
  public static final String RECEIVER = "<receiver>";

  /** The enclosing archetype, once it is complete. */
  public static final String ARCHETYPE = "<archetype>";

  /** What a missing implicit name falls back on, so that a function can take it as a parameter. */
  private static final Map<String, String> SPELLINGS = Map.of(WALKER, "visitor", PLACE, "here");

  enum Kind {
    MODULE,
    FUNCTION,
    /** A generator expression: a function, except that {@code :=} binds outside it. */
    GENERATOR,
    /** Runs inside the enclosing function. */
    COMPREHENSION,
    /** Runs inside the enclosing function. Its members are hidden from inner scopes. */
    ARCHETYPE
  }

  private final Kind kind;
  private final @Nullable Scope parent;
  private final String qualifiedName;
  private final Map<String, Variable> variables = new LinkedHashMap<>();
  private final Map<String, Variable> aliases = new HashMap<>();
  private final Set<String> members = new HashSet<>();
  private final Set<String> globals = new HashSet<>();
  private final Set<String> nonlocals = new HashSet<>();
  private final List<Variable> captures = new ArrayList<>();
  private List<Parameter> parameters = List.of();
  private boolean yields;

  Scope(Kind kind, @Nullable Scope parent, String name) {
    this.kind = kind;
    this.parent = parent;
    this.qualifiedName = parent == null ? name : parent.prefix() + name;
  }

  private String prefix() {
    return switch (kind) {
      case MODULE -> "";
      case FUNCTION, GENERATOR -> qualifiedName + ".<locals>.";
      case COMPREHENSION -> parent().prefix();
      case ARCHETYPE -> qualifiedName + ".";
    };
  }

  /** The name as Python's {@code __qualname__} would give it. */
  public String qualifiedName() {
    return qualifiedName;
  }

  /** The enclosing scope; the module is its own. */
  public Scope parent() {
    return parent == null ? this : parent;
  }

  /** The scope's own variables. */
  public List<Variable> variables() {
    return List.copyOf(variables.values());
  }

  /** The variables of enclosing functions that this function, or one inside it, uses. */
  public List<Variable> captures() {
    return captures;
  }

  /** A function's parameters, with those that Jac supplies, such as {@code self}. */
  public List<Parameter> parameters() {
    return parameters;
  }

  public boolean yields() {
    return yields;
  }

  public Binding lookup(String name) {
    if (members.contains(name)) {
      return new Binding.Member(name, this);
    }
    for (Scope scope = this; scope != null && !scope.globals.contains(name); scope = scope.parent) {
      Variable variable = scope.variables.getOrDefault(name, scope.aliases.get(name));
      if (variable != null) {
        return variable;
      }
    }
    return SPELLINGS.containsKey(name) ? lookup(SPELLINGS.get(name)) : new Binding.Global(name);
  }

  Kind kind() {
    return kind;
  }

  /** The function or module in whose activations this scope's code runs. */
  Scope frame() {
    return kind == Kind.COMPREHENSION || kind == Kind.ARCHETYPE ? parent().frame() : this;
  }

  /** The scope in which {@code :=} binds. */
  Scope outsideComprehensions() {
    return kind == Kind.COMPREHENSION || kind == Kind.GENERATOR
        ? parent().outsideComprehensions()
        : this;
  }

  /** Notes that the scope assigns a name, which makes the name its own unless declared outer. */
  void bind(String name) {
    if (kind == Kind.MODULE || globals.contains(name) || nonlocals.contains(name)) {
      return;
    }
    if (kind == Kind.ARCHETYPE) {
      members.add(name);
    } else {
      declare(name);
    }
  }

  Variable declare(String name) {
    return variables.computeIfAbsent(name, _ -> new Variable(name, frame()));
  }

  void alias(String name, Variable variable) {
    aliases.put(name, variable);
  }

  void declareOuter(String name, boolean isGlobal) {
    (isGlobal ? globals : nonlocals).add(name);
    variables.remove(name);
  }

  void setParameters(List<Parameter> all) {
    parameters = List.copyOf(all);
  }

  void noteYield() {
    yields = true;
  }

  /** Hands a variable down from its owner to this scope, through every function between them. */
  void reach(Variable variable) {
    for (Scope user = frame(); !user.equals(variable.owner()); user = user.parent().frame()) {
      variable.capture();
      if (!user.captures.contains(variable)) {
        user.captures.add(variable);
      }
    }
  }
}
