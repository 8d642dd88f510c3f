package dev.strider.gateway.account;

import dev.strider.engine.graph.Id;
import dev.strider.engine.runtime.Session;
import dev.strider.proto.internal.Account;
import java.time.Instant;
import java.util.Optional;

/** Whoever showed a token that we signed. A password change may since have made it void. */
public record Bearer(String userId, Id root, int generation, Instant expiry) {
  /** Whether the token still holds, as of the session's transaction. */
  public boolean holds(Session session) {
    return account(session).isPresent();
  }

  Optional<Account> account(Session session) {
    return new Records(session).account(userId).filter(it -> it.getGeneration() == generation);
  }
}
