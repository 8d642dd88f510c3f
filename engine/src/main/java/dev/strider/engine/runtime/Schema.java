package dev.strider.engine.runtime;

import dev.strider.engine.value.ValueModel;
import org.jspecify.annotations.Nullable;

/** The types and values of one program: all that the engine needs to run its walkers. */
public interface Schema {
  /** The archetype with this stored name, or null if the program has not defined one. */
  @Nullable Archetype archetype(String storedName);

  /** The type of every root. */
  Archetype rootType();

  ValueModel values();
}
