package dev.strider.gateway;

import static dev.strider.gateway.TinyProgram.Access.PUBLIC;
import static dev.strider.gateway.TinyProgram.Access.TOKEN;

import dev.strider.engine.graph.AccessLevel;
import dev.strider.engine.graph.Direction;
import dev.strider.engine.program.DeclaredType;
import dev.strider.engine.runtime.Archetype;
import dev.strider.engine.runtime.Edge;
import dev.strider.engine.runtime.Hop;
import dev.strider.engine.runtime.Node;
import dev.strider.engine.runtime.Session;
import dev.strider.engine.runtime.Walker;
import dev.strider.gateway.TinyValues.Raised;
import java.util.List;

/** Users keep notes under their roots, and may share them. */
class NotesProgram extends TinyProgram {
  static final DeclaredType STR = declared(DeclaredType.Simple.STR);
  static final DeclaredType INT = declared(DeclaredType.Simple.INT);

  final Archetype note = type(Archetype.Kind.NODE, "Note", "text");
  private final Archetype link = type(Archetype.Kind.EDGE, "Link");

  NotesProgram() {
    walker(PUBLIC, "whoami", (_, _) -> report(Session.current().root().id().toString()));
    walker(TOKEN, "echo", NotesProgram::echo, required("text", STR), optional("times", INT, 1L));
    walker(
        TOKEN,
        "add_note",
        (self, here) -> report(attach(here, self.get(0))),
        required("text", STR));
    walker(TOKEN, "read_notes", this::readNotes);
    walker(TOKEN, "share", (_, here) -> Session.current().grant(here, AccessLevel.READ));
    walker(
        TOKEN,
        "fail",
        (_, here) -> {
          attach(here, "lost");
          throw new Raised("deliberate failure");
        });
    function(
        PUBLIC,
        "add",
        given -> (Long) given.get(0) + (Long) given.get(1),
        required("a", INT),
        optional("b", INT, 10L));
    function(PUBLIC, "_hidden", _ -> "hidden");
  }

  static void report(Object value) {
    Session.current().report(value);
  }

  final Node attach(Node parent, Object text) {
    Node child = (Node) make(note, text);
    Session.current().connect(parent, child, (Edge) make(link), false);
    return child;
  }

  private static void echo(Walker self, Node here) {
    for (long i = 0; i < (Long) self.get(1); i++) {
      report(self.get(0));
    }
  }

  private void readNotes(Walker self, Node here) {
    if (here.type() == note) {
      report(here.get(0));
    }
    self.visit(Session.current().neighbours(List.of(here), Hop.any(Direction.OUT)));
  }
}
