package dev.strider.gateway;

import static dev.strider.gateway.TinyProgram.Access.PUBLIC;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strider.engine.graph.Id;
import dev.strider.engine.runtime.Interruption;
import dev.strider.engine.runtime.Session;
import dev.strider.gateway.Member.Response;
import dev.strider.gateway.Member.User;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class OutcomesTest {
  private static final FaultyGraph GRAPH = new FaultyGraph();

  @AutoClose private static final Member MEMBER = Member.starting().serve(program(), GRAPH);

  private final User user = MEMBER.newUser();

  private static NotesProgram program() {
    NotesProgram program = new NotesProgram();
    program.walker(
        PUBLIC,
        "commit_first",
        (_, here) -> {
          Session.current().commit();
          program.attach(here, "second");
        });
    return program;
  }

  @Test
  void lostConflictIsRunAgainAndCounted() {
    GRAPH.failNextCommit(new Interruption.Conflict(Id.SYSTEM_ROOT));

    Response response = addNote();

    assertThat(response.data("/reports")).hasSize(1);
    assertThat(response.at("/meta/walk/reruns").asInt()).isEqualTo(1);
  }

  @Test
  void conflictThatCannotBeRunAgainIsReported() {
    GRAPH.failNextCommit(new Interruption.Conflict(Id.SYSTEM_ROOT));

    assertThat(MEMBER.post("/walker/commit_first", "", user).failure())
        .isEqualTo("409 WRITE_CONFLICT");
  }

  @Test
  void outageInvitesRetry() {
    GRAPH.failNextCommit(new Interruption.Unavailable("the store is down"));

    Response response = addNote();

    assertThat(response.failure()).isEqualTo("503 UNAVAILABLE");
    assertThat(response.headers().firstValue("Retry-After")).isPresent();
  }

  @Test
  void undecidedCommitDoesNot() {
    GRAPH.failNextCommit(new Interruption.Undecided("no answer"));

    Response response = addNote();

    assertThat(response.failure()).isEqualTo("504 OUTCOME_UNKNOWN");
    assertThat(response.headers().firstValue("Retry-After")).isEmpty();
  }

  private Response addNote() {
    return MEMBER.post("/walker/add_note", "{'text': 'a'}", user);
  }
}
