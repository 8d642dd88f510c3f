package dev.strider.lang.value;

import dev.strider.engine.runtime.Session;
import java.util.Collection;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** A module written in Java. Each attribute is made when it is first asked for. */
public final class NativeModule extends JacModule {
  /** Makes a module's attributes. */
  @FunctionalInterface
  public interface Contents {
    /** The attribute of this name, or null if the module has none. */
    @Nullable Object make(String name);
  }

  private final Contents contents;
  private final Map<String, Object> made = new ConcurrentHashMap<>();

  public NativeModule(String name, Contents contents) {
    super(name);
    this.contents = contents;
  }

  @Override
  public @Nullable Object find(String attribute) {
    Object value = made.get(attribute);
    if (value == null) {
      value = make(attribute);
    }
    if (value != null && !Sharing.isSameEverywhere(value)) {
      Session.requireHome();
    }
    return value;
  }

  private @Nullable Object make(String attribute) {
    // Not computeIfAbsent: making one attribute may ask for another.
    Object fresh = contents.make(attribute);
    return fresh == null
        ? null
        : Objects.requireNonNullElse(made.putIfAbsent(attribute, fresh), fresh);
  }

  @Override
  public void assign(String attribute, Object value) {
    Session.requireHome();
    made.put(attribute, value);
  }

  @Override
  public Collection<String> names() {
    return List.of();
  }
}
