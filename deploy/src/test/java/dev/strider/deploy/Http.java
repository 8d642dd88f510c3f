package dev.strider.deploy;

import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpRequest.BodyPublishers;
import java.net.http.HttpResponse;
import java.net.http.HttpResponse.BodyHandlers;
import java.util.Map;

/** A user of the HTTP API. */
record Http(String token) {
  static final String PASSWORD = "correct horse battery";

  private static final ObjectMapper JSON = new ObjectMapper();
  private static final HttpClient CLIENT =
      HttpClient.newBuilder()
          .version(HttpClient.Version.HTTP_1_1)
          .proxy(HttpClient.Builder.NO_PROXY)
          .build();

  static Http register(URI member, String username) throws Exception {
    return enter(member.resolve("/user/register"), username);
  }

  static Http login(URI member, String username) throws Exception {
    return enter(member.resolve("/user/login"), username);
  }

  static int status(URI url) throws Exception {
    return send(HttpRequest.newBuilder(url)).statusCode();
  }

  /** The reports of a walker that must succeed. */
  JsonNode spawn(URI member, String walker, Map<String, ?> fields) throws Exception {
    return reply(member, walker, fields).at("/data/reports");
  }

  /** The whole reply to a walker that must succeed. */
  JsonNode reply(URI member, String walker, Map<String, ?> fields) throws Exception {
    HttpResponse<String> reply = trySpawn(member, walker, fields);
    assertThat(reply.statusCode()).as(reply.body()).isEqualTo(200);
    return JSON.readTree(reply.body());
  }

  HttpResponse<String> trySpawn(URI member, String walker, Map<String, ?> fields) throws Exception {
    return send(
        post(member.resolve("/walker/" + walker), fields)
            .header("Authorization", "Bearer " + token));
  }

  private static Http enter(URI url, String username) throws Exception {
    HttpResponse<String> reply =
        send(post(url, Map.of("username", username, "password", PASSWORD)));
    assertThat(reply.statusCode()).as(reply.body()).isIn(200, 201);
    JsonNode user = JSON.readTree(reply.body()).get("data");
    return new Http(user.get("token").asText());
  }

  private static HttpRequest.Builder post(URI url, Map<String, ?> body) throws Exception {
    return HttpRequest.newBuilder(url)
        .header("Content-Type", "application/json")
        .POST(BodyPublishers.ofString(JSON.writeValueAsString(body)));
  }

  private static HttpResponse<String> send(HttpRequest.Builder request) throws Exception {
    return CLIENT.send(request.timeout(Command.PATIENCE).build(), BodyHandlers.ofString());
  }
}
