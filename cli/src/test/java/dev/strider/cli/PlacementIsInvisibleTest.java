package dev.strider.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strider.cluster.LocalCluster;
import dev.strider.engine.graph.Id;
import dev.strider.engine.program.Program;
import dev.strider.engine.runtime.Engine;
import dev.strider.engine.runtime.EngineSettings;
import dev.strider.engine.runtime.Outcome;
import dev.strider.engine.runtime.Placement;
import dev.strider.engine.runtime.Session;
import dev.strider.engine.runtime.Travel;
import dev.strider.engine.runtime.WalkStats;
import dev.strider.lang.JacProgram;
import dev.strider.persistence.SqliteStore;
import dev.strider.persistence.Store;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.LongStream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Commits a random graph, walks it in every way that placement.jac knows, and compares all that is
 * printed, the graph after each walk included. Even seeds run as scripts, odd ones as a user's
 * requests. {@code -Dseeds=N} tries more.
 */
class PlacementIsInvisibleTest {
  private static final List<String> WALKS =
      List.of("tour", "drive", "survey", "construct", "notarise", "vandalise", "wreck");

  @TempDir static Path folder;
  private static final List<AutoCloseable> opened = new ArrayList<>();
  private static Program program;
  private static LocalCluster one;
  private static LocalCluster three;

  private record Run(String output, Map<String, WalkStats> walks) {}

  @BeforeAll
  static void start() throws Exception {
    Path source = Path.of(PlacementIsInvisibleTest.class.getResource("/placement.jac").toURI());
    program = JacProgram.compile(source, List.of());
    one = cluster(1);
    three = cluster(3);
    new Engine(program, one::graph, new EngineSettings(Travel.NEVER, Placement.LOCAL, _ -> {}))
        .script(
            _ -> {
              program.initialise(false);
              return true;
            });
  }

  @AfterAll
  static void stop() throws Exception {
    for (AutoCloseable resource : opened.reversed()) {
      resource.close();
    }
  }

  static LongStream seeds() {
    return LongStream.rangeClosed(1, Long.getLong("seeds", 6));
  }

  @ParameterizedTest(name = "seed {0}")
  @MethodSource("seeds")
  void threeMembersGiveTheOutputAndTheGraphOfOne(long seed) {
    Run alone = run(one, Travel.AUTO, Placement.LOCAL, seed);
    Run forced = run(three, Travel.ALWAYS, Placement.SCATTER, seed);
    Run forbidden = run(three, Travel.NEVER, Placement.SCATTER, seed);
    Run free = run(three, Travel.AUTO, Placement.SCATTER, seed);

    assertThat(alone.output()).contains("wave", "off road", "caught at", "wrecking");
    assertThat(forced.output()).isEqualTo(alone.output());
    assertThat(forbidden.output()).isEqualTo(alone.output());
    assertThat(free.output()).isEqualTo(alone.output());
    for (String walk : WALKS) {
      assertThat(forced.walks().get(walk).visits()).isEqualTo(alone.walks().get(walk).visits());
      assertThat(forbidden.walks().get(walk).travels()).as(walk).isZero();
    }
    // Placement is random, so one short walk may happen to stay at home; most cannot.
    assertThat(forced.walks().values())
        .as("walks that moved again after leaving home")
        .filteredOn(walk -> walk.travels() > 1 && walk.members() > 1)
        .hasSizeGreaterThanOrEqualTo(WALKS.size() - 2);
    assertThat(forced.walks().values()).anyMatch(walk -> walk.members() == 3);
  }

  private static LocalCluster cluster(int members) {
    Store store = SqliteStore.open(folder.resolve(members + ".sqlite"));
    opened.add(store);
    LocalCluster cluster = LocalCluster.start(store, members);
    opened.add(cluster);
    return cluster;
  }

  private static Run run(LocalCluster cluster, Travel travel, Placement placement, long seed) {
    StringBuilder output = new StringBuilder();
    EngineSettings settings = new EngineSettings(travel, placement, output::append);
    cluster.host(program, settings);
    Engine engine = new Engine(program, cluster::graph, settings);
    Object atlas = call(engine, seed, "build", Map.of("seed", seed)).value();
    Map<String, Object> arguments = Map.of("atlas", atlas, "seed", seed);
    Map<String, WalkStats> walks = new LinkedHashMap<>();
    for (String walk : WALKS) {
      walks.put(walk, call(engine, seed, walk, arguments).walk());
      call(engine, seed, "describe", arguments);
    }
    return new Run(output.toString(), walks);
  }

  private static Outcome.Committed<Object> call(
      Engine engine, long seed, String function, Map<String, Object> arguments) {
    Function<Session, Object> work =
        _ ->
            program.endpoints().stream()
                .filter(endpoint -> endpoint.name().equals(function))
                .findFirst()
                .orElseThrow()
                .invoke(arguments);
    Outcome<Object> outcome =
        seed % 2 == 0 ? engine.script(work) : engine.request(Id.derived("root", "ada"), work);
    if (outcome instanceof Outcome.Committed<Object> committed) {
      return committed;
    }
    throw new AssertionError(function + " did not commit: " + outcome);
  }
}
