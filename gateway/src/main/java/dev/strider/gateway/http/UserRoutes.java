package dev.strider.gateway.http;

import com.linecorp.armeria.common.HttpHeaderNames;
import com.linecorp.armeria.common.HttpResponse;
import com.linecorp.armeria.common.HttpStatus;
import dev.strider.gateway.account.Accounts;
import dev.strider.gateway.account.Identities;
import dev.strider.gateway.account.Login;
import dev.strider.gateway.call.Authorization;
import dev.strider.gateway.error.ErrorCode;
import dev.strider.proto.internal.Account;
import dev.strider.proto.internal.Identity;
import java.time.Instant;
import java.util.List;
import java.util.Objects;

/**
 * The routes under {@code /user}. A body names its user with identities, a username or an email
 * address; if it has several, they count in that order.
 */
final class UserRoutes {
  /** Every call reads its caller's account, so it must stay small. */
  private static final int MAX_PROFILE_LENGTH = 8192;

  private UserRoutes() {}

  static HttpResponse register(Exchange exchange) {
    Fields body = new Fields(exchange.body());
    Accounts accounts = exchange.application().accounts();
    Login login;
    if (body.has("identities")) {
      List<Identity> identities =
          body.objects("identities").stream().map(UserRoutes::identity).toList();
      login =
          accounts.register(identities, credential(body), profile(body), ErrorCode.IDENTITY_TAKEN);
    } else {
      Identity.Type type = flatType(body);
      List<Identity> identities = List.of(Identities.of(type, body.text(Identities.label(type))));
      login =
          accounts.register(
              identities, body.text("password"), profile(body), ErrorCode.USER_EXISTS);
    }
    return grant(HttpStatus.CREATED, login, "Registered");
  }

  static HttpResponse logIn(Exchange exchange) {
    Fields body = new Fields(exchange.body());
    Accounts accounts = exchange.application().accounts();
    Login login =
        body.has("identity")
            ? accounts.logIn(body.object("identity").text("value"), credential(body))
            : accounts.logIn(body.text(Identities.label(flatType(body))), body.text("password"));
    return grant(HttpStatus.OK, login, "Logged in");
  }

  static HttpResponse refresh(Exchange exchange) {
    String token = Authorization.withoutScheme(new Fields(exchange.body()).text("token"));
    Accounts accounts = exchange.application().accounts();
    return grant(HttpStatus.OK, accounts.logIn(accounts.authenticate(token)), "Token refreshed");
  }

  static HttpResponse info(Exchange exchange) {
    Login login = new Login(caller(exchange), Objects.requireNonNull(exchange.token()));
    return withToken(HttpStatus.OK, describe(login)).toResponse();
  }

  static HttpResponse me(Exchange exchange) {
    Account account = caller(exchange);
    String profile = account.getProfileJson();
    return Envelope.success(
            JsonObject.of("user_id", account.getId())
                .with("role", account.getRole())
                .with("status", "active")
                .with(
                    "identities",
                    account.getIdentitiesList().stream().map(UserRoutes::describe).toList())
                .with("profile", JsonWriter.verbatim(profile.isEmpty() ? "{}" : profile))
                .with("created_at", Instant.ofEpochMilli(account.getCreatedAtMillis()).toString())
                .with("updated_at", Instant.ofEpochMilli(account.getUpdatedAtMillis()).toString()))
        .toResponse();
  }

  static HttpResponse rename(Exchange exchange) {
    Account caller = caller(exchange);
    Fields body = new Fields(exchange.body());
    Accounts accounts = exchange.application().accounts();
    Login login = accounts.rename(caller, body.text("current_username"), body.text("new_username"));
    return grant(HttpStatus.OK, login, "Username changed");
  }

  static HttpResponse changePassword(Exchange exchange) {
    Account caller = caller(exchange);
    Fields body = new Fields(exchange.body());
    Accounts accounts = exchange.application().accounts();
    Login login =
        accounts.changePassword(
            caller,
            body.optionalText("username"),
            body.text("current_password"),
            body.text("new_password"));
    return grant(HttpStatus.OK, login, "Password changed; earlier tokens are void");
  }

  private static Account caller(Exchange exchange) {
    return exchange.application().accounts().authenticate(exchange.token());
  }

  private static Identity.Type flatType(Fields body) {
    return !body.has("username") && body.has("email")
        ? Identity.Type.EMAIL
        : Identity.Type.USERNAME;
  }

  private static Identity identity(Fields identity) {
    Identity.Type type =
        switch (identity.text("type")) {
          case "username" -> Identity.Type.USERNAME;
          case "email" -> Identity.Type.EMAIL;
          default -> throw identity.invalid("type", "enum", "expected \"username\" or \"email\"");
        };
    return Identities.of(type, identity.text("value"));
  }

  private static String credential(Fields body) {
    Fields credential = body.object("credential");
    if (credential.has("type") && !credential.text("type").equals("password")) {
      throw credential.invalid("type", "enum", "expected \"password\"");
    }
    return credential.text("password");
  }

  private static String profile(Fields body) {
    String json = body.has("profile") ? body.object("profile").toJson() : "";
    if (json.length() > MAX_PROFILE_LENGTH) {
      throw body.invalid(
          "profile", "too_long", "must have at most " + MAX_PROFILE_LENGTH + " characters as JSON");
    }
    return json;
  }

  private static HttpResponse grant(HttpStatus status, Login login, String message) {
    return withToken(status, describe(login).with("message", message))
        .beside("token", login.token())
        .beside("access_token", login.token())
        .beside("token_type", "bearer")
        .toResponse();
  }

  private static Envelope withToken(HttpStatus status, JsonObject data) {
    return Envelope.success(status, data).header(HttpHeaderNames.CACHE_CONTROL, "no-store");
  }

  private static JsonObject describe(Login login) {
    return JsonObject.of("user_id", login.account().getId())
        .with("username", login.username())
        .with("root_id", login.root().toString())
        .with("role", login.account().getRole())
        .with("token", login.token());
  }

  /** Nothing verifies an identity or recovers an account through one. */
  private static JsonObject describe(Identity identity) {
    return JsonObject.of("type", Identities.label(identity.getType()))
        .with("value", identity.getValue())
        .with("verified", false)
        .with("is_recovery", false);
  }
}
