package dev.strider.lang.link;

import dev.strider.engine.runtime.Ability;
import dev.strider.engine.runtime.Archetype;
import dev.strider.engine.runtime.GraphException;
import dev.strider.engine.runtime.Instance;
import dev.strider.lang.stdlib.asyncio.EventLoop;
import dev.strider.lang.value.Calls;
import dev.strider.lang.value.Coroutine;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.JacCallable;
import dev.strider.lang.value.Types;
import org.jspecify.annotations.Nullable;

/**
 * An ability written in Jac.
 *
 * @param trigger a function that gives the types to run on, which may be declared after the ability
 */
record JacAbility(Phase phase, @Nullable Object trigger, JacCallable body) implements Ability {
  @Override
  public boolean isTyped() {
    return trigger != null;
  }

  @Override
  public boolean triggersOn(Archetype other) {
    return trigger == null || Types.isSubclass(other, Calls.call0(trigger));
  }

  @Override
  public void run(Instance self, Instance other) {
    try {
      if (body.call2(self, other) instanceof Coroutine started) {
        EventLoop.complete(started);
      }
    } catch (GraphException | StackOverflowError thrown) {
      throw Errors.caught(thrown);
    }
  }
}
