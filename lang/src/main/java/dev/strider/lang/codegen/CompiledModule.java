package dev.strider.lang.codegen;

import static dev.strider.engine.value.None.NONE;
import static java.util.Objects.requireNonNullElse;

import dev.strider.lang.link.Namespace;
import dev.strider.lang.resolve.Resolution;
import dev.strider.lang.syntax.Span;
import dev.strider.lang.syntax.Stmt;
import dev.strider.lang.syntax.SyntaxException;
import dev.strider.lang.syntax.Tree;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;

/** A module whose bytecode is ready to run. */
public final class CompiledModule {
  /** The top level has only globals, so it can be cut anywhere to keep each method small. */
  private static final int STATEMENTS_PER_PART = 24;

  private final Tree tree;
  private final ModuleCompiler compiler;
  private final List<String> parts = new ArrayList<>();

  private CompiledModule(Tree tree, Resolution resolution, Namespace namespace) {
    this.tree = tree;
    this.compiler = new ModuleCompiler(resolution, namespace);
    List<Stmt> statements = new ArrayList<>();
    flatten(resolution.body(), statements);
    for (int from = 0; from < statements.size(); from += STATEMENTS_PER_PART) {
      int to = Math.min(statements.size(), from + STATEMENTS_PER_PART);
      addPart(statements.subList(from, to));
    }
  }

  /** Halves a part that is too large, until it fits or one statement is to blame. */
  private void addPart(List<Stmt> statements) {
    try {
      parts.add(compiler.topLevel(statements));
    } catch (SyntaxException tooLarge) {
      if (statements.size() == 1) {
        throw tooLarge;
      }
      addPart(statements.subList(0, statements.size() / 2));
      addPart(statements.subList(statements.size() / 2, statements.size()));
    }
  }

  /**
   * Compiles a module with its annexes.
   *
   * @throws SyntaxException if they do not compile
   */
  public static CompiledModule of(Tree tree, List<Tree> annexes, Namespace namespace) {
    try {
      return new CompiledModule(tree, Resolution.of(tree, annexes), namespace);
    } catch (StackOverflowError tooDeep) {
      throw new SyntaxException(
          new Span(tree.source(), 0, 0),
          "an expression or a chain of branches in this file is too long to compile");
    }
  }

  private static void flatten(List<Stmt> statements, List<Stmt> flat) {
    for (Stmt statement : statements) {
      switch (statement) {
        case Stmt.Block block -> flatten(block.body(), flat);
        case Stmt.Entry entry when entry.name() == null -> flatten(entry.body(), flat);
        case Stmt.Entry entry ->
            entry
                .body()
                .forEach(
                    inner -> flat.add(new Stmt.Entry(entry.span(), entry.name(), List.of(inner))));
        default -> flat.add(statement);
      }
    }
  }

  public Namespace namespace() {
    return compiler.namespace();
  }

  /** See {@link Resolution#assignedAttributes}. */
  public Set<String> assignedAttributes() {
    return compiler.resolution().assignedAttributes();
  }

  /** Runs the top level. */
  public void run() {
    namespace().global("__doc__").define(requireNonNullElse(tree.doc(), NONE));
    namespace().global("__file__").set(Path.of(tree.source().name()).toAbsolutePath().toString());
    for (String part : parts) {
      compiler.loader().instantiate(part).call0();
    }
  }
}
