package dev.strider.gateway;

import java.time.InstantSource;
import org.jspecify.annotations.Nullable;

/**
 * What can be set about a gateway.
 *
 * @param maxBodyBytes the largest request, over HTTP or gRPC
 * @param jwtSecret signs tokens; if null, the members share one that is made at first use
 * @param hashCost the base-2 logarithm of bcrypt's rounds
 */
record GatewaySettings(
    int maxBodyBytes, @Nullable String jwtSecret, int hashCost, InstantSource clock) {

  static GatewaySettings fromEnvironment() {
    String secret = System.getenv("JWT_SECRET");
    return new GatewaySettings(
        10 << 20, secret == null || secret.isBlank() ? null : secret, 10, InstantSource.system());
  }
}
