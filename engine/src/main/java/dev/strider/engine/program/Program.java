package dev.strider.engine.program;

import dev.strider.engine.runtime.Schema;
import java.util.List;

/** A compiled program. */
public interface Program extends Schema {
  /**
   * Runs the program's top level in the current session, which defines its types.
   *
   * @param asMain true for a script, false for a program that is about to be served
   */
  void initialise(boolean asMain);

  /** The walkers and functions that clients may call, in declaration order, once initialised. */
  List<Endpoint> endpoints();
}
