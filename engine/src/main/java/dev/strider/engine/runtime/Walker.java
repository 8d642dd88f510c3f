package dev.strider.engine.runtime;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A walker. Steering one that is not walking has no effect. */
public final class Walker extends Instance {
  @Nullable Walk walk;
  List<Object> reports = List.of();

  Walker(Archetype type) {
    super(type);
  }

  /** Appends places to the queue, and tells whether there were any. */
  public boolean visit(List<? extends Element> places) {
    return visit(-1, places);
  }

  /** Inserts places at an index: 0 is the front, -1 the end, and one out of range is clamped. */
  public boolean visit(int index, List<? extends Element> places) {
    Walk current = steered();
    if (current != null) {
      current.enqueue(index, places);
    }
    return !places.isEmpty();
  }

  /** Ends the walk as soon as the running ability returns. */
  public void disengage() {
    Walk current = steered();
    if (current != null) {
      current.disengaged = true;
    }
  }

  /** What was reported during its last finished spawn, unless that was nested in another. */
  public List<Object> reports() {
    return reports;
  }

  private @Nullable Walk steered() {
    if (walk == null) {
      // This may be the copy of an outer walker that is waiting at home.
      Session.requireHome();
    }
    return walk;
  }
}
