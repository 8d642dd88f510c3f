package dev.strider.lang.syntax;

/** Parses the union of Jac's dialects, by recursive descent. Each part has one area of grammar. */
public final class Parser {
  final Cursor in;
  final StringParser strings;
  final AtomParser atoms;
  final GraphParser graph;
  final ExpressionParser expressions;
  final PatternParser patterns;
  final StatementParser statements;
  final FunctionParser functions;
  final ImportParser imports;
  final DeclarationParser declarations;

  private Parser(Source source) {
    in = new Cursor(source);
    strings = new StringParser(this, in);
    atoms = new AtomParser(this, in);
    graph = new GraphParser(this, in);
    expressions = new ExpressionParser(this, in);
    patterns = new PatternParser(this, in);
    statements = new StatementParser(this, in);
    functions = new FunctionParser(this, in);
    imports = new ImportParser(in);
    declarations = new DeclarationParser(this, in);
  }

  /**
   * Parses a whole file.
   *
   * @throws SyntaxException at the first mistake
   */
  public static Tree parse(Source source) {
    Parser parser = new Parser(source);
    try {
      return parser.declarations.file();
    } catch (StackOverflowError tooDeep) {
      int at = parser.in.offset();
      throw new SyntaxException(new Span(source, at, at), "the code is nested too deeply");
    }
  }

  Expr expression() {
    return expressions.expression();
  }
}
