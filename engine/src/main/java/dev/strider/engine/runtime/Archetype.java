package dev.strider.engine.runtime;

import dev.strider.engine.graph.AccessLevel;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A type of object, node, edge or walker. Archetypes compare by identity. */
public interface Archetype {
  /** Which class of {@link Instance} the archetype has. */
  enum Kind {
    OBJECT,
    NODE,
    EDGE,
    WALKER
  }

  Kind kind();

  /** The name that programs and clients see. */
  String name();

  /** The name in storage and on the wire. {@link Schema#archetype} leads back from it. */
  String storedName();

  /** The fields in slot order. Clients never see one whose name starts with an underscore. */
  List<String> fieldNames();

  /** A fresh value for a field that stored data lacks, or null to leave it without one. */
  @Nullable Object defaultValue(int slot);

  /** The abilities in the order they run: base types first, an override in its base's place. */
  List<Ability> abilities();

  /** Whether {@link #accessOverride} may have an opinion. */
  default boolean overridesAccess() {
    return false;
  }

  /** The level that the type itself grants the caller on a node or edge, or null for no opinion. */
  default @Nullable AccessLevel accessOverride(Element element) {
    return null;
  }
}
