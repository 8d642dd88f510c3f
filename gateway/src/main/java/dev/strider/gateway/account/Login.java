package dev.strider.gateway.account;

import dev.strider.engine.graph.Id;
import dev.strider.proto.internal.Account;

/** An account, and a token that holds for it. */
public record Login(Account account, String token) {
  public String username() {
    return Identities.username(account);
  }

  public Id root() {
    return Accounts.rootOf(account.getId());
  }

  /** Leaves out the hash and the token, lest they reach a log. */
  @Override
  public String toString() {
    return "Login[" + account.getId() + "]";
  }
}
