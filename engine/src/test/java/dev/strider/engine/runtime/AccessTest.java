package dev.strider.engine.runtime;

import static dev.strider.engine.graph.AccessLevel.CONNECT;
import static dev.strider.engine.graph.AccessLevel.NO_ACCESS;
import static dev.strider.engine.graph.AccessLevel.READ;
import static dev.strider.engine.graph.AccessLevel.WRITE;
import static dev.strider.engine.testing.Toy.VALUE;
import static dev.strider.engine.testing.Toy.children;
import static dev.strider.engine.testing.Toy.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strider.engine.graph.Direction;
import dev.strider.engine.graph.Id;
import dev.strider.engine.graph.NodeState;
import dev.strider.engine.runtime.Warning.Operation;
import dev.strider.engine.testing.Toy;
import java.util.List;
import java.util.function.BiConsumer;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** Ada's root leads to a shared item, which leads to a private one and holds it in its field. */
class AccessTest extends EngineFixture {
  private Id shared;
  private Id hidden;

  @BeforeEach
  void share() {
    as(
        ADA,
        session -> {
          Node item = toy.attach(session.root(), 0L);
          Node child = toy.attach(item, 42L);
          item.set(VALUE, child);
          session.grant(item, READ);
          shared = item.id();
          hidden = child.id();
          return true;
        });
  }

  @Test
  void aPrivateNodeIsOutOfReachByEveryPath() {
    Hop filtered = new Hop(Direction.OUT, null, null, _ -> true, node -> number(node) > 0);

    warningsOf(
        BO,
        (session, item) -> {
          assertThat(session.find(hidden)).isNull();
          assertThat(children(item)).isEmpty();
          assertThat(session.neighbours(List.of(item), filtered)).isEmpty();
          assertThat(session.edges(List.of(item), Hop.any(Direction.BOTH))).isEmpty();
          Node held = (Node) item.get(VALUE);
          assertThatThrownBy(() -> held.get(VALUE)).hasMessageStartingWith("no read access");
          assertThat(session.neighbours(List.of(held), Hop.any(Direction.IN))).isEmpty();
        });
  }

  @Test
  void eachChangeThatAReaderTriesIsLeftOutWithAWarning() {
    List<NodeState> before = graph.states();

    List<Operation> warnings =
        warningsOf(
            BO,
            (session, item) -> {
              toy.attach(item, 1L);
              session.grant(item, WRITE);
              session.delete(item);
              item.set(VALUE, 1L);
            });

    assertThat(warnings)
        .containsExactly(
            Operation.EDGE_WRITE, Operation.GRANT, Operation.DELETE, Operation.FIELD_WRITE);
    assertThat(graph.states()).isEqualTo(before);
  }

  @Test
  void whatAUserAttachesToAnothersNodeStaysTheirOwn() {
    warningsOf(ADA, (session, item) -> session.allow(item, BO, CONNECT));

    assertThat(warningsOf(BO, (_, item) -> toy.attach(item, 7L))).isEmpty();

    warningsOf(BO, (_, item) -> assertThat(children(item)).map(Toy::number).containsExactly(7L));
    warningsOf(ADA, (_, item) -> assertThat(children(item)).map(Toy::number).containsExactly(42L));
  }

  @Test
  void anEntryForOneUserCanLowerWhatEveryoneMay() {
    warningsOf(ADA, (session, item) -> session.allow(item, BO, NO_ACCESS));

    assertThat(this.<Boolean>as(BO, session -> session.find(shared) == null)).isTrue();
  }

  @Test
  void aGrantOnARootCoversAllThatItOwns() {
    warningsOf(ADA, (session, _) -> session.allow(session.root(), BO, READ));

    assertThat(this.<Long>as(BO, session -> number(session.find(hidden)))).isEqualTo(42);
  }

  @Test
  void aTypesOwnRuleJudgesTheStoredFieldsAndNotTheCallersChanges() {
    toy.guardItems(item -> item.get(VALUE).equals("open") ? WRITE : READ);

    assertThat(warningsOf(BO, (_, item) -> item.set(VALUE, "open")))
        .containsExactly(Operation.FIELD_WRITE);

    warningsOf(ADA, (_, item) -> item.set(VALUE, "open"));
    assertThat(warningsOf(BO, (_, item) -> item.set(VALUE, "closed"))).isEmpty();
    warningsOf(ADA, (_, item) -> assertThat(item.get(VALUE)).isEqualTo("closed"));
  }

  private List<Operation> warningsOf(Id user, BiConsumer<Session, Node> work) {
    Outcome<Boolean> outcome =
        engine.request(
            user,
            session -> {
              work.accept(session, (Node) session.find(shared));
              return true;
            });
    Toy.valueOf(outcome);
    return ((Outcome.Committed<Boolean>) outcome)
        .warnings().stream().map(Warning::operation).toList();
  }
}
