package dev.strider.lang.codegen;

import dev.strider.lang.link.Matching;
import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.Pattern;
import dev.strider.lang.syntax.Stmt;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.util.ArrayList;
import java.util.List;

/** Emits {@code match} and {@code switch}. */
final class MatchEmitter {
  private final Frame frame;
  private final CodeBuilder code;

  MatchEmitter(Frame frame, CodeBuilder code) {
    this.frame = frame;
    this.code = code;
  }

  /** All tests come first and all bodies after them, so that one body can fall into the next. */
  void match(Stmt.Match match) {
    frame.value(match.subject());
    int subject = frame.save();
    List<Label> bodies = new ArrayList<>();
    Label end = code.newLabel();
    for (Stmt.Case option : match.cases()) {
      Label failed = code.newLabel();
      bodies.add(code.newLabel());
      test(option.pattern(), subject, failed);
      if (option.guard() != null) {
        frame.conditions.unless(option.guard(), failed);
      }
      code.goto_(bodies.getLast()).labelBinding(failed);
    }
    code.goto_(end);
    for (int i = 0; i < bodies.size(); i++) {
      List<Stmt> body = match.cases().get(i).body();
      code.labelBinding(bodies.get(i));
      if (match.fallsThrough()) {
        frame.exits.breakable(end, () -> frame.statements.block(body));
      } else {
        frame.statements.block(body);
        code.goto_(end);
      }
    }
    code.labelBinding(end);
  }

  private void test(Pattern pattern, int subject, Label failed) {
    switch (pattern) {
      case Pattern.Wildcard _ -> {}
      case Pattern.Value it -> value(it.value(), subject, failed);
      case Pattern.Capture it -> {
        test(it.pattern(), subject, failed);
        code.aload(subject);
        frame.variables.store(it.name().id());
      }
      case Pattern.Alternatives it -> alternatives(it.choices(), subject, failed);
      case Pattern.Sequence it -> {
        code.aload(subject).loadConstant(it.items().size()).loadConstant(it.star());
        frame.call(Matching.class, "sequence");
        parts(it.items(), failed);
      }
      case Pattern.Mapping it -> mapping(it, subject, failed);
      case Pattern.Instance it -> {
        code.aload(subject);
        frame.value(it.type());
        code.loadConstant(it.patterns().size() - it.names().size());
        frame.constant(it.names().toArray(String[]::new));
        frame.call(it.type().span(), Matching.class, "instance");
        parts(it.patterns(), failed);
      }
    }
  }

  private void value(Expr expected, int subject, Label failed) {
    boolean byIdentity =
        expected instanceof Expr.Literal literal
            && (literal.value() instanceof Boolean || literal.value() instanceof Expr.Singleton);
    code.aload(subject);
    frame.value(expected);
    frame.conditions.test(
        expected.span(), byIdentity ? Expr.Relation.IS : Expr.Relation.EQUAL, false, failed);
  }

  private void alternatives(List<Pattern> choices, int subject, Label failed) {
    Label matched = code.newLabel();
    for (Pattern choice : choices) {
      Label next = code.newLabel();
      test(choice, subject, next);
      code.goto_(matched).labelBinding(next);
    }
    code.goto_(failed).labelBinding(matched);
  }

  private void mapping(Pattern.Mapping mapping, int subject, Label failed) {
    List<Pattern> patterns = new ArrayList<>(mapping.values());
    if (mapping.rest() != null) {
      patterns.add(new Pattern.Capture(new Pattern.Wildcard(), mapping.rest()));
    }
    code.aload(subject);
    frame.array(mapping.keys());
    frame.flag(mapping.rest() != null);
    frame.call(Matching.class, "mapping");
    parts(patterns, failed);
  }

  /** Tests each item of the array on the stack, which is null if the subject did not fit. */
  private void parts(List<Pattern> patterns, Label failed) {
    int parts = frame.save();
    code.aload(parts).ifnull(failed);
    for (int i = 0; i < patterns.size(); i++) {
      code.aload(parts).loadConstant(i).aaload();
      test(patterns.get(i), frame.save(), failed);
    }
  }
}
