package dev.strider.engine.runtime;

import dev.strider.engine.runtime.Ability.Phase;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The abilities that run, in order, when a walker of one type enters or leaves a type of place. */
record AbilityPlan(Archetype placeType, List<Call> entries, List<Call> exits) {
  /** An ability, and whether it is the walker's or the place's. */
  record Call(Ability ability, boolean ofWalker) {
    void run(Walker walker, Element place) {
      if (ofWalker) {
        ability.run(walker, place);
      } else {
        ability.run(place, walker);
      }
    }
  }

  static AbilityPlan of(Archetype walker, Archetype place) {
    List<Call> entries = new ArrayList<>();
    entries.addAll(select(walker, Phase.ENTRY, triggeredBy(place), true));
    entries.addAll(select(place, Phase.ENTRY, ability -> !ability.isTyped(), false));
    entries.addAll(select(place, Phase.ENTRY, triggeredBy(walker), false));
    List<Call> exits = new ArrayList<>();
    exits.addAll(select(place, Phase.EXIT, triggeredBy(walker), false));
    exits.addAll(select(place, Phase.EXIT, ability -> !ability.isTyped(), false));
    exits.addAll(select(walker, Phase.EXIT, triggeredBy(place), true));
    return new AbilityPlan(place, entries, exits);
  }

  /** A walker's untyped abilities, which run once in each spawn. */
  static List<Call> once(Archetype walker, Phase phase) {
    return select(walker, phase, ability -> !ability.isTyped(), true);
  }

  private static Predicate<Ability> triggeredBy(Archetype other) {
    return ability -> ability.isTyped() && ability.triggersOn(other);
  }

  private static List<Call> select(
      Archetype owner, Phase phase, Predicate<Ability> test, boolean ofWalker) {
    List<Call> calls = new ArrayList<>();
    for (Ability ability : owner.abilities()) {
      if (ability.phase() == phase && test.test(ability)) {
        calls.add(new Call(ability, ofWalker));
      }
    }
    return calls;
  }
}
