package dev.strider.gateway;

import static dev.strider.gateway.Member.HOST;
import static dev.strider.gateway.TinyProgram.Access.PUBLIC;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import dev.strider.engine.testing.MemoryGraph;
import dev.strider.gateway.Member.Response;
import java.net.BindException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class LifecycleTest {
  @AutoClose private final Member member = Member.starting();

  @Test
  void onlyLivenessAnswersUntilThereIsProgram() {
    assertThat(member.get("/healthz/live").status()).isEqualTo(200);
    for (String path : List.of("/healthz", "/healthz/ready", "/walkers", "/", "/nowhere")) {
      assertThat(member.get(path).status()).as(path).isEqualTo(503);
    }

    member.serve(new NotesProgram(), new MemoryGraph());

    assertThat(member.get("/healthz").at("/status").asText()).isEqualTo("ok");
    assertThat(member.get("/healthz/ready").at("/status").asText()).isEqualTo("ready");
    assertThat(member.get("/walkers").status()).isEqualTo(200);
  }

  @Test
  void busyPortIsNamed() {
    int port = member.gateway.port();

    assertThatThrownBy(() -> Gateway.bind(HOST, port))
        .isInstanceOf(BindException.class)
        .hasMessage("cannot listen on 127.0.0.1:%d: Address already in use", port);
  }

  @Test
  void closingFreesThePort() throws BindException {
    int port = member.gateway.port();
    member.get("/healthz/live");

    member.gateway.close();

    try (Gateway next = Gateway.bind(HOST, port)) {
      assertThat(next.port()).isEqualTo(port);
    }
  }

  @Test
  void impossiblePortIsNamed() {
    assertThatThrownBy(() -> Gateway.bind(HOST, 70_000))
        .isInstanceOf(BindException.class)
        .hasMessage("cannot listen on 127.0.0.1:70000: a port is from 0 to 65535");
  }

  @Test
  void closingLetsRequestsFinishAndRefusesNewOnes() {
    CompletableFuture<Void> entered = new CompletableFuture<>();
    CompletableFuture<Object> result = new CompletableFuture<>();
    TinyProgram program = new TinyProgram();
    program.function(
        PUBLIC,
        "slow",
        _ -> {
          entered.complete(null);
          return result.join();
        });
    member.serve(program, new MemoryGraph());
    CompletableFuture<Response> slow =
        CompletableFuture.supplyAsync(
            () -> member.post("/function/slow", ""), Thread::startVirtualThread);
    entered.join();

    CompletableFuture<Void> closed =
        CompletableFuture.runAsync(member.gateway::close, Thread::startVirtualThread);

    await().until(() -> member.get("/healthz/ready").at("/status").asText().equals("draining"));
    assertThat(member.post("/function/slow", "").failure()).isEqualTo("503 UNAVAILABLE");
    assertThat(closed).isNotDone();
    result.complete("done");
    assertThat(slow.join().data("/result").asText()).isEqualTo("done");
    closed.join();
  }
}
