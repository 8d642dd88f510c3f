package dev.strider.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The main job, on three processes. */
class ClusterIT {
  private static final List<String> USERS = List.of("ada", "bo", "cy");

  @TempDir Path folder;

  @Test
  void everyMemberServesTheExampleAndItsDataSurvivesARestart() throws Exception {
    int port = Ports.freeRun(3);
    String example = Command.CHECKOUT.resolve("examples/social/main.jac").toString();
    String[] start = {"start", example, "--members", "3", "--port", String.valueOf(port)};
    Http ada;

    try (Command server = Command.start(folder, start)) {
      List<URI> members = server.awaitServing(3);
      assertThat(members).map(URI::getPort).containsExactly(port, port + 1, port + 2);
      ada = buildNetwork(members);
      assertWholeFeedOnEach(members, ada);

      List<ProcessHandle> processes = server.handle().children().toList();
      String saidBefore = server.err();
      assertThat(server.stop().err()).as("stopping is silent").isEqualTo(saidBefore);
      assertThat(processes).hasSize(3).noneMatch(ProcessHandle::isAlive);
    }

    try (Command server = Command.start(folder, start)) {
      List<URI> members = server.awaitServing(3);
      assertWholeFeedOnEach(members, ada);
      assertWholeFeedOnEach(members, Http.login(members.getLast(), "ada"));
    }
  }

  @Test
  void walkerTravelsThroughEveryProcessAndItsWritesCommit() throws Exception {
    Files.copy(getClass().getResourceAsStream("/chain.jac"), folder.resolve("main.jac"));
    String[] start = {"start", "--port=0", "--members=3", "--placement=scatter", "--travel=always"};

    try (Command server = Command.start(folder, start)) {
      List<URI> members = server.awaitServing(3);
      Http ada = Http.register(members.getFirst(), "ada");
      ada.spawn(members.getFirst(), "grow", Map.of("length", 100));

      for (int round = 1; round <= 3; round++) {
        JsonNode reply = ada.reply(members.get(round - 1), "count_up", Map.of());

        assertThat(reply.at("/data/result/total").asInt()).isEqualTo(100 * round);
        assertThat(reply.at("/meta/walk/visits").asInt()).isEqualTo(101);
        assertThat(reply.at("/meta/walk/members").asInt()).isEqualTo(3);
        assertThat(reply.at("/meta/walk/travels").asInt()).isGreaterThanOrEqualTo(2);
      }
    }
  }

  /** Each user joins and posts through a member of their own. The first follows them all. */
  private static Http buildNetwork(List<URI> members) throws Exception {
    List<Http> users = new ArrayList<>();
    for (String name : USERS) {
      URI member = members.get(users.size());
      Http user = Http.register(member, name);
      users.add(user);
      String profile = user.spawn(member, "join", Map.of("handle", name)).at("/0/_jac_id").asText();
      user.spawn(member, "publish", Map.of("text", "hello from " + name));
      users.getFirst().spawn(member, "follow/" + profile, Map.of());
    }
    return users.getFirst();
  }

  private static void assertWholeFeedOnEach(List<URI> members, Http reader) throws Exception {
    for (URI member : members) {
      assertThat(Http.status(member.resolve("/healthz/ready"))).isEqualTo(200);
      assertThat(reader.spawn(member, "feed", Map.of()).findValuesAsText("text"))
          .containsExactly("hello from cy", "hello from bo", "hello from ada");
    }
  }
}
