package dev.strider.gateway.call;

import dev.strider.proto.v1.Value;
import java.util.List;
import java.util.function.Consumer;

/** What a committed call gives its client. */
public sealed interface Reply {
  /** The finished walker or the function's result, and all that was reported. */
  record Complete(Value result, List<Value> reports) implements Reply {}

  /** A generator that has yet to run. */
  non-sealed interface Stream extends Reply {
    /**
     * Runs it to its end, in a transaction of its own, and hands over each item as it comes. If the
     * generator or the sink throws, what the generator changed is discarded.
     */
    void drainTo(Consumer<Value> sink);
  }
}
