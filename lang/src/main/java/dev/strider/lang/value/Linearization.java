package dev.strider.lang.value;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

/** The C3 order of a type's bases: each before its own bases, and otherwise as they were listed. */
final class Linearization {
  private Linearization() {}

  static List<JacType> of(JacType type, List<JacType> bases) {
    List<JacType> order = new ArrayList<>();
    order.add(type);
    if (bases.size() == 1) {
      order.addAll(bases.getFirst().mro());
      return List.copyOf(order);
    }
    List<List<JacType>> pending = new ArrayList<>();
    for (JacType base : bases) {
      if (Collections.frequency(bases, base) > 1) {
        throw Errors.typeError("duplicate base class " + base.name());
      }
      pending.add(new ArrayList<>(base.mro()));
    }
    pending.add(new ArrayList<>(bases));
    while (dropEmpty(pending)) {
      JacType next = nextFree(pending);
      order.add(next);
      for (List<JacType> list : pending) {
        list.remove(next);
      }
    }
    return List.copyOf(order);
  }

  /** Says whether any list is left. */
  private static boolean dropEmpty(List<List<JacType>> pending) {
    while (pending.contains(List.<JacType>of())) {
      pending.remove(List.<JacType>of());
    }
    return !pending.isEmpty();
  }

  private static JacType nextFree(List<List<JacType>> pending) {
    Set<String> blocked = new LinkedHashSet<>();
    for (List<JacType> list : pending) {
      if (isFree(list.getFirst(), pending)) {
        return list.getFirst();
      }
      blocked.add(list.getFirst().name());
    }
    throw Errors.typeError(
        "Cannot create a consistent method resolution\norder (MRO) for bases "
            + String.join(", ", blocked));
  }

  private static boolean isFree(JacType candidate, List<List<JacType>> pending) {
    for (List<JacType> list : pending) {
      if (list.indexOf(candidate) > 0) {
        return false;
      }
    }
    return true;
  }
}
