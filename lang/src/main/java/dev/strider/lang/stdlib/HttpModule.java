package dev.strider.lang.stdlib;

import static java.util.Objects.requireNonNull;

import dev.strider.lang.value.Builtin;
import dev.strider.lang.value.Member;
import dev.strider.lang.value.NativeModule;
import dev.strider.lang.value.TypeBuilder;
import dev.strider.lang.value.TypeRegistry;
import dev.strider.lang.value.Types;
import dev.strider.lang.value.UserType;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The module {@code http}: the methods and the status codes of RFC 9110 and its neighbours. */
final class HttpModule implements NativeModule.Contents {
  static final String STORED_PREFIX = "<http>.";

  private static final List<String> METHODS =
      List.of("CONNECT", "DELETE", "GET", "HEAD", "OPTIONS", "PATCH", "POST", "PUT", "TRACE");

  private static final String STATUSES =
      """
      100 Continue;101 Switching Protocols;102 Processing;103 Early Hints
      200 OK;201 Created;202 Accepted;203 Non-Authoritative Information;204 No Content
      205 Reset Content;206 Partial Content;207 Multi-Status;208 Already Reported;226 IM Used
      300 Multiple Choices;301 Moved Permanently;302 Found;303 See Other;304 Not Modified
      305 Use Proxy;307 Temporary Redirect;308 Permanent Redirect
      400 Bad Request;401 Unauthorized;402 Payment Required;403 Forbidden;404 Not Found
      405 Method Not Allowed;406 Not Acceptable;407 Proxy Authentication Required
      408 Request Timeout;409 Conflict;410 Gone;411 Length Required;412 Precondition Failed
      413 Request Entity Too Large;414 Request-URI Too Long;415 Unsupported Media Type
      416 Requested Range Not Satisfiable;417 Expectation Failed;418 I'm a Teapot
      421 Misdirected Request;422 Unprocessable Entity;423 Locked;424 Failed Dependency
      425 Too Early;426 Upgrade Required;428 Precondition Required;429 Too Many Requests
      431 Request Header Fields Too Large;451 Unavailable For Legal Reasons
      500 Internal Server Error;501 Not Implemented;502 Bad Gateway;503 Service Unavailable
      504 Gateway Timeout;505 HTTP Version Not Supported;506 Variant Also Negotiates
      507 Insufficient Storage;508 Loop Detected;510 Not Extended
      511 Network Authentication Required\
      """;

  private final TypeRegistry types;

  HttpModule(TypeRegistry types) {
    this.types = types;
  }

  /** Synchronized so that each enum is defined and registered only once. */
  @Override
  public synchronized @Nullable Object make(String name) {
    UserType defined = types.find(STORED_PREFIX + name);
    if (defined != null) {
      return defined;
    }
    TypeBuilder builder =
        new TypeBuilder(types, TypeBuilder.Form.ENUM, "http", name, STORED_PREFIX + name);
    return switch (name) {
      case "HTTPMethod" -> methods(builder);
      case "HTTPStatus" -> statuses(builder);
      default -> null;
    };
  }

  private static UserType methods(TypeBuilder builder) {
    METHODS.forEach(method -> builder.enumMember(method, method));
    Builtin repr =
        new Member<>(Types.STR, String.class, "__repr__")
            .method(method -> "<HTTPMethod." + method + ">");
    return builder.base(Types.STR).member("__repr__", repr).build();
  }

  private static UserType statuses(TypeBuilder builder) {
    Map<Long, String> phrases = new HashMap<>();
    for (String status : STATUSES.split("[;\n]", -1)) {
      long code = Long.parseLong(status.substring(0, 3));
      String phrase = status.substring(4);
      phrases.put(code, phrase);
      builder.enumMember(
          phrase.toUpperCase(Locale.ROOT).replace("'", "").replace(' ', '_').replace('-', '_'),
          code);
    }
    Member<Long> member = new Member<>(Types.INT, Long.class, "phrase");
    List<String> classes =
        List.of("informational", "success", "redirection", "client_error", "server_error");
    for (String name : classes) {
      builder.member(
          "is_" + name, member.property(code -> code / 100 == classes.indexOf(name) + 1));
    }
    return builder
        .base(Types.INT)
        .member("phrase", member.property(code -> requireNonNull(phrases.get(code))))
        .build();
  }
}
