package dev.strider.engine.runtime;

import dev.strider.engine.graph.Id;
import java.util.concurrent.Semaphore;
import java.util.concurrent.ThreadLocalRandom;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Lines up this member's requests that lost on the same node, so that they run again one at a time
 * instead of colliding again. It is only a courtesy: correctness never depends on a turn.
 */
final class Turns {
  /** A place at the front of a line. */
  interface Turn {
    void end();
  }

  static final Turn NO_TURN = () -> {};

  private static final int LINES = 256;
  private static final long LONGEST_WAIT_MILLIS = 2000;
  private static final int LONGEST_PAUSE_MILLIS = 20;

  private final Semaphore[] lines =
      Stream.generate(() -> new Semaphore(1, true)).limit(LINES).toArray(Semaphore[]::new);

  private record Held(Semaphore line) implements Turn {
    @Override
    public void end() {
      line.release();
    }
  }

  /** Waits for a turn on the node, giving up the present one unless it is in the same line. */
  Turn await(Id node, Turn present, int losses) {
    Semaphore line = lines[Math.floorMod(node.hashCode(), LINES)];
    boolean keeps = present.equals(new Held(line));
    if (!keeps) {
      present.end();
    }
    try {
      if (keeps) {
        // It lost to a request on another member, which may be doing just the same.
        Thread.sleep(
            ThreadLocalRandom.current().nextInt(Math.min(losses, LONGEST_PAUSE_MILLIS) + 1));
        return present;
      }
      return line.tryAcquire(LONGEST_WAIT_MILLIS, TimeUnit.MILLISECONDS) ? new Held(line) : NO_TURN;
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
      return keeps ? present : NO_TURN;
    }
  }
}
