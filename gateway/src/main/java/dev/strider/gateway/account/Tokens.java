package dev.strider.gateway.account;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.nimbusds.jose.JOSEException;
import com.nimbusds.jose.JOSEObjectType;
import com.nimbusds.jose.JWSAlgorithm;
import com.nimbusds.jose.JWSHeader;
import com.nimbusds.jose.JWSObject;
import com.nimbusds.jose.Payload;
import com.nimbusds.jose.crypto.MACSigner;
import com.nimbusds.jose.crypto.MACVerifier;
import dev.strider.proto.internal.Account;
import java.math.BigDecimal;
import java.text.ParseException;
import java.time.Duration;
import java.time.Instant;
import java.time.InstantSource;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Issues and checks HS256 JSON Web Tokens. */
final class Tokens {
  static final int KEY_BYTES = 32;

  private static final Duration LIFETIME = Duration.ofDays(7);
  private static final JWSHeader HEADER =
      new JWSHeader.Builder(JWSAlgorithm.HS256).type(JOSEObjectType.JWT).build();

  private final MACSigner signer;
  private final MACVerifier verifier;
  private final InstantSource clock;

  /** A client shows the same token again and again, and parsing it costs more than a short walk. */
  private final Cache<String, Bearer> verified =
      Caffeine.newBuilder().maximumSize(20_000).executor(Runnable::run).build();

  Tokens(byte[] secret, InstantSource clock) {
    // Nimbus refuses a short key. HMAC pads its key with zeros, so doing so changes no signature.
    byte[] key = Arrays.copyOf(secret, Math.max(secret.length, KEY_BYTES));
    try {
      this.signer = new MACSigner(key);
      this.verifier = new MACVerifier(key);
    } catch (JOSEException impossible) {
      throw new AssertionError("the key is long enough for HS256", impossible);
    }
    this.clock = clock;
  }

  String issue(Account account) {
    Instant now = clock.instant();
    Map<String, Object> claims =
        Map.of(
            "user_id", account.getId(),
            "username", Identities.username(account),
            "role", account.getRole(),
            "generation", account.getGeneration(),
            "iat", BigDecimal.valueOf(now.toEpochMilli(), 3),
            "exp", now.plus(LIFETIME).getEpochSecond());
    JWSObject token = new JWSObject(HEADER, new Payload(claims));
    try {
      token.sign(signer);
    } catch (JOSEException impossible) {
      throw new AssertionError("every JDK has HMAC-SHA256", impossible);
    }
    return token.serialize();
  }

  /** Who holds the token, or null if it is not ours or has expired. */
  @Nullable Bearer verify(String token) {
    Bearer bearer = verified.getIfPresent(token);
    if (bearer == null) {
      bearer = parse(token);
      if (bearer == null) {
        return null;
      }
      verified.put(token, bearer);
    }
    return clock.instant().isBefore(bearer.expiry()) ? bearer : null;
  }

  private @Nullable Bearer parse(String token) {
    Map<String, Object> claims;
    try {
      JWSObject parsed = JWSObject.parse(token);
      if (!parsed.getHeader().getAlgorithm().equals(JWSAlgorithm.HS256)
          || !parsed.verify(verifier)) {
        return null;
      }
      claims = parsed.getPayload().toJSONObject();
    } catch (ParseException | JOSEException | RuntimeException notOurs) {
      // Nimbus lets unchecked exceptions out for some malformed headers.
      return null;
    }
    if (claims != null
        && claims.get("user_id") instanceof String userId
        && claims.get("exp") instanceof Number expiry
        && claims.getOrDefault("generation", 0) instanceof Number generation) {
      return new Bearer(
          userId,
          Accounts.rootOf(userId),
          generation.intValue(),
          Instant.ofEpochSecond(expiry.longValue()));
    }
    return null;
  }
}
