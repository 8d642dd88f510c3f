package dev.strider.gateway.account;

import dev.strider.engine.client.InvalidArgumentsException;
import dev.strider.proto.internal.Account;
import dev.strider.proto.internal.Identity;
import java.text.Normalizer;
import java.util.Locale;

/** The names that users log in with. Usernames and email addresses share one namespace. */
public final class Identities {
  /** The longest that an email address can be. */
  private static final int MAX_LENGTH = 254;

  private Identities() {}

  /** An identity that a user may take, in its stored form. */
  public static Identity of(Identity.Type type, String name) {
    String value = normalise(name);
    if (value.isEmpty() || value.length() > MAX_LENGTH) {
      throw invalid(type, "must have from 1 to " + MAX_LENGTH + " characters");
    }
    if (!isPrintable(value)) {
      throw invalid(type, "must not hold control characters or lone surrogates");
    }
    if (value.startsWith("__") && value.endsWith("__")) {
      throw invalid(type, "names that start and end with two underscores are reserved");
    }
    return Identity.newBuilder().setType(type).setValue(value).build();
  }

  /** The account's username, or else its email address. */
  public static String username(Account account) {
    return account.getIdentitiesList().stream()
        .filter(identity -> identity.getType() == Identity.Type.USERNAME)
        .findFirst()
        .orElse(account.getIdentities(0))
        .getValue();
  }

  /** The type's name in requests and replies. */
  public static String label(Identity.Type type) {
    return type.name().toLowerCase(Locale.ROOT);
  }

  static String normalise(String name) {
    return Normalizer.normalize(name.strip().toLowerCase(Locale.ROOT), Normalizer.Form.NFC);
  }

  /** The position of the name among the account's identities, or -1. */
  static int indexOf(Account account, String name) {
    return account.getIdentitiesList().stream()
        .map(Identity::getValue)
        .toList()
        .indexOf(normalise(name));
  }

  private static boolean isPrintable(String value) {
    return value
        .codePoints()
        .map(Character::getType)
        .noneMatch(type -> type == Character.CONTROL || type == Character.SURROGATE);
  }

  private static InvalidArgumentsException invalid(Identity.Type type, String message) {
    return InvalidArgumentsException.of("value_error", message, label(type));
  }
}
