package dev.strider.lang.syntax;

import dev.strider.lang.syntax.Stmt.Access;
import dev.strider.lang.syntax.Stmt.Heading;
import dev.strider.lang.syntax.Stmt.Kind;
import dev.strider.lang.syntax.Stmt.Receiver;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Parses the top level of a file, and the declarations that may also stand in a block. */
final class DeclarationParser {
  private static final Set<String> ARCHETYPES =
      Set.of("obj", "class", "enum", "node", "edge", "walker");
  private static final Set<String> MODIFIERS = Set.of("static", "override", "async", "class");
  private static final Set<String> CONTINUES_STRING =
      Set.of("if", "in", "not", "is", "and", "or", "spawn");
  private static final Map<String, Access> ACCESS =
      Map.of("pub", Access.PUBLIC, "protect", Access.PROTECTED, "priv", Access.PRIVATE);

  private final Parser parser;
  private final Cursor in;

  DeclarationParser(Parser parser, Cursor in) {
    this.parser = parser;
    this.in = in;
  }

  Tree file() {
    String doc = parser.strings.plain();
    List<Stmt> body = new ArrayList<>();
    while (!in.atEnd()) {
      if (!in.accept(";")) {
        body.add(topLevel());
      }
    }
    return new Tree(in.source(), doc, body);
  }

  private Stmt topLevel() {
    Span start = in.span();
    String doc = parser.strings.plain();
    if (doc != null && (in.atEnd() || in.at(";") || in.peek().kind() == Token.Kind.QUOTE)) {
      return new Stmt.Block(start, List.of());
    }
    if (in.accept("sv")) {
      return in.at("{")
          ? new Stmt.Block(start, parser.statements.braced(this::topLevel))
          : in.nested(this::topLevel);
    }
    if (in.at(":", ":")) {
      throw in.error("inline Python ('::py::') is not supported yet");
    }
    if (in.at("cl")) {
      throw in.error("client code ('cl') is not supported yet");
    }
    if (in.accept("with")) {
      in.expect("entry");
      return new Stmt.Entry(start, in.accept(":") ? in.word() : null, parser.statements.block());
    }
    if (in.accept("glob") || in.accept("let")) {
      return globals(start);
    }
    if (in.accept("test")) {
      String name = in.peek().isWord() ? in.word() : parser.strings.plain();
      return new Stmt.Test(start, name == null ? "" : name, parser.statements.block());
    }
    if (in.at("impl") || in.at(":")) {
      return impl();
    }
    if (in.accept("sem")) {
      List<String> target = dottedName();
      if (!in.accept("is")) {
        in.expect("=");
      }
      return terminated(new Stmt.Meaning(start, target, parser.expression()));
    }
    Stmt declaration = declaration(doc, false);
    if (declaration == null) {
      throw in.error(
          "expected a declaration, found %s; statements go inside 'with entry { }'"
              .formatted(in.peek().describe()));
    }
    return declaration;
  }

  private Stmt globals(Span start) {
    access();
    return terminated(new Stmt.Block(start, in.separated(this::global)));
  }

  private Stmt global() {
    Stmt assignment = parser.statements.assignment(parser::expression);
    if (!(assignment instanceof Stmt.Assign)) {
      throw new SyntaxException(assignment.span(), "a glob needs a value, as in 'glob x = 1;'");
    }
    return assignment;
  }

  private Stmt terminated(Stmt statement) {
    in.expect(";");
    return statement;
  }

  /** The declaration or docstring that comes next in a block, or null if neither does. */
  @Nullable Stmt local() {
    Span start = in.span();
    String doc = docstring();
    Stmt declaration = declaration(doc, false);
    return declaration == null && doc != null
        ? new Stmt.Evaluate(start, new Expr.Literal(start, doc))
        : declaration;
  }

  /** Takes a string that stands alone, without a semicolon. */
  private @Nullable String docstring() {
    int resume = in.offset();
    String text = parser.strings.plain();
    if (text == null) {
      return null;
    }
    boolean endsLine = in.span().line() > in.source().lineOf(in.offset());
    boolean standsAlone =
        in.at("}")
            || in.at("@")
            || (in.peek().isWord() && (endsLine || !in.atAny(CONTINUES_STRING)))
            || (endsLine && (in.at("(") || in.at("[") || in.at(":")));
    if (standsAlone) {
      return text;
    }
    in.moveTo(resume);
    return null;
  }

  private @Nullable Stmt declaration(@Nullable String doc, boolean isMember) {
    if (parser.imports.atImport()) {
      return parser.imports.statement();
    }
    Span start = in.span();
    if (in.at("type")
        && in.peek(1).isWord()
        && Set.of("=", ":=", "[").contains(in.peek(2).text())) {
      in.next();
      return typeAlias(start);
    }
    List<Expr> decorators = new ArrayList<>();
    while (in.accept("@")) {
      decorators.add(parser.atoms.chain());
    }
    if (atFunction()) {
      return function(decorators, doc, isMember);
    }
    if (atArchetype()) {
      return archetype(decorators, doc);
    }
    if (!decorators.isEmpty()) {
      throw in.expected("a function or an archetype after the decorator");
    }
    return null;
  }

  /** An alias with type parameters names no value, because those exist only in annotations. */
  private Stmt typeAlias(Span start) {
    Expr name = new Expr.Name(in.span(), in.name());
    boolean isGeneric = in.at("[");
    parser.functions.skipTypeParameters();
    if (!in.accept(":=")) {
      in.expect("=");
    }
    Expr type = parser.expressions.type();
    return terminated(new Stmt.Assign(start, List.of(name), type, isGeneric ? null : type));
  }

  private boolean atFunction() {
    int distance = 0;
    while (distance < MODIFIERS.size() && MODIFIERS.contains(in.peek(distance).text())) {
      distance++;
    }
    return in.peek(distance).is("def") || in.peek(distance).is("can");
  }

  private boolean atArchetype() {
    int distance = in.at("async") ? 1 : 0;
    Token keyword = in.peek(distance);
    if (keyword.kind() != Token.Kind.WORD || !ARCHETYPES.contains(keyword.text())) {
      return false;
    }
    Token next = in.peek(distance + 1);
    return Cursor.isName(next)
        || next.is("{")
        || (next.isWord() && in.peek(distance + 2).is("{"))
        || (next.is(":") && ACCESS.containsKey(in.peek(distance + 2).text()));
  }

  private Access access() {
    Access access = in.at(":") ? ACCESS.get(in.peek(1).text()) : null;
    if (access == null) {
      return Access.UNSPECIFIED;
    }
    in.next();
    in.next();
    return access;
  }

  private Stmt function(List<Expr> decorators, @Nullable String doc, boolean isMember) {
    List<String> modifiers = new ArrayList<>();
    while (!in.accept("def") && !in.accept("can")) {
      modifiers.add(in.next().text());
    }
    Access access = access();
    Span span = in.span();
    String name;
    if (in.at("with")) {
      name = "<ability at " + span.line() + ":" + span.column() + ">";
    } else {
      name = isMember ? parser.functions.methodName() : in.word();
    }
    FunctionDef def = parser.functions.signature(span, name, modifiers.contains("async"));
    boolean isAbstract = in.accept("abs") || in.accept("abst");
    if (in.at("by")) {
      throw in.error("functions that a model implements ('by') are not supported yet");
    }
    if (!in.accept(";")) {
      def = def.withBody(parser.statements.block());
    }
    Receiver receiver =
        modifiers.contains("static")
            ? Receiver.NONE
            : modifiers.contains("class") ? Receiver.CLASS : Receiver.INSTANCE;
    Heading heading = new Heading(new Expr.Name(span, name), decorators, access, doc);
    return new Stmt.Function(span, heading, receiver, isAbstract, def);
  }

  private Stmt archetype(List<Expr> decorators, @Nullable String doc) {
    boolean isAsync = in.accept("async");
    Kind kind = Kind.valueOf(in.next().text().toUpperCase(Locale.ROOT));
    Access access = access();
    Expr.Name name = new Expr.Name(in.span(), in.name());
    parser.functions.skipTypeParameters();
    List<Expr> bases = List.of();
    if (in.accept("(")) {
      bases = in.separatedUntil(")", parser.atoms::chain);
    } else if (in.accept(":")) {
      bases = in.separated(parser.atoms::chain);
      in.accept(":");
    }
    List<Stmt> members =
        in.accept(";")
            ? List.of()
            : parser.statements.braced(kind == Kind.ENUM ? this::enumMember : this::member);
    Heading heading = new Heading(name, decorators, access, doc);
    return new Stmt.Archetype(name.span(), heading, kind, isAsync, bases, flat(members));
  }

  private static List<Stmt> flat(List<Stmt> members) {
    List<Stmt> flat = new ArrayList<>();
    for (Stmt member : members) {
      flat.addAll(member instanceof Stmt.Block block ? block.body() : List.of(member));
    }
    return flat;
  }

  private Stmt enumMember() {
    if (!atEnumMember()) {
      return member();
    }
    Expr name = new Expr.Name(in.span(), in.word());
    Expr type = in.accept(":") ? parser.expressions.type() : null;
    Expr value = in.accept("=") ? parser.expression() : null;
    if (!in.accept(",") && !in.at(";") && !in.at("}") && !atFunction() && !in.at("with")) {
      throw in.expected("',' or '}'");
    }
    return new Stmt.Assign(name.span(), List.of(name), type, value);
  }

  private boolean atEnumMember() {
    return in.atName() && !atFunction() && !atArchetype() && !in.at("static");
  }

  private Stmt member() {
    Span start = in.span();
    String doc = parser.strings.plain();
    if (in.at("has") || in.at("static", "has")) {
      return fields();
    }
    if (in.accept("with", "entry")) {
      return new Stmt.Entry(start, null, parser.statements.block());
    }
    Stmt declaration = declaration(doc, true);
    if (declaration != null) {
      return declaration;
    }
    if (doc == null) {
      throw in.expected("'has', 'def', 'can' or '}'");
    }
    return new Stmt.Block(start, List.of());
  }

  private Stmt fields() {
    Span start = in.span();
    boolean isStatic = in.accept("static");
    in.expect("has");
    access();
    List<Stmt> fields = new ArrayList<>();
    do {
      Expr.Name name = new Expr.Name(in.span(), in.name());
      if (!in.accept(":")) {
        throw in.expected("':' and the type of '" + name.id() + "'");
      }
      Expr type = parser.expressions.type();
      if (in.at("{")) {
        fields.addAll(parser.statements.braced(() -> accessor(name)));
        return new Stmt.Block(start, fields);
      }
      Expr value = in.accept("=") ? parser.expression() : null;
      boolean isDeferred = in.accept("by", "postinit") || in.accept("postinit");
      fields.add(new Stmt.Field(name.span(), name, type, value, isStatic, isDeferred));
    } while (in.accept(",") && !in.at(";"));
    return terminated(new Stmt.Block(start, fields));
  }

  /** A getter, setter or deleter, as the decorated method that it stands for. */
  private Stmt accessor(Expr.Name field) {
    if (!in.atAny(Set.of("getter", "setter", "deleter"))) {
      throw in.expected("'getter', 'setter' or 'deleter'");
    }
    Token role = in.next();
    Span span = role.span();
    Expr decorator =
        role.is("getter")
            ? new Expr.Name(span, "property")
            : new Expr.Attribute(span, new Expr.Name(span, field.id()), role.text(), false);
    FunctionDef signature = parser.functions.signature(span, field.id() + "." + role.text(), false);
    FunctionDef def = in.accept(";") ? signature : signature.withBody(parser.statements.block());
    Heading heading =
        new Heading(new Expr.Name(span, field.id()), List.of(decorator), Access.UNSPECIFIED, null);
    return new Stmt.Function(span, heading, Receiver.INSTANCE, false, def);
  }

  private Stmt impl() {
    Span start = in.span();
    List<String> target = in.accept("impl") ? dottedName() : taggedName();
    Span span = in.since(start);
    boolean hasSignature = in.at("(") || in.at("with");
    FunctionDef def = parser.functions.signature(span, target.getLast(), false);
    boolean mayBeType = !hasSignature && def.returns() == null;
    List<Stmt> body =
        mayBeType && enumBodyFollows()
            ? parser.statements.braced(this::enumMember)
            : parser.statements.braced(
                mayBeType ? this::fieldsOrStatement : parser.statements::statement);
    return new Stmt.Impl(span, target, hasSignature, def.withBody(flat(body)));
  }

  private Stmt fieldsOrStatement() {
    return in.at("has") || in.at("static", "has") ? fields() : parser.statements.statement();
  }

  /** Whether the braces that follow start with a member of an enum and not with a statement. */
  private boolean enumBodyFollows() {
    int resume = in.offset();
    boolean isEnum = false;
    if (in.accept("{") && in.atName()) {
      in.next();
      if (in.accept("=")) {
        parser.expression();
      }
      isEnum = in.at(",") || in.at("}");
    }
    in.moveTo(resume);
    return isEnum;
  }

  private List<String> dottedName() {
    List<String> path = new ArrayList<>();
    do {
      path.add(path.isEmpty() ? in.word() : parser.functions.methodName());
    } while (in.accept("."));
    return path;
  }

  /** The old form {@code :obj:Type:can:name}. */
  private List<String> taggedName() {
    List<String> path = new ArrayList<>();
    while (in.accept(":")) {
      in.word();
      in.expect(":");
      path.add(path.isEmpty() ? in.word() : parser.functions.methodName());
    }
    return path;
  }
}
