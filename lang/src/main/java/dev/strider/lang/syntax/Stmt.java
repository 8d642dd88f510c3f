package dev.strider.lang.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A statement or a declaration. An absent block is an empty list. */
public sealed interface Stmt {
  Span span();

  /** An expression whose value is dropped. */
  record Evaluate(Span span, Expr value) implements Stmt {}

  /** {@code a = b = value}. With no value it only declares the type of a name. */
  record Assign(Span span, List<Expr> targets, @Nullable Expr type, @Nullable Expr value)
      implements Stmt {}

  /** {@code target += value} and the like. */
  record Update(Span span, Expr target, Operator operator, Expr value) implements Stmt {}

  /** Statements in a row, which open no scope. */
  record Block(Span span, List<Stmt> body) implements Stmt {}

  /** {@code if}; an {@code elif} is another one, alone in the else block. */
  record If(Span span, Expr condition, List<Stmt> then, List<Stmt> otherwise) implements Stmt {}

  /** {@code while}, or a counting {@code for}, whose step runs after each round. */
  record While(Span span, Expr condition, List<Stmt> body, List<Stmt> step, List<Stmt> otherwise)
      implements Stmt {}

  /** {@code for target in iterable}. */
  record For(
      Span span, Expr target, Expr iterable, List<Stmt> body, List<Stmt> otherwise, boolean isAsync)
      implements Stmt {}

  /** {@code try}, with its {@code except}, {@code else} and {@code finally} blocks. */
  record Try(
      Span span, List<Stmt> body, List<Handler> handlers, List<Stmt> otherwise, List<Stmt> cleanup)
      implements Stmt {}

  /** {@code except type as name}. */
  record Handler(@Nullable Expr type, Expr.@Nullable Name name, List<Stmt> body) {}

  /** {@code with manager as target}; several managers nest. */
  record With(Span span, Expr manager, @Nullable Expr target, List<Stmt> body, boolean isAsync)
      implements Stmt {}

  /** {@code match}, or {@code switch}, whose cases fall through until a {@code break}. */
  record Match(Span span, Expr subject, List<Case> cases, boolean fallsThrough) implements Stmt {}

  /** One case of a {@link Match}. */
  record Case(Pattern pattern, @Nullable Expr guard, List<Stmt> body) {}

  /** {@code return}, or {@code skip}. */
  record Return(Span span, @Nullable Expr value) implements Stmt {}

  /** {@code raise error from cause}. */
  record Raise(Span span, @Nullable Expr error, @Nullable Expr cause) implements Stmt {}

  /** {@code assert condition, message}. */
  record Assert(Span span, Expr condition, @Nullable Expr message) implements Stmt {}

  /** {@code del target}. */
  record Delete(Span span, Expr target) implements Stmt {}

  /** {@code break}. */
  record Break(Span span) implements Stmt {}

  /** {@code continue}. */
  record Continue(Span span) implements Stmt {}

  /** {@code global} or {@code nonlocal}. */
  record Outer(Span span, List<Expr.Name> names, boolean isGlobal) implements Stmt {}

  /** {@code visit :index: targets else { }}. */
  record Visit(Span span, @Nullable Expr index, Expr targets, List<Stmt> otherwise)
      implements Stmt {}

  /** {@code report value}. */
  record Report(Span span, Expr value) implements Stmt {}

  /** {@code disengage}. */
  record Disengage(Span span) implements Stmt {}

  /** {@code import a.b}, which binds {@code a}, or {@code import a.b as c}. */
  record Import(Span span, String module, Expr.Name binding, boolean isAliased) implements Stmt {}

  /** {@code import from module { a, b as c }}. A relative module starts with dots. */
  record ImportFrom(Span span, String module, List<Imported> names) implements Stmt {}

  /** One name of an {@link ImportFrom}. */
  record Imported(String name, Expr.Name binding) {}

  /** {@code include module}. */
  record Include(Span span, String module) implements Stmt {}

  /** {@code with entry}, which with a name runs only in the module of that name. */
  record Entry(Span span, @Nullable String name, List<Stmt> body) implements Stmt {}

  /** A test, which a run leaves out. */
  record Test(Span span, String name, List<Stmt> body) implements Stmt {}

  /** {@code sem Target = text}: what a declaration means, for a language model. */
  record Meaning(Span span, List<String> target, Expr text) implements Stmt {}

  /** What comes before the body of a declaration. */
  record Heading(Expr.Name name, List<Expr> decorators, Access access, @Nullable String doc) {}

  /** The tag after a declaration's keyword. */
  enum Access {
    UNSPECIFIED,
    PUBLIC,
    PROTECTED,
    PRIVATE
  }

  /** A function, method or ability. */
  record Function(
      Span span, Heading heading, Receiver receiver, boolean isAbstract, FunctionDef def)
      implements Stmt {}

  /** What a function inside an archetype is called on. */
  enum Receiver {
    INSTANCE,
    CLASS,
    NONE
  }

  /** A type. An enum's members are assignments, without a value where none is written. */
  record Archetype(
      Span span, Heading heading, Kind kind, boolean isAsync, List<Expr> bases, List<Stmt> members)
      implements Stmt {}

  /** The keyword that declares an {@link Archetype}. */
  enum Kind {
    OBJ,
    CLASS,
    ENUM,
    NODE,
    EDGE,
    WALKER
  }

  /** One field of a {@code has}. A deferred field is left for {@code postinit} to set. */
  record Field(
      Span span,
      Expr.Name name,
      Expr type,
      @Nullable Expr defaultValue,
      boolean isStatic,
      boolean isDeferred)
      implements Stmt {}

  /**
   * The body of something declared elsewhere.
   *
   * @param hasSignature false if the parameters are left to the declaration
   * @param def the body holds members if the target is an archetype
   */
  record Impl(Span span, List<String> target, boolean hasSignature, FunctionDef def)
      implements Stmt {}
}
