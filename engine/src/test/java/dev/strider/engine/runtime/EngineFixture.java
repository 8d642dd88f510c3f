package dev.strider.engine.runtime;

import dev.strider.engine.graph.Id;
import dev.strider.engine.testing.MemoryGraph;
import dev.strider.engine.testing.Toy;
import java.util.function.Function;

/** An engine of one member, and two users. */
abstract class EngineFixture {
  static final Id ADA = Id.derived("root", "ada");
  static final Id BO = Id.derived("root", "bo");

  final Toy toy = new Toy();
  final MemoryGraph graph = new MemoryGraph();
  final StringBuilder output = new StringBuilder();
  final Engine engine =
      new Engine(
          toy, () -> graph, new EngineSettings(Travel.AUTO, Placement.LOCAL, output::append));

  <T> T as(Id user, Function<Session, T> work) {
    return Toy.valueOf(engine.request(user, work));
  }

  static Node first(Session session) {
    return Toy.children(session.root()).getFirst();
  }
}
