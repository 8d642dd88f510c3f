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
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** A walker that is away must not see the other member's globals, closures or modules. */
class MemberStateTest {
  private static final String PROGRAM =
      """
      import settings;
      import from settings { LIMIT, label }
      enum Tone { LOW }
      node Stop {}
      glob FIXED = 2 * 21, level = 1, seen = [];
      def raise_level { global level; level += 1; }
      def counter -> any { n = 0; def step -> int { nonlocal n; n += 1; return n; } return step; }
      def doubled(f: any) -> any { def wrapper -> int { return 2 * f(); } return wrapper; }
      def counted(f: any) -> any { step = counter(); def wrapper -> int { return step(); } return wrapper; }
      @doubled def four -> int { return 2; }
      @counted def ticket {}
      walker Look { can go with Stop entry { local = 5; print(%s); } }
      with entry:__main__ {
          raise_level(); seen.append(1); ticket(); settings.depth = 9;
          stop = (root ++> Stop())[0];
          commit();
          stop spawn Look();
      }
      """;

  @TempDir Path folder;

  /** Every node lies on a second member, which has loaded the program without running it. */
  private static final class RemoteGraph extends MemoryGraph {
    private static final ScopedValue<String> MEMBER = ScopedValue.newInstance();

    private Engine host;

    @Override
    public String member() {
      return MEMBER.orElse("home");
    }

    @Override
    public String memberOf(Id id) {
      return "away";
    }

    @Override
    public Optional<Traveller> travel(
        Id destination, Traveller traveller, Consumer<Parcel> parcels) {
      Leg leg =
          CompletableFuture.supplyAsync(
                  () -> ScopedValue.where(MEMBER, "away").call(() -> host.host(traveller)),
                  Thread::startVirtualThread)
              .join();
      leg.post().forEach(parcels);
      return Optional.of(leg.traveller());
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      textBlock =
          """
          FIXED, LIMIT, settings.LIMIT, Tone.LOW => 42 7 7 Tone.LOW => away
          four(), label(), counter()() => 4 ok 1 => away
          (lambda : local)(), sum(local for _ in range(2)) => 5 10 => away
          level => 2 => home
          seen => [1] => home
          ticket() => 2 => home
          settings.depth => 9 => home
          __name__ => __main__ => home
          raise_level() => None => home
          """)
  void staysAwayOnlyForWhatEveryMemberShares(String reads, String printed, String runsAt) {
    Scripts.write(
        folder, "settings.jac", "glob LIMIT = 7, depth = 1; def label -> str { return 'ok'; }");
    Path file = Scripts.write(folder, "main.jac", PROGRAM.formatted(reads + ", member()"));
    RemoteGraph graph = new RemoteGraph();
    StringBuilder output = new StringBuilder();

    graph.host = start(file, graph, false, _ -> {});
    start(file, graph, true, output::append);

    assertThat(output).hasToString(printed + " " + runsAt + "\n");
  }

  private static Engine start(
      Path file, RemoteGraph graph, boolean asMain, Consumer<String> output) {
    JacProgram program = JacProgram.compile(file, List.of());
    program.environment().addBuiltin("member", Builtin.of("member", graph::member));
    Engine engine =
        new Engine(
            program, () -> graph, new EngineSettings(Travel.ALWAYS, Placement.LOCAL, output));
    Scripts.initialise(engine, program, asMain);
    return engine;
  }
}
