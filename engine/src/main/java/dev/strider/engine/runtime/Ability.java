package dev.strider.engine.runtime;

/** Code that runs when a walker enters or leaves a node or an edge. */
public interface Ability {
  /** When an ability runs. */
  enum Phase {
    ENTRY,
    EXIT
  }

  Phase phase();

  /** False for {@code with entry}, true for {@code with Item entry}. */
  boolean isTyped();

  /** Whether a typed ability runs on meeting this type. The engine remembers the answer. */
  boolean triggersOn(Archetype other);

  /**
   * Runs to the end, blocking if need be.
   *
   * @param self the instance whose type declares the ability
   * @param other the place for a walker's ability, the walker for a place's
   */
  void run(Instance self, Instance other);
}
