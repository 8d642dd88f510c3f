package dev.strider.lang.syntax;

import java.util.List;
import java.util.Set;

/** Parses {@code import} and {@code include}. */
final class ImportParser {
  private static final Set<String> LANGUAGES = Set.of("py", "jac");

  private final Cursor in;

  ImportParser(Cursor in) {
    this.in = in;
  }

  boolean atImport() {
    if (!in.at("include")) {
      return in.at("import");
    }
    Token next = in.peek(1);
    return next.isWord()
        || (next.is(":") && LANGUAGES.contains(in.peek(2).text()))
        || (next.text().startsWith(".") && next.span().start() > in.span().end());
  }

  Stmt statement() {
    Token keyword = in.next();
    Span start = keyword.span();
    if (in.accept(":")) {
      if (!in.atAny(LANGUAGES)) {
        throw in.expected("'py' or 'jac'");
      }
      in.next();
    }
    if (in.accept("from")) {
      return from(start);
    }
    Stmt statement;
    if (keyword.is("include")) {
      String module = path();
      statement = new Stmt.Include(in.since(start), module);
    } else {
      statement = new Stmt.Block(start, in.separated(this::module));
    }
    in.expect(";");
    return statement;
  }

  private Stmt module() {
    Span start = in.span();
    String module = path();
    Span span = in.since(start);
    if (in.accept("as")) {
      return new Stmt.Import(span, module, new Expr.Name(in.span(), in.name()), true);
    }
    boolean isRelative = module.startsWith(".");
    String bound =
        isRelative ? module.substring(module.lastIndexOf('.') + 1) : module.split("\\.", 2)[0];
    return new Stmt.Import(span, module, new Expr.Name(span, bound), isRelative);
  }

  private Stmt from(Span start) {
    String module = path();
    Span span = in.since(start);
    if (in.accept(",")) {
      List<Stmt.Imported> names = in.separated(this::imported);
      in.expect(";");
      return new Stmt.ImportFrom(span, module, names);
    }
    in.expect("{");
    if (in.accept("*", "}")) {
      return new Stmt.Include(span, module);
    }
    return new Stmt.ImportFrom(span, module, in.separatedUntil("}", this::imported));
  }

  private Stmt.Imported imported() {
    Span span = in.span();
    String name = in.word();
    return new Stmt.Imported(
        name, in.accept("as") ? new Expr.Name(in.span(), in.name()) : new Expr.Name(span, name));
  }

  private String path() {
    StringBuilder path = new StringBuilder();
    while (in.at(".") || in.at("...")) {
      path.append(in.next().text());
    }
    if (path.isEmpty() || in.peek().isWord()) {
      path.append(in.word());
      while (in.accept(".")) {
        path.append('.').append(in.word());
      }
    }
    return path.toString();
  }
}
