package dev.strider.engine.runtime;

import static dev.strider.engine.testing.Toy.VALUE;
import static dev.strider.engine.testing.Toy.children;
import static dev.strider.engine.testing.Toy.list;
import static dev.strider.engine.testing.Toy.number;
import static dev.strider.engine.testing.Toy.valueOf;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strider.engine.graph.Id;
import dev.strider.engine.testing.Toy;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class TravelTest {
  private static final Id USER = Id.derived("root", "ada");

  private final Toy toy = new Toy();
  private final SplitGraph graph = new SplitGraph();
  private final StringBuilder output = new StringBuilder();
  private final Engine engine =
      new Engine(
          toy, () -> graph, new EngineSettings(Travel.AUTO, Placement.SCATTER, output::append));

  TravelTest() {
    graph.host = engine;
  }

  @Test
  void eachHopWeighsTheSameHoweverLongTheChain() {
    storeChain(2000);
    walk(0L, (_, here) -> here.set(VALUE, new ArrayList<>(List.of(number(here)))));

    double early = bytesForEachHop(200);
    double throughout = bytesForEachHop(2000);

    assertThat(throughout).isLessThan(1.2 * early).isLessThan(2000);
  }

  @Test
  void aWalkerThatGrowsHeavyStopsMoving() {
    storeChain(300);

    Outcome<Walker> outcome =
        walk(new ArrayList<>(), (self, _) -> list(self).add("x".repeat(1000)));

    assertThat(list(valueOf(outcome))).hasSize(300);
    assertThat(outcome.walk().travels()).isBetween(5L, 34L);
  }

  @Test
  void aWideQueueOverScatteredNodesIsFetched() {
    engine.request(
        USER, s -> LongStream.range(0, 300).mapToObj(i -> toy.attach(s.root(), i)).toList());

    Outcome<Walker> outcome =
        walk(0L, (self, here) -> self.set(VALUE, number(self) + number(here)));

    assertThat(number(valueOf(outcome))).isEqualTo(299 * 300 / 2);
    assertThat(outcome.walk().travels()).isLessThan(5);
  }

  @Test
  void aListThatTheWalkerChangesAndThenDropsIsChangedForItsCaller() {
    storeChain(60);
    List<Object> callers = new ArrayList<>();

    Outcome<Walker> outcome =
        walk(
            callers,
            (self, here) -> {
              list(self).add(number(here));
              if (number(here) == 29) {
                self.set(VALUE, new ArrayList<>());
              }
            });

    assertThat(outcome.walk().members()).isEqualTo(3);
    assertThat(callers).isEqualTo(numbers(0, 30));
    assertThat(list(valueOf(outcome))).isEqualTo(numbers(30, 60));
  }

  @Test
  void whatOthersDoToASharedListWhileTheWalkerIsAwayIsKept() {
    storeChain(30);
    List<Object> global = new ArrayList<>();
    graph.whileAway = () -> global.add("other");

    walk(global, (_, _) -> {});
    assertThat(global).containsExactly("other");

    walk(global, (self, here) -> list(self).add(number(here)));
    assertThat(global)
        .hasSize(32)
        .containsSubsequence("other", "other")
        .containsAll(numbers(0, 30));
  }

  @Test
  void aTypeThatOnlyHomeKnowsIsWalkedThere() {
    storeChain(30);
    graph.host = new Engine(new WithoutLinks(toy), () -> graph, engine.settings());

    assertThat(walk(0L, (_, _) -> {}).walk().visits()).isEqualTo(30);
  }

  private record WithoutLinks(Toy values) implements Schema {
    @Override
    public Archetype archetype(String storedName) {
      return storedName.equals("Link") ? null : values.archetype(storedName);
    }

    @Override
    public Archetype rootType() {
      return values.rootType();
    }
  }

  @Test
  void anEffectThatNeedsHomeHappensThereAndOnce() {
    storeChain(60);
    List<String> effects = new ArrayList<>();

    Outcome<Walker> outcome =
        walk(
            0L,
            (_, here) -> {
              Session.current().report(number(here));
              if (number(here) == 40) {
                Session.requireHome();
                effects.add(graph.member());
              }
            });

    assertThat(outcome.walk().travels()).isPositive();
    assertThat(effects).containsExactly("member 0");
    assertThat(valueOf(outcome).reports()).isEqualTo(numbers(0, 60));
  }

  @Test
  void aWalkerThatPicksUpSomethingImmovableStillBringsItHome() {
    storeChain(60);

    Outcome<Walker> outcome =
        walk(0L, (self, here) -> self.set(VALUE, number(here) < 40 ? 0L : new StringBuilder("x")));

    assertThat(outcome.walk().travels()).isPositive();
    assertThat(valueOf(outcome).get(VALUE)).isInstanceOf(StringBuilder.class);
  }

  @Test
  void aLostWalkerGoesOnFromWhereItLeftHome() {
    storeChain(60);
    graph.legsBeforeLoss = 10;

    Outcome<Walker> outcome =
        walk(
            new ArrayList<>(),
            (self, here) -> {
              Session.current().print(".");
              list(self).add(number(here));
            });

    assertThat(graph.legsBeforeLoss).isNegative();
    assertThat(list(valueOf(outcome))).isEqualTo(numbers(0, 60));
    assertThat(output).hasToString(".".repeat(60));
  }

  @Test
  void whatAWalkerReadOnItsWayIsValidated() {
    storeChain(60);
    Id far = valueOf(engine.request(USER, TravelTest::lastNodeAwayFromHome));
    List<Long> totals = new ArrayList<>();

    Outcome<Boolean> outcome =
        engine.request(
            USER,
            session -> {
              totals.add(
                  number(spawn(0L, (self, here) -> self.set(VALUE, number(self) + number(here)))));
              if (totals.size() == 1) {
                engine.request(USER, other -> addThousand(other.find(far)));
              }
              return true;
            });

    assertThat(outcome.walk().reruns()).isEqualTo(1);
    assertThat(totals).containsExactly(1770L, 2770L);
  }

  private static long addThousand(Element item) {
    item.set(VALUE, number(item) + 1000);
    return number(item);
  }

  private static Id lastNodeAwayFromHome(Session session) {
    Id found = null;
    for (List<Node> at = children(session.root()); !at.isEmpty(); at = children(at.getFirst())) {
      found = at.getFirst().id().slot() % 3 == 0 ? found : at.getFirst().id();
    }
    return found;
  }

  /** For a walker that reads a list at each node, and reports and prints as it goes. */
  private double bytesForEachHop(long length) {
    graph.bytesSent = 0;
    Outcome<Walker> outcome =
        walk(
            0L,
            (self, here) -> {
              Object position = list(here).getFirst();
              Session.current().report(new ArrayList<>(List.of(position)));
              Session.current().print("at " + position);
              if (position.equals(length - 1)) {
                self.disengage();
              }
            });
    assertThat(outcome.walk().travels()).isGreaterThan(length / 2);
    return (double) graph.bytesSent / outcome.walk().travels();
  }

  private void storeChain(int length) {
    valueOf(engine.request(USER, session -> toy.chain(session.root(), length)));
  }

  private Outcome<Walker> walk(Object field, BiConsumer<Walker, Node> ability) {
    return engine.request(USER, _ -> spawn(field, ability));
  }

  private Walker spawn(Object field, BiConsumer<Walker, Node> ability) {
    Walker walker = toy.walker(field, ability.andThen((self, here) -> self.visit(children(here))));
    Session.current().spawn(walker, children(Session.current().root()));
    return walker;
  }

  private static List<Long> numbers(long from, long to) {
    return LongStream.range(from, to).boxed().toList();
  }
}
