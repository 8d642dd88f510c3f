package dev.strider.gateway.account;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import at.favre.lib.crypto.bcrypt.BCrypt;
import at.favre.lib.crypto.bcrypt.LongPasswordStrategies;
import at.favre.lib.crypto.bcrypt.LongPasswordStrategy;
import dev.strider.gateway.error.ApiException;
import dev.strider.gateway.error.ErrorCode;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/**
 * Slow salted hashes. They are worked out on a few threads of their own, because a virtual thread
 * would hold on to its carrier, and a burst of logins would then stall every walker.
 */
final class Passwords {
  private static final BCrypt.Version VERSION = BCrypt.Version.VERSION_2B;
  private static final int MAX_WAITING = 512;

  /** Bcrypt reads only 72 bytes, so a longer password is digested first. */
  private static final LongPasswordStrategy LONG = LongPasswordStrategies.hashSha512(VERSION);

  private final int cost;
  private final ThreadPoolExecutor hashers;

  Passwords(int cost) {
    this.cost = cost;
    int threads = Math.max(1, Runtime.getRuntime().availableProcessors() / 2);
    hashers =
        new ThreadPoolExecutor(
            threads,
            threads,
            30,
            TimeUnit.SECONDS,
            new LinkedBlockingQueue<>(MAX_WAITING),
            Thread.ofPlatform().daemon().name("password-hasher-", 1).factory());
    hashers.allowCoreThreadTimeOut(true);
  }

  String hash(String password) {
    byte[] hash = compute(() -> BCrypt.with(VERSION, LONG).hash(cost, password.getBytes(UTF_8)));
    return new String(hash, US_ASCII);
  }

  boolean matches(String password, String hash) {
    BCrypt.Verifyer verifier = BCrypt.verifyer(VERSION, LONG);
    return compute(() -> verifier.verify(password.getBytes(UTF_8), hash.getBytes(US_ASCII)))
        .verified;
  }

  private <T> T compute(Supplier<T> work) {
    try {
      return CompletableFuture.supplyAsync(work, hashers).join();
    } catch (RejectedExecutionException full) {
      throw new ApiException(
          ErrorCode.UNAVAILABLE, "more than " + MAX_WAITING + " passwords are waiting for a check");
    }
  }
}
