package dev.strider.lang.resolve;

import dev.strider.lang.syntax.Diagnostic;
import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.FunctionDef;
import dev.strider.lang.syntax.FunctionDef.Parameter;
import dev.strider.lang.syntax.Stmt;
import dev.strider.lang.syntax.Tree;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Moves the body of each {@code impl} into the declaration that it names. */
final class Implementations {
  private final Map<String, Stmt.Impl> byTarget = new LinkedHashMap<>();
  private final Set<String> used = new HashSet<>();

  private Implementations() {}

  /** The statements of the annexes and then of the module, without any {@code impl}. */
  static List<Stmt> join(Tree module, List<Tree> annexes, List<Diagnostic> diagnostics) {
    Implementations all = new Implementations();
    List<Stmt> body = new ArrayList<>();
    annexes.forEach(annex -> all.separate(annex.body(), body));
    all.separate(module.body(), body);
    body.replaceAll(statement -> all.complete("", statement));
    all.byTarget.forEach(
        (target, impl) -> {
          if (!all.used.contains(target)) {
            diagnostics.add(new Diagnostic(impl.span(), "'" + target + "' is not declared"));
          }
        });
    return body;
  }

  private void separate(List<Stmt> statements, List<Stmt> others) {
    for (Stmt statement : statements) {
      switch (statement) {
        case Stmt.Impl impl -> byTarget.put(String.join(".", impl.target()), impl);
        case Stmt.Block block -> separate(block.body(), others);
        default -> others.add(statement);
      }
    }
  }

  private Stmt.@Nullable Impl take(String target) {
    used.add(target);
    return byTarget.get(target);
  }

  private Stmt complete(String prefix, Stmt statement) {
    if (statement instanceof Stmt.Function function) {
      Stmt.Impl impl = take(prefix + function.def().name());
      return impl == null
          ? function
          : new Stmt.Function(
              function.span(),
              function.heading(),
              function.receiver(),
              false,
              merge(function.def(), impl));
    }
    if (statement instanceof Stmt.Archetype type) {
      String name = prefix + type.heading().name().id();
      Stmt.Impl impl = take(name);
      List<Stmt> members = new ArrayList<>(type.members());
      if (impl != null && impl.def().body() != null) {
        members.addAll(impl.def().body());
      }
      members.replaceAll(member -> complete(name + ".", member));
      return new Stmt.Archetype(
          type.span(), type.heading(), type.kind(), type.isAsync(), type.bases(), members);
    }
    return statement;
  }

  /** The body uses the impl's names for the parameters; the declaration fills in the rest. */
  private static FunctionDef merge(FunctionDef declared, Stmt.Impl impl) {
    FunctionDef given = impl.def();
    List<Parameter> parameters =
        new ArrayList<>(impl.hasSignature() ? given.parameters() : declared.parameters());
    if (parameters.size() == declared.parameters().size()) {
      for (int i = 0; i < parameters.size(); i++) {
        Parameter own = parameters.get(i);
        Parameter other = declared.parameters().get(i);
        Expr type = either(own.type(), other.type());
        Expr defaultValue = either(own.defaultValue(), other.defaultValue());
        parameters.set(i, new Parameter(own.span(), own.name(), own.kind(), type, defaultValue));
      }
    }
    return new FunctionDef(
        given.span(),
        declared.name(),
        parameters,
        either(given.returns(), declared.returns()),
        declared.event() != null ? declared.event() : given.event(),
        declared.isAsync(),
        given.body());
  }

  private static @Nullable Expr either(@Nullable Expr preferred, @Nullable Expr other) {
    return preferred != null ? preferred : other;
  }
}
