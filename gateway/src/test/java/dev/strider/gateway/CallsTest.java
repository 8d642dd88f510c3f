package dev.strider.gateway;

import static dev.strider.gateway.Member.json;
import static dev.strider.gateway.TinyProgram.Access.PUBLIC;
import static dev.strider.gateway.TinyProgram.required;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strider.engine.graph.Id;
import dev.strider.engine.program.DeclaredType;
import dev.strider.gateway.Member.Response;
import dev.strider.gateway.Member.User;
import java.net.http.HttpRequest.BodyPublishers;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;

class CallsTest {
  @AutoClose private static final Member MEMBER = Member.serving(program());

  private final User user = MEMBER.newUser();

  private static NotesProgram program() {
    NotesProgram program = new NotesProgram();
    program.function(PUBLIC, "wrap", given -> given.get(0), required("args", DeclaredType.ANY));
    program.function(
        PUBLIC,
        "crash",
        _ -> {
          throw new IllegalStateException("/private/path");
        });
    return program;
  }

  @Test
  void walkerReplyHoldsTheWalkerItsReportsAndItsWalk() {
    Response response = MEMBER.post("/walker/echo", "{'text': 'a', 'times': '2', 'x': 1}", user);

    String expected =
        """
        {'ok': true, 'type': 'response', 'error': null, 'reports': ['a', 'a'],
         'data': {'reports': ['a', 'a'],
                  'result': {'_jac_type': 'echo', '_jac_id': '%s', '_jac_archetype': 'walker',
                             'text': 'a', 'times': 2, 'reports': ['a', 'a']}},
         'meta': {'extra': {'http_status': 200},
                  'walk': {'visits': 1, 'members': 1, 'travels': 0, 'reruns': 0}}}""";
    assertThat(response.at(""))
        .isEqualTo(json(expected.formatted(response.data("/result/_jac_id").asText())));
  }

  @Test
  void functionResultIsCopiedToTheTopLevel() {
    Response response = MEMBER.post("/function/add", "{'a': 1}");

    assertThat(response.data("")).isEqualTo(json("{'result': 11, 'reports': []}"));
    assertThat(response.at("/result").asInt()).isEqualTo(11);
  }

  @Test
  void publicWalkerRunsAsItsCallerOrElseAsTheGuest() {
    JsonNode guest = MEMBER.post("/walker/whoami", "").data("/reports/0");

    assertThat(guest.asText()).isNotIn(user.root(), Id.SYSTEM_ROOT.toString());
    assertThat(MEMBER.post("/walker/whoami", "", new User("", "bad", "")).data("/reports/0"))
        .isEqualTo(guest);
    assertThat(MEMBER.post("/walker/whoami/root", "", user).data("/reports/0").asText())
        .isEqualTo(user.root());
  }

  @Test
  void tokenIsCheckedBeforeTheBody() {
    assertThat(MEMBER.post("/walker/echo", "{").failure()).isEqualTo("401 UNAUTHORIZED");
    assertThat(MEMBER.post("/walker/echo", "{", user).failure()).isEqualTo("422 VALIDATION_ERROR");
  }

  @Test
  void unknownAndHiddenNamesAreNotFound() {
    assertThat(MEMBER.post("/walker/missing", "").failure()).isEqualTo("404 NOT_FOUND");
    assertThat(MEMBER.post("/function/_hidden", "", user).failure()).isEqualTo("404 NOT_FOUND");
    assertThat(MEMBER.post("/function/whoami", "", user).failure()).isEqualTo("404 NOT_FOUND");
    assertThat(MEMBER.post("/whoami", "").failure()).isEqualTo("404 NOT_FOUND");
  }

  @Test
  void wrongMethodIsToldTheRightOnes() {
    Response response = MEMBER.put("/walker/echo", "", user);

    assertThat(response.failure()).isEqualTo("405 METHOD_NOT_ALLOWED");
    assertThat(response.headers().firstValue("Allow")).contains("GET, POST");
  }

  @Test
  void startNodeComesFromThePathOrElseTheBody() {
    String first = addNote("first");
    String second = addNote("second");

    assertThat(read("", "")).isEqualTo(json("['first', 'second']"));
    assertThat(read("/" + first, "{'target_node': '" + second + "'}")).isEqualTo(json("['first']"));
    assertThat(read("", "{'fields': {'target_node': '" + second + "'}}"))
        .isEqualTo(json("['second']"));
    assertThat(read("", "{'_jac_spawn_node': '" + first + "'}")).isEqualTo(json("['first']"));
  }

  @Test
  void declaredParameterBeatsTheWrapper() {
    assertThat(MEMBER.post("/function/add", "{'args': {'a': 1}}").data("/result").asInt())
        .isEqualTo(11);
    assertThat(MEMBER.post("/function/add", "{'args': {'a': 1}, 'b': 2}").status()).isEqualTo(422);
    assertThat(MEMBER.post("/function/wrap", "{'args': {'args': 1}}").data("/result"))
        .isEqualTo(json("{'args': 1}"));
  }

  @Test
  void unreadableNodeLooksLikeAnAbsentOne() {
    String note = addNote("mine");
    String absent = Id.born(1, 2, 3).toString();
    User other = MEMBER.newUser();

    Response hidden = MEMBER.post("/walker/read_notes/" + note, "", other);

    assertThat(hidden.failure()).isEqualTo("404 NOT_FOUND");
    assertThat(hidden.text().replace(note, absent))
        .isEqualTo(MEMBER.post("/walker/read_notes/" + absent, "", other).text());
    assertThat(MEMBER.post("/walker/read_notes/nonsense", "", other).status()).isEqualTo(404);
  }

  @Test
  void deniedChangeBecomesWarning() {
    String note = addNote("mine");
    MEMBER.post("/walker/share/" + note, "", user);

    JsonNode warning =
        MEMBER
            .post("/walker/add_note/" + note, "{'text': 'x'}", MEMBER.newUser())
            .data("/warnings/0");

    assertThat(warning.get("operation").asText()).isEqualTo("edge_write");
    assertThat(warning.get("target_id").asText()).isEqualTo(dashed(note));
    assertThat(warning.get("target_owner").asText()).isEqualTo(dashed(user.root()));
    assertThat(warning.get("required").asText()).isEqualTo("CONNECT");
    assertThat(warning.get("actual").asText()).isEqualTo("READ");
  }

  @Test
  void raisedErrorChangesNothingAndShowsNoPlace() {
    Response response = MEMBER.post("/walker/fail", "", user);

    assertThat(response.failure()).isEqualTo("500 EXECUTION_ERROR");
    assertThat(response.message()).isEqualTo("deliberate failure");
    assertThat(response.text()).doesNotContain("/private");
    assertThat(response.at("/meta/walk/visits").asInt()).isEqualTo(1);
    assertThat(read("", "")).isEmpty();
  }

  @Test
  void faultOfOursShowsNothing() {
    Response response = MEMBER.post("/function/crash", "");

    assertThat(response.failure()).isEqualTo("500 INTERNAL_ERROR");
    assertThat(response.text()).doesNotContain("/private");
  }

  @Test
  void introspectionDescribesWhatCanBeCalled() {
    assertThat(MEMBER.get("/functions").data("/functions"))
        .isEqualTo(json("['add', 'wrap', 'crash']"));
    assertThat(MEMBER.get("/walkers").data("/walkers/1").asText()).isEqualTo("echo");
    assertThat(MEMBER.get("/walker/echo").status()).isEqualTo(401);
    assertThat(MEMBER.get("/walker/echo", user).data("/info/fields/times"))
        .isEqualTo(json("{'type': 'int', 'required': false, 'default': 1}"));
    assertThat(MEMBER.get("/function/add").data("/signature/parameters"))
        .isEqualTo(
            json(
                """
                {'a': {'type': 'int', 'required': true, 'default': null},
                 'b': {'type': 'int', 'required': false, 'default': '10'}}"""));
    assertThat(MEMBER.get("/").at("/endpoints").has("POST /walker/{name}")).isTrue();
  }

  @Test
  void anyOriginMayCallAndReadFailures() {
    Response preflight =
        MEMBER.send(
            MEMBER
                .request("/walker/echo", null)
                .method("OPTIONS", BodyPublishers.noBody())
                .header("Origin", "http://localhost:3000")
                .header("Access-Control-Request-Method", "POST")
                .header("Access-Control-Request-Headers", "authorization, x-mine"));

    assertThat(preflight.status()).isEqualTo(200);
    assertThat(preflight.headers().firstValue("Access-Control-Allow-Headers"))
        .contains("authorization, x-mine");
    assertThat(preflight.headers().allValues("Access-Control-Allow-Origin")).containsExactly("*");
    assertThat(MEMBER.post("/walker/echo", "").headers().allValues("Access-Control-Allow-Origin"))
        .containsExactly("*");
  }

  private String addNote(String text) {
    return MEMBER
        .post("/walker/add_note", "{'text': '" + text + "'}", user)
        .data("/reports/0/_jac_id")
        .asText();
  }

  private JsonNode read(String pathEnd, String body) {
    return MEMBER.post("/walker/read_notes" + pathEnd, body, user).data("/reports");
  }

  private static String dashed(String id) {
    return Id.parse(id).orElseThrow().toUuid().toString();
  }
}
