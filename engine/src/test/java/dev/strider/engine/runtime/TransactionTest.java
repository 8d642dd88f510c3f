package dev.strider.engine.runtime;

import static dev.strider.engine.testing.Toy.VALUE;
import static dev.strider.engine.testing.Toy.children;
import static dev.strider.engine.testing.Toy.list;
import static dev.strider.engine.testing.Toy.number;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.protobuf.ByteString;
import dev.strider.engine.graph.Direction;
import dev.strider.engine.graph.Id;
import dev.strider.engine.graph.NodeState;
import dev.strider.engine.testing.Toy;
import dev.strider.engine.value.None;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Function;
import org.junit.jupiter.api.Test;

class TransactionTest extends EngineFixture {
  @Test
  void aScriptThatTouchesNothingStoredNeverAsksForTheGraph() {
    Engine offline =
        new Engine(
            toy,
            () -> {
              throw new AssertionError("the graph was asked for");
            },
            engine.settings());

    Outcome<Integer> outcome = offline.script(_ -> children(toy.chain(toy.item(0L), 3)).size());

    assertThat(Toy.valueOf(outcome)).isEqualTo(1);
  }

  @Test
  void aRequestThatFailsChangesNothing() {
    as(ADA, session -> toy.attach(session.root(), 1L));
    List<NodeState> before = graph.states();

    Outcome<Object> outcome =
        engine.request(
            ADA,
            session -> {
              toy.attach(first(session), 2L);
              first(session).set(VALUE, 3L);
              throw new IllegalStateException("deliberate");
            });

    assertThat(outcome).isInstanceOf(Outcome.Failed.class);
    assertThat(graph.states()).isEqualTo(before);
  }

  @Test
  void scalarsAndCyclicListsAreStoredWhole() {
    List<Object> scalars =
        List.of(
            None.NONE,
            true,
            Long.MIN_VALUE,
            BigInteger.TWO.pow(90).negate(),
            -0.0,
            Double.NaN,
            "é\0😀",
            "lone \ud800",
            ByteString.copyFromUtf8("bytes"));
    List<Object> cyclic = new ArrayList<>(scalars);
    cyclic.add(cyclic);
    as(ADA, session -> toy.attach(session.root(), cyclic));

    List<Object> stored = as(ADA, session -> list(first(session)));

    assertThat(stored.getLast() == stored).isTrue();
    assertThat(List.copyOf(stored.subList(0, scalars.size()))).isEqualTo(scalars);
  }

  @Test
  void aListChangedInPlaceIsStoredAndOneMerelyReadIsNot() {
    as(ADA, session -> toy.attach(session.root(), new ArrayList<>(List.of(1L))));
    List<NodeState> before = graph.states();

    as(ADA, session -> list(first(session)).size());
    assertThat(graph.states()).isEqualTo(before);

    as(ADA, session -> list(first(session)).add(2L));
    assertThat(this.<List<Object>>as(ADA, s -> list(first(s)))).containsExactly(1L, 2L);
  }

  @Test
  void aListTakenFromAFieldIsStillThatFieldAfterACommit() {
    as(
        ADA,
        session -> {
          List<Object> held = new ArrayList<>();
          toy.attach(session.root(), held);
          session.commit();
          held.add(1L);
          session.commit();
          return held.add(2L);
        });

    assertThat(this.<List<Object>>as(ADA, s -> list(first(s)))).containsExactly(1L, 2L);
  }

  @Test
  void aNodeThatOnlyAFieldRefersToIsStored() {
    as(ADA, session -> toy.attach(session.root(), toy.item(7L)));

    assertThat(this.<Long>as(ADA, s -> number((Node) first(s).get(VALUE)))).isEqualTo(7);
  }

  @Test
  void aValueThatCannotBeStoredIsNamedByItsField() {
    assertThatThrownBy(() -> as(ADA, session -> toy.attach(session.root(), new Object())))
        .hasMessage("cannot store the field Item.value: it holds a value of type 'Object'");
    assertThat(graph.states()).isEmpty();
  }

  @Test
  void aFieldThatTheProgramDropsIsKeptAndANewOneTakesItsDefault() {
    as(ADA, session -> toy.attach(session.root(), 5L));
    toy.declare(Archetype.Kind.NODE, "Item", List.of("other"), List.of());
    as(ADA, session -> add(first(session), 1));
    toy.declare(Archetype.Kind.NODE, "Item", List.of("value", "other"), List.of());

    assertThat(this.<List<Object>>as(ADA, s -> List.of(first(s).get(0), first(s).get(1))))
        .containsExactly(5L, 1L);
  }

  @Test
  void aLoserRunsAgainAndPrintsOnce() {
    as(ADA, session -> toy.attach(session.root(), 0L));

    Outcome<Long> outcome =
        racedOnce(
            session -> {
              session.print("once");
              return add(first(session), 1);
            });

    assertThat(Toy.valueOf(outcome)).isEqualTo(11);
    assertThat(outcome.walk().reruns()).isEqualTo(1);
    assertThat(output).hasToString("once");
  }

  @Test
  void aNodeMadeOutsideARequestIsStoredByItsRerun() {
    as(ADA, session -> toy.attach(session.root(), 0L));
    Node global = toy.item(7L);

    racedOnce(
        session -> {
          session.connect(session.root(), global, toy.link(0L), false);
          return number(first(session));
        });

    assertThat(this.<List<Long>>as(ADA, s -> children(s.root()).stream().map(Toy::number).toList()))
        .containsExactly(10L, 7L);
  }

  @Test
  void anUndirectedEdgeIsCutOnlyTheWayItWasMade() {
    as(
        ADA,
        session -> {
          Node item = toy.item(0L);
          session.connect(session.root(), item, toy.link(0L), true);
          assertThat(session.disconnect(List.of(item), Hop.any(Direction.OUT))).isFalse();
          assertThat(session.disconnect(List.of(session.root()), Hop.any(Direction.OUT))).isTrue();
          return true;
        });
  }

  @Test
  void aLoopRunsBothWaysAndParallelEdgesLeadToTheirNodeOnce() {
    as(
        ADA,
        session -> {
          Node item = toy.attach(session.root(), 7L);
          session.connect(session.root(), item, toy.link(1L), false);
          session.connect(item, item, toy.link(2L), false);
          return true;
        });

    List<Long> visited =
        as(
            ADA,
            session ->
                session.edgesAndNeighbours(List.of(session.root()), Hop.any(Direction.OUT)).stream()
                    .map(Toy::number)
                    .toList());

    assertThat(visited).containsExactly(0L, 7L, 1L);
    assertThat(this.<List<Long>>as(ADA, s -> edgeValues(s, first(s), Direction.IN)))
        .containsExactly(0L, 1L, 2L);
    assertThat(this.<List<Long>>as(ADA, s -> edgeValues(s, first(s), Direction.OUT)))
        .containsExactly(2L);
  }

  @Test
  void anErrorRaisedOnAStaleReadIsAConflict() {
    as(ADA, session -> toy.attach(session.root(), 0L));

    assertThat(Toy.valueOf(racedOnce(session -> 100 / number(first(session))))).isEqualTo(10);
  }

  @Test
  void aConflictAfterACommitIsAnErrorAndNotARerun() {
    as(ADA, session -> toy.attach(session.root(), 0L));

    Outcome<Long> outcome =
        racedOnce(
            session -> {
              session.commit();
              return add(first(session), 1);
            });

    assertThat(outcome).isInstanceOf(Outcome.Aborted.class);
    assertThat(this.<Long>as(ADA, session -> number(first(session)))).isEqualTo(10);
  }

  @Test
  void aNodeKeptFromAnEarlierRequestShowsAndTakesCurrentValues() {
    Node kept = as(ADA, session -> toy.attach(session.root(), 1L));
    as(ADA, session -> add(first(session), 1));

    assertThat(this.<Long>as(ADA, _ -> add(kept, 1))).isEqualTo(3);
    assertThat(this.<Boolean>as(ADA, session -> first(session).equals(kept))).isTrue();
    assertThat(this.<Long>as(ADA, session -> number(first(session)))).isEqualTo(3);
  }

  @Test
  void deletingANodeRemovesBothEndsOfItsEdges() {
    Id last = as(ADA, s -> children(toy.chain(s.root(), 2)).getFirst().id());
    Id deleted =
        as(
            ADA,
            session -> {
              Node node = first(session);
              session.delete(node);
              return node.id();
            });

    assertThat(graph.states()).allMatch(state -> state.links().isEmpty());
    assertThat(this.<Boolean>as(ADA, s -> s.find(deleted) == null && s.find(last) != null))
        .isTrue();
  }

  @Test
  void anEdgeIsFoundByIdAndChangesAtBothEnds() {
    List<Id> ids =
        as(
            ADA,
            session -> {
              Node item = toy.attach(session.root(), 0L);
              Edge namedEarly = toy.link(1L);
              Edge namedLate = toy.link(2L);
              Id early = namedEarly.id();
              session.connect(item, session.root(), namedEarly, false);
              session.connect(item, session.root(), namedLate, false);
              return List.of(early, namedLate.id());
            });

    ids.forEach(id -> as(ADA, session -> add(session.find(id), 10)));

    assertThat(this.<List<Long>>as(ADA, s -> edgeValues(s, s.root(), Direction.IN)))
        .containsExactly(11L, 12L);
    assertThat(this.<List<Long>>as(ADA, s -> edgeValues(s, first(s), Direction.OUT)))
        .containsExactly(11L, 12L);
  }

  @Test
  void aNodeHashesTheSameBeforeAndAfterItIsStored() {
    Node item = toy.item(0L);
    Set<Node> set = new HashSet<>(List.of(item));
    as(
        ADA,
        session -> {
          session.connect(session.root(), item, toy.link(0L), false);
          return true;
        });

    assertThat(this.<Boolean>as(ADA, session -> set.contains(first(session)))).isTrue();
  }

  @Test
  void recordsAreTransactionalAndOutOfAProgramsReach() {
    ByteString data = ByteString.copyFromUtf8("secret");
    as(
        ADA,
        session -> {
          session.writeRecord("account", "ada", data);
          return true;
        });
    Id record = graph.states().getFirst().id();

    assertThat(this.<Optional<ByteString>>as(BO, s -> s.readRecord("account", "ada")))
        .contains(data);
    assertThat(this.<Boolean>as(Id.SYSTEM_ROOT, session -> session.find(record) == null)).isTrue();
  }

  @Test
  void aSmallGraphLiesInItsRootsSlotAndALargeOneSpreads() {
    as(ADA, session -> toy.chain(session.root(), 100));
    assertThat(graph.states()).allMatch(state -> state.id().slot() == ADA.slot());

    as(ADA, session -> toy.chain(session.root(), 3 * Identities.SLOT_CAPACITY));
    assertThat(graph.states().stream().map(state -> state.id().slot()).distinct())
        .hasSizeBetween(3, 4);
  }

  /** Runs work, and during its first run lets another request add 10 to the first item. */
  private Outcome<Long> racedOnce(Function<Session, Long> work) {
    AtomicBoolean raced = new AtomicBoolean();
    return engine.request(
        ADA,
        session -> {
          try {
            return work.apply(session);
          } finally {
            if (!raced.getAndSet(true)) {
              as(ADA, other -> add(first(other), 10));
            }
          }
        });
  }

  private static List<Long> edgeValues(Session session, Node node, Direction direction) {
    return session.edges(List.of(node), Hop.any(direction)).stream().map(Toy::number).toList();
  }

  private static long add(Instance instance, long amount) {
    instance.set(VALUE, number(instance) + amount);
    return number(instance);
  }
}
