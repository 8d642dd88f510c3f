package dev.strider.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchRuntimeException;

import dev.strider.engine.graph.ChangeSet;
import dev.strider.engine.runtime.Engine;
import dev.strider.engine.runtime.EngineSettings;
import dev.strider.engine.runtime.Interruption;
import dev.strider.engine.runtime.Outcome;
import dev.strider.engine.runtime.Placement;
import dev.strider.engine.runtime.Travel;
import dev.strider.engine.testing.MemoryGraph;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalInt;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RunErrorTest {
  private static final String TYPES = "node N { has x: any = 0; } edge E {} walker W {}\n";

  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
          print(nothing); => 7 => NameError: name 'nothing' is not defined
          x = N().y; => 5 => AttributeError: 'N' object has no attribute 'y'
          import nowhere.near; => 8 => ModuleNotFoundError: No module named 'nowhere.near'
          import from jaclang { Nothing } => 23 => ImportError: cannot import name 'Nothing' from 'jaclang'
          root ++> 3; => 1 => TypeError: an edge connects nodes, not 'int'
          root ++> N; => 1 => TypeError: an edge connects nodes, not the type N itself
          root +>:N():+> N(); => 1 => TypeError: an arrow takes an edge or an edge type, not 'N'
          root +>:E:w=1:+> N(); => 1 => ValueError: Invalid attribute: w
          x = [None -->]; => 5 => TypeError: an arrow needs nodes, not 'NoneType'
          x = [root ->:3:->]; => 5 => TypeError: an arrow or a filter takes a type, not 'int'
          root spawn W; => 1 => TypeError: spawn needs a walker on one side, not the type W itself
          [1] spawn W(); => 1 => TypeError: a walker is spawned on nodes and edges, not 'int'
          del 1 + 1; => 5 => TypeError: only nodes and edges can be deleted from the graph, not 'int'
          jobj("nope"); => 1 => ValueError: badly formed hexadecimal UUID string
          jid(3); => 1 => TypeError: jid() needs a node, an edge, a walker or an obj, not 'int'
          grant(N(), 9); => 1 => ValueError: 9 is not a valid AccessLevel
          restspec("/a"); => 1 => TypeError: restspec() takes only named arguments, as in @restspec(path="/items")
          printgraph(format="png"); => 1 => ValueError: the format is 'dot' or 'mermaid', not 'png'
          x = wait 3; => 5 => TypeError: wait needs the value of a flow, not 'int'
          assert 1 > 2; => 1 => AssertionError
          """)
  void namesThePlaceAndTheCause(String statement, int column, String message) {
    String report = Scripts.failureOf(folder, TYPES + "with entry {\n" + statement + "\n}");

    assertThat(report.lines().findFirst()).contains("main.jac:3:" + column + ": " + message);
  }

  @Test
  void showsTheCallsThroughAWalkAndAnImport() {
    Scripts.write(folder, "sums.jac", "def share(n: int) -> int {\n  return 1 + 6 // n;\n}");
    String program =
        """
        import sums;
        walker W { can go with Root entry { sums.share(0); } }
        with entry { root spawn W(); }
        """;

    assertThat(Scripts.failureOf(folder, program))
        .isEqualTo(
            """
            sums.jac:2:14: ZeroDivisionError: integer division or modulo by zero
              2 |   return 1 + 6 // n;
                |              ^^^^^^
              in share, at sums.jac:2:14
              in W.go, at main.jac:2:37
              in <module>, at main.jac:3:14""");
  }

  @Test
  void showsWhatCausedAnError() {
    String program =
        "with entry { try { {}[1]; } except KeyError as e { raise ValueError('v') from e; } }";

    assertThat(Scripts.failureOf(folder, program))
        .containsSubsequence(
            "main.jac:1:52: ValueError: v", "It was caused by:", "main.jac:1:20: KeyError: 1");
  }

  @Test
  void runawayRecursionIsAShortRecursionError() {
    String report = Scripts.failureOf(folder, "def f { f(); }\nwith entry { f(); }");

    assertThat(report)
        .contains(
            "RecursionError: maximum recursion depth exceeded", "in f, at main.jac:1:9 (repeated)");
    assertThat(report.lines()).hasSizeLessThan(10);
  }

  @Test
  void aRefusedCommitCanBeCaughtAndRendered() {
    String caught =
        "with entry { root ++> N(len); try { commit(); } except TypeError { print('no'); } [root -->](=x=1); }";

    assertThat(Scripts.run(Scripts.write(folder, "caught.jac", TYPES + caught))).isEqualTo("no\n");
    assertThat(Scripts.failureOf(folder, TYPES + "with entry { root ++> N(len); }"))
        .startsWith("main.jac:1:6: TypeError: cannot store the field N.x")
        .doesNotContain("dev.strider");
  }

  @ParameterizedTest
  @CsvSource({"sys.exit(3), 3,", "sys.exit(), 0,", "sys.exit(\"bye\"), 1, bye", "1 / 0, ,"})
  void exitGivesItsStatus(String call, Integer status, String message) {
    Path file = Scripts.write(folder, "main.jac", "import sys; with entry { " + call + "; }");

    RuntimeException failure = catchRuntimeException(() -> Scripts.run(file));

    assertThat(JacProgram.exitCode(failure))
        .isEqualTo(status == null ? OptionalInt.empty() : OptionalInt.of(status));
    assertThat(JacProgram.exitMessage(failure)).isEqualTo(Optional.ofNullable(message));
  }

  @Test
  void anInterruptionRunsCleanupButIsNeverSwallowed() {
    String text =
        """
        node N {}
        obj Quiet { def __enter__ {} def __exit__(a: any, b: any, c: any) -> bool { print("exit"); return True; } }
        def save {
            try { with Quiet() { root ++> N(); commit(); } }
            except BaseException { print("caught"); }
            finally { print("finally"); return; }
        }
        with entry { save(); print("went on"); }
        """;
    JacProgram program = JacProgram.compile(Scripts.write(folder, "main.jac", text), List.of());
    MemoryGraph unavailable =
        new MemoryGraph() {
          @Override
          public synchronized void commit(ChangeSet transaction) {
            throw new Interruption.Unavailable("the store is down");
          }
        };
    StringBuilder output = new StringBuilder();
    Engine engine =
        new Engine(
            program,
            () -> unavailable,
            new EngineSettings(Travel.AUTO, Placement.LOCAL, output::append));

    Outcome<Boolean> outcome =
        engine.script(
            _ -> {
              program.initialise(true);
              return true;
            });

    assertThat(outcome).isInstanceOf(Outcome.Aborted.class);
    assertThat(output).hasToString("exit\nfinally\n");
  }
}
