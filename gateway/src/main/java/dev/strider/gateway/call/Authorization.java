package dev.strider.gateway.call;

import com.linecorp.armeria.common.HttpHeaderNames;
import com.linecorp.armeria.server.ServiceRequestContext;
import org.jspecify.annotations.Nullable;

/** The {@code Authorization} header, which gRPC calls metadata. */
public final class Authorization {
  private static final String SCHEME = "Bearer ";

  private Authorization() {}

  /** The request's bearer token, if it has one. */
  public static @Nullable String token(ServiceRequestContext context) {
    String header = context.request().headers().get(HttpHeaderNames.AUTHORIZATION);
    return header != null && hasScheme(header) ? withoutScheme(header) : null;
  }

  /** The token in a text that may or may not start with the scheme. */
  public static String withoutScheme(String text) {
    return (hasScheme(text) ? text.substring(SCHEME.length()) : text).strip();
  }

  private static boolean hasScheme(String text) {
    return text.regionMatches(true, 0, SCHEME, 0, SCHEME.length());
  }
}
