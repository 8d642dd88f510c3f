package dev.strider.lang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strider.engine.graph.Id;
import dev.strider.engine.runtime.Engine;
import dev.strider.engine.runtime.EngineSettings;
import dev.strider.engine.runtime.Leg;
import dev.strider.engine.runtime.Placement;
import dev.strider.engine.runtime.Travel;
import dev.strider.engine.testing.MemoryGraph;
import dev.strider.lang.value.Builtin;
import dev.strider.proto.internal.Parcel;
import dev.strider.proto.internal.Traveller;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What a travelling walker does with values must not show that it travelled. */
class TravellingValuesTest {
  private static final String PROGRAM =
      """
      import math; import os; import random; import time;
      node Stop {}
      obj Tally { static has count: int = 0; has size: int = 3; }
      def gather(items: list = []) { items.append(1); }
      def scale(factor: tuple = (2, "x")) {}
      def dive { dive(); }
      def overflow { try { dive(); } except RecursionError {} }
      walker Probe { can go with Stop entry { %s; print(member()); } }
      walker Bump { has counts: dict, key: str; can go with Stop entry { self.counts[self.key] += 1; } }
      with entry:__main__ {
          stop = (root ++> Stop())[0];
          commit();
          %s
      }
      """;

  @TempDir private Path folder;

  /** Holds every node on a second member, which runs on the caller's thread. */
  private static final class TwoMembers extends MemoryGraph {
    private Engine host;
    private String here = "home";

    @Override
    public String member() {
      return here;
    }

    @Override
    public String memberOf(Id id) {
      return "away";
    }

    @Override
    public Optional<Traveller> travel(
        Id destination, Traveller traveller, Consumer<Parcel> parcels) {
      here = "away";
      Leg leg = host.host(traveller);
      here = "home";
      leg.post().forEach(parcels);
      return Optional.of(leg.traveller());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          math.sqrt(2) => away
          Tally().size + Tally.size => away
          scale() => away
          gather() => home
          Tally.count => home
          Tally.count = 1 => home
          os.getenv("HOME") => home
          os.environ => home
          random.random() => home
          time.perf_counter() => home
          overflow() => home
          """)
  void walkerGoesHomeForWhatMembersDoNotShare(String statement, String runsAt) {
    assertThat(run(statement, "stop spawn Probe();")).isEqualTo(runsAt + "\n");
  }

  @Test
  void loopOverDictGoesOnAfterWalkerChangesItsValues() {
    String loop =
        """
        counts = {"gone": 0, "a": 0, "b": 0, "c": 0};
        counts.pop("gone");
        for key in counts { stop spawn Bump(counts, key); }
        print(counts);
        """;

    assertThat(run("None", loop)).isEqualTo("{'a': 1, 'b': 1, 'c': 1}\n");
  }

  private String run(String probe, String main) {
    Path file = Scripts.write(folder, "main.jac", PROGRAM.formatted(probe, main));
    TwoMembers graph = new TwoMembers();
    StringBuilder output = new StringBuilder();
    graph.host = start(file, graph, false, _ -> {});
    start(file, graph, true, output::append);
    return output.toString();
  }

  private static Engine start(
      Path file, TwoMembers graph, boolean asMain, Consumer<String> output) {
    JacProgram program = JacProgram.compile(file, List.of());
    program.environment().addBuiltin("member", Builtin.of("member", graph::member));
    Engine engine =
        new Engine(
            program, () -> graph, new EngineSettings(Travel.ALWAYS, Placement.LOCAL, output));
    Scripts.initialise(engine, program, asMain);
    return engine;
  }
}
