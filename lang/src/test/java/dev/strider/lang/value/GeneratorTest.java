package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strider.engine.graph.Id;
import dev.strider.engine.runtime.Engine;
import dev.strider.engine.runtime.EngineSettings;
import dev.strider.engine.runtime.Outcome;
import dev.strider.engine.runtime.Placement;
import dev.strider.engine.runtime.Session;
import dev.strider.engine.runtime.Travel;
import dev.strider.engine.testing.MemoryGraph;
import dev.strider.lang.JacProgram;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.SynchronousQueue;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class GeneratorTest {
  @Test
  void bodyMayBlockOnVirtualThread() throws InterruptedException {
    SynchronousQueue<Long> queue = new SynchronousQueue<>();
    Generator inner =
        new Generator(
            "inner",
            self -> {
              for (long item = take(queue); item >= 0; item = take(queue)) {
                self.yieldValue(item);
              }
              return NONE;
            });
    JacList received = new JacList();
    Thread reader =
        Thread.ofVirtual()
            .start(() -> received.extend(new Generator("outer", self -> self.yieldFrom(inner))));

    for (long item = 2000; item >= -1; item--) {
      queue.put(item);
    }
    reader.join();

    assertThat(received.asList()).isEqualTo(JacList.from(new JacRange(2000, -1, -1)).asList());
  }

  @Test
  void bodySeesTheSessionThatResumesIt(@TempDir Path folder) throws IOException {
    JacProgram program =
        JacProgram.compile(Files.writeString(folder.resolve("empty.jac"), ""), List.of());
    MemoryGraph graph = new MemoryGraph();
    Engine engine =
        new Engine(program, () -> graph, new EngineSettings(Travel.AUTO, Placement.LOCAL, _ -> {}));
    Generator roots =
        new Generator(
            "roots",
            self -> {
              while (true) {
                self.yieldValue(Session.current().root().id().toString());
              }
            });

    for (String user : List.of("ada", "bo", "ada")) {
      Id root = Id.derived("root", user);
      assertThat(engine.request(root, _ -> roots.nextOrStop()))
          .isInstanceOfSatisfying(
              Outcome.Committed.class, done -> assertThat(done.value()).isEqualTo(root.toString()));
    }
  }

  private static long take(SynchronousQueue<Long> queue) {
    try {
      return queue.take();
    } catch (InterruptedException interrupted) {
      throw new AssertionError(interrupted);
    }
  }
}
