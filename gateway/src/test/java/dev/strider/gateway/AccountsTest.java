package dev.strider.gateway;

import static dev.strider.gateway.Member.PASSWORD;
import static dev.strider.gateway.Member.json;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import dev.strider.engine.graph.Id;
import dev.strider.engine.testing.MemoryGraph;
import dev.strider.gateway.Member.Response;
import dev.strider.gateway.Member.User;
import java.security.GeneralSecurityException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import javax.crypto.Mac;
import javax.crypto.spec.SecretKeySpec;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class AccountsTest {
  private static final MemoryGraph GRAPH = new MemoryGraph();

  @AutoClose private static final Member FIRST = Member.starting().serve(new NotesProgram(), GRAPH);
  @AutoClose private static final Member OTHER = Member.starting().serve(new NotesProgram(), GRAPH);

  @Test
  void everyBodyFormNamesTheSameAccount() {
    Response registered =
        FIRST.post(
            "/user/register",
            """
            {'identities': [{'type': 'email', 'value': 'Ada@Example.com'},
                            {'type': 'username', 'value': ' Ada '}],
             'credential': {'type': 'password', 'password': 'pw'}, 'profile': {'born': 1815}}""");
    assertThat(registered.status()).isEqualTo(201);
    assertThat(registered.data("/username").asText()).isEqualTo("ada");
    Id root = Id.derived("root", registered.data("/user_id").asText());

    for (String body :
        List.of(
            "{'identity': {'type': 'username', 'value': 'ada@example.com'},"
                + " 'credential': {'type': 'password', 'password': 'pw'}, 'username': 'nobody'}",
            "{'username': 'ADA', 'email': 'nobody', 'password': 'pw'}",
            "{'email': 'ada@example.com', 'password': 'pw'}")) {
      Response login = OTHER.post("/user/login", body);
      assertThat(login.data("/root_id").asText()).isEqualTo(root.toString());
      assertThat(List.of(login.at("/token"), login.at("/access_token")))
          .containsOnly(login.data("/token"));
    }
    User ada = new User("ada", registered.at("/token").asText(), "");
    assertThat(OTHER.get("/user/me", ada).data("/profile")).isEqualTo(json("{'born': 1815}"));
  }

  @Test
  void refusedRegistrationClaimsNoneOfItsNames() {
    User taken = FIRST.newUser();
    String body =
        """
        {'identities': [{'type': 'email', 'value': 'free@example.com'},
                        {'type': 'username', 'value': '%s'}], 'credential': {'password': 'pw'}}""";

    assertThat(FIRST.post("/user/register", body.formatted(taken.name())).failure())
        .isEqualTo("400 IDENTITY_TAKEN");
    assertThat(
            FIRST.post("/user/create", "{'email': 'free@example.com', 'password': 'x'}").status())
        .isEqualTo(201);
  }

  @Test
  void oneOfManyRacingRegistrationsWins() {
    String body = "{'username': 'contested', 'password': 'pw'}";
    List<CompletableFuture<Response>> racers =
        Stream.of(FIRST, OTHER, FIRST, OTHER, FIRST, OTHER)
            .map(
                member ->
                    CompletableFuture.supplyAsync(
                        () -> member.post("/user/register", body), Thread::startVirtualThread))
            .toList();

    assertThat(racers.stream().map(CompletableFuture::join).filter(it -> it.status() != 201))
        .hasSize(5)
        .allMatch(loser -> loser.failure().equals("400 USER_EXISTS"));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          {}                                          | username: a value is required
          {'username': 'a'}                           | password: a value is required
          {'username': 7, 'password': 'x'}            | username: expected a string
          {'username': 'a', 'password': ''}           | password: must have from 1 to 1024
          {'email': ' ', 'password': 'x'}             | email: must have from 1 to 254
          {'username': 'a\\nb', 'password': 'x'}      | username: must not hold control
          {'username': '__guest__', 'password': 'x'}  | username: names that start and end
          {'identities': [1]}                         | identities: expected a list of objects
          {'identities': [{'type': 'phone'}]}         | identities.type: expected "username"
          {'identities': [], 'credential': {}}        | credential.password: a value is required
          {'identities': [], 'credential': {'password': 'x'}} | identities: must be from 1 to 8
          """)
  void badRegistrationNamesItsFault(String body, String message) {
    Response response = FIRST.post("/user/register", body);

    assertThat(response.failure()).isEqualTo("422 VALIDATION_ERROR");
    assertThat(response.message()).startsWith(message);
  }

  @Test
  void unknownNameLooksLikeWrongPassword() {
    Response wrong = FIRST.logIn(FIRST.newUser().name(), "wrong");

    assertThat(wrong.failure()).isEqualTo("401 UNAUTHORIZED");
    assertThat(FIRST.logIn("nobody", PASSWORD).text()).isEqualTo(wrong.text());
  }

  @Test
  void everyCharacterOfLongPasswordCounts() {
    String start = "x".repeat(100);
    FIRST.post("/user/register", "{'username': 'long', 'password': '%sa'}".formatted(start));

    assertThat(FIRST.logIn("long", start + "a").status()).isEqualTo(200);
    assertThat(FIRST.logIn("long", start + "b").status()).isEqualTo(401);
  }

  @Test
  void passwordChangeVoidsOlderTokensOnEveryMember() {
    User user = FIRST.newUser();
    assertThat(OTHER.post("/walker/read_notes", "", user).status()).isEqualTo(200);
    String change = "{'current_password': '%s', 'new_password': 'new'}";
    assertThat(FIRST.put("/user/password", change.formatted("wrong"), user).failure())
        .isEqualTo("400 UPDATE_FAILED");

    Response changed = FIRST.put("/user/password", change.formatted(PASSWORD), user);

    User renewed = new User(user.name(), changed.data("/token").asText(), user.root());
    assertThat(OTHER.post("/walker/read_notes", "", renewed).status()).isEqualTo(200);
    assertThat(OTHER.post("/walker/read_notes", "", user).status()).isEqualTo(401);
    assertThat(
            OTHER.post("/user/refresh-token", "{'token': '%s'}".formatted(user.token())).status())
        .isEqualTo(401);
    assertThat(OTHER.post("/walker/whoami", "", user).data("/reports"))
        .isEqualTo(OTHER.post("/walker/whoami", "").data("/reports"));
    assertThat(OTHER.logIn(user.name(), PASSWORD).status()).isEqualTo(401);
    assertThat(OTHER.logIn(user.name(), "new").data("/root_id").asText()).isEqualTo(user.root());
  }

  @Test
  void renameKeepsTheRootAndFreesTheOldName() {
    User user = FIRST.newUser();
    User other = FIRST.newUser();
    String rename = "{'current_username': '" + user.name() + "', 'new_username': '%s'}";
    assertThat(FIRST.put("/user/username", rename.formatted("x"), other).failure())
        .isEqualTo("403 FORBIDDEN");
    assertThat(FIRST.put("/user/username", rename.formatted(other.name()), user).failure())
        .isEqualTo("400 UPDATE_FAILED");

    FIRST.put("/user/username", rename.formatted("Renamed"), user);

    assertThat(OTHER.get("/user/info", user).data("/username").asText()).isEqualTo("renamed");
    assertThat(OTHER.logIn("renamed", PASSWORD).data("/root_id").asText()).isEqualTo(user.root());
    String reuse = "{'username': '%s', 'password': 'x'}".formatted(user.name());
    assertThat(OTHER.post("/user/register", reuse).data("/root_id").asText())
        .isNotEqualTo(user.root());
  }

  @Test
  void onlyOurOwnSignatureIsTrusted() {
    String[] own = FIRST.newUser().token().split("\\.");
    String[] other = FIRST.newUser().token().split("\\.");

    for (String token :
        List.of(
            own[0] + "." + other[1] + "." + own[2],
            encode("{\"alg\":\"none\"}".getBytes(UTF_8)) + "." + own[1] + ".",
            encode("null".getBytes(UTF_8)) + "." + own[1] + "." + own[2],
            "..",
            "nonsense")) {
      assertThat(FIRST.get("/user/info", new User("", token, "")).failure())
          .as(token)
          .isEqualTo("401 UNAUTHORIZED");
    }
  }

  @Test
  void configuredSecretSignsTokensThatLastSevenDays() throws GeneralSecurityException {
    Instant start = Instant.ofEpochMilli(1_700_000_000_250L);
    AtomicReference<Instant> now = new AtomicReference<>(start);
    InstantSource clock = now::get;
    try (Member member = new Member(Member.settings("short", clock))) {
      User user = member.serve(new NotesProgram(), new MemoryGraph()).newUser();

      String[] parts = user.token().split("\\.");
      Mac mac = Mac.getInstance("HmacSHA256");
      mac.init(new SecretKeySpec("short".getBytes(UTF_8), "HmacSHA256"));
      assertThat(parts[2])
          .isEqualTo(encode(mac.doFinal((parts[0] + "." + parts[1]).getBytes(UTF_8))));
      JsonNode claims = json(new String(Base64.getUrlDecoder().decode(parts[1]), UTF_8));
      assertThat(claims.get("iat").asDouble()).isEqualTo(1_700_000_000.25);
      assertThat(claims.get("username").asText()).isEqualTo(user.name());
      assertThat(claims.get("role").asText()).isEqualTo("user");

      now.set(start.plus(Duration.ofDays(7)).minusSeconds(1));
      assertThat(member.get("/user/info", user).status()).isEqualTo(200);
      now.set(start.plus(Duration.ofDays(7)));
      assertThat(member.get("/user/info", user).status()).isEqualTo(401);
    }
  }

  @Test
  void generatedSecretOutlivesTheGateway() {
    MemoryGraph graph = new MemoryGraph();
    User user;
    try (Member before = Member.starting().serve(new NotesProgram(), graph)) {
      user = before.newUser();
    }
    try (Member after = Member.starting().serve(new NotesProgram(), graph)) {
      assertThat(after.get("/user/info", user).data("/root_id").asText()).isEqualTo(user.root());
    }
  }

  private static String encode(byte[] bytes) {
    return Base64.getUrlEncoder().withoutPadding().encodeToString(bytes);
  }
}
