package dev.strider.engine.runtime;

import dev.strider.engine.graph.Id;
import java.security.SecureRandom;
import java.util.concurrent.atomic.AtomicIntegerArray;
import java.util.concurrent.atomic.AtomicLong;

/**
 * Gives new nodes and edges their ids, and so decides where they lie.
 *
 * <p>A node is born in its neighbour's slot until this member has put {@link #SLOT_CAPACITY} nodes
 * there; then it starts a subtree in a fresh slot. The counts are a member's own and are not
 * stored, so placing needs no agreement, and a slot holds at most that many nodes for each start of
 * each member.
 */
final class Identities {
  static final int SLOT_CAPACITY = 4096;

  private final Placement placement;
  private final SecureRandom random = new SecureRandom();
  private final AtomicIntegerArray births = new AtomicIntegerArray(Id.SLOTS);

  /** Counting, unlike drawing, cannot give two edges made by this member the same number. */
  private final AtomicLong edgeSerial = new AtomicLong(random.nextLong());

  private volatile int overflowSlot = random.nextInt(Id.SLOTS);

  Identities(Placement placement) {
    this.placement = placement;
  }

  /** An id near a neighbour. If {@code hash} is not 0, the id hashes to it. */
  Id node(Id neighbour, int hash) {
    int slot = placement == Placement.SCATTER ? random.nextInt(Id.SLOTS) : slotNear(neighbour);
    return Id.born(slot, withLowHalf(random.nextLong(), hash), random.nextInt());
  }

  /** An id that leads back to the edge's source. If {@code hash} is not 0, the id hashes to it. */
  Id edge(Id source, int hash) {
    long serial = edgeSerial.incrementAndGet();
    return source.edge(hash == 0 ? serial : withLowHalf(serial, hash ^ source.hashCode()));
  }

  private int slotNear(Id neighbour) {
    int slot = neighbour.slot();
    if (births.get(slot) >= SLOT_CAPACITY) {
      slot = overflowSlot;
    }
    if (births.get(slot) >= SLOT_CAPACITY) {
      slot = random.nextInt(Id.SLOTS);
      births.set(slot, 0);
      overflowSlot = slot;
    }
    births.incrementAndGet(slot);
    return slot;
  }

  private static long withLowHalf(long bits, int half) {
    return half == 0 ? bits : (bits & ~0xFFFF_FFFFL) | Integer.toUnsignedLong(half);
  }
}
