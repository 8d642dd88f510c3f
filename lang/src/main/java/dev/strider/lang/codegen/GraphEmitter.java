package dev.strider.lang.codegen;

import static dev.strider.engine.value.None.NONE;
import static java.util.Objects.requireNonNull;

import dev.strider.engine.graph.Direction;
import dev.strider.lang.graph.Edits;
import dev.strider.lang.graph.GraphBuiltins;
import dev.strider.lang.graph.HopSite;
import dev.strider.lang.graph.Operands;
import dev.strider.lang.graph.References;
import dev.strider.lang.graph.Walks;
import dev.strider.lang.resolve.Scope;
import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.Span;
import dev.strider.lang.syntax.Stmt;
import dev.strider.lang.value.JacList;
import java.lang.classfile.CodeBuilder;
import java.lang.classfile.Label;
import java.util.ArrayList;
import java.util.List;

/** Emits graph operations. Between the steps of a reference, nodes stay in the engine's lists. */
final class GraphEmitter {
  private final Frame frame;
  private final CodeBuilder code;

  GraphEmitter(Frame frame, CodeBuilder code) {
    this.frame = frame;
    this.code = code;
  }

  private static Direction direction(Expr.Arrow arrow) {
    return switch (arrow) {
      case FORWARD -> Direction.OUT;
      case BACKWARD -> Direction.IN;
      case BOTH -> Direction.BOTH;
    };
  }

  void connect(Expr.Connect connect) {
    frame.value(connect.left());
    frame.value(connect.right());
    if (connect.edge() == null) {
      frame.constant(
          requireNonNull(
              frame.module.namespace().environment().builtin(GraphBuiltins.GENERIC_EDGE)));
    } else {
      frame.value(connect.edge());
    }
    fields(connect.fields());
    frame.constant(direction(connect.arrow()));
    frame.call(connect.span(), Edits.class, "connect");
  }

  void assignEach(Expr.AssignEach assignment) {
    frame.value(assignment.items());
    fields(assignment.fields());
    frame.call(assignment.span(), Edits.class, "assignEach");
  }

  private void fields(List<Expr.Keyword> fields) {
    frame.constant(CallEmitter.namesOf(fields));
    frame.array(fields.stream().map(Expr.Keyword::value).toList());
  }

  void disconnect(Expr.Disconnect disconnect) {
    frame.value(disconnect.left());
    frame.call(disconnect.left().span(), Operands.class, "origins");
    hop(disconnect.span(), disconnect.step());
    frame.call(disconnect.span(), Edits.class, "disconnect");
  }

  void reference(Expr.EdgeReference reference) {
    follow(reference, "edges");
    frame.call(JacList.class, "copyOf");
  }

  void filter(Expr.Filter filter) {
    if (fused(filter) instanceof Expr.EdgeReference reference) {
      reference(reference);
      return;
    }
    frame.value(filter.items());
    frame.valueOrNull(filter.criteria().type());
    frame.valueOrNull(filter.criteria().test());
    frame.call(filter.span(), References.class, "filter");
  }

  /** Moves a filter into the reference before it, where a test of the type loads no node. */
  private static Expr fused(Expr expression) {
    if (!(expression instanceof Expr.Filter filter)
        || !(fused(filter.items()) instanceof Expr.EdgeReference reference)
        || reference.wantsEdges()
        || reference.steps().getLast().target() != null) {
      return expression;
    }
    List<Expr.Step> steps = new ArrayList<>(reference.steps());
    Expr.Step last = steps.removeLast();
    List<Expr.Criteria> nodes = new ArrayList<>(last.nodes());
    nodes.add(filter.criteria());
    steps.add(new Expr.Step(last.arrow(), last.edges(), nodes, null));
    return new Expr.EdgeReference(filter.span(), reference.origin(), steps, false);
  }

  private void follow(Expr.EdgeReference reference, String methodForEdges) {
    Span span = reference.span();
    if (reference.origin() == null) {
      frame.variables.load(span, Scope.PLACE);
    } else {
      frame.value(reference.origin());
    }
    frame.call(span, Operands.class, "origins");
    List<Expr.Step> steps = reference.steps();
    for (int i = 0; i < steps.size(); i++) {
      hop(span, steps.get(i));
      boolean givesEdges = reference.wantsEdges() && i == steps.size() - 1;
      frame.call(span, References.class, givesEdges ? methodForEdges : "nodes");
    }
  }

  private void hop(Span span, Expr.Step step) {
    List<Expr.Criteria> nodes = step.nodes();
    frame.constant(new HopSite(direction(step.arrow())));
    frame.valueOrNull(step.edges().type());
    frame.valueOrNull(nodes.isEmpty() ? null : nodes.getFirst().type());
    frame.call(span, HopSite.class, "between");
    if (step.edges().test() != null) {
      frame.value(step.edges().test());
      frame.call(References.class, "whereEdge");
    }
    for (int i = 0; i < nodes.size(); i++) {
      Expr type = i == 0 ? null : nodes.get(i).type();
      if (type != null || nodes.get(i).test() != null) {
        frame.valueOrNull(type);
        frame.valueOrNull(nodes.get(i).test());
        frame.call(References.class, "whereNode");
      }
    }
    if (step.target() != null) {
      frame.value(step.target());
      frame.call(step.target().span(), References.class, "toward");
    }
  }

  void visit(Stmt.Visit visit) {
    frame.variables.load(visit.span(), Scope.WALKER);
    if (visit.index() != null) {
      frame.value(visit.index());
    }
    if (fused(visit.targets()) instanceof Expr.EdgeReference reference) {
      follow(reference, "edgesAndNodes");
    } else {
      frame.value(visit.targets());
      frame.call(visit.targets().span(), Operands.class, "places");
    }
    frame.call(visit.span(), Walks.class, visit.index() == null ? "visit" : "visitAt");
    Label end = code.newLabel();
    code.ifne(end);
    frame.statements.block(visit.otherwise());
    code.labelBinding(end);
  }

  void disengage(Stmt.Disengage disengage) {
    frame.variables.load(disengage.span(), Scope.WALKER);
    frame.call(disengage.span(), Walks.class, "disengage");
    frame.constant(NONE);
    frame.exits.emitReturn();
  }
}
