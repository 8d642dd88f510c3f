package dev.strider.gateway;

import dev.strider.engine.graph.ChangeSet;
import dev.strider.engine.runtime.Interruption;
import dev.strider.engine.testing.MemoryGraph;
import java.util.ArrayDeque;
import java.util.Queue;

/** A graph whose next commits of a change can be made to fail. */
final class FaultyGraph extends MemoryGraph {
  private final Queue<Interruption> faults = new ArrayDeque<>();

  synchronized void failNextCommit(Interruption fault) {
    faults.add(fault);
  }

  @Override
  public synchronized void commit(ChangeSet transaction) {
    if (!transaction.changes().isEmpty() && !faults.isEmpty()) {
      throw faults.remove();
    }
    super.commit(transaction);
  }
}
