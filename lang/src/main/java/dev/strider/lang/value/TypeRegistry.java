package dev.strider.lang.value;

import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The types that one program has defined, by their stored names. */
public final class TypeRegistry {
  private final Map<String, UserType> types = new ConcurrentHashMap<>();

  /** The type last defined under this name, or null. */
  public @Nullable UserType find(String storedName) {
    return types.get(storedName);
  }

  void add(UserType type) {
    types.put(type.storedName(), type);
  }
}
