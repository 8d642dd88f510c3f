package dev.strider.persistence;

/** Selects snapshots by sequence number and time. All bounds are inclusive. */
public record SnapshotRange(
    long minSequence, long maxSequence, long minTimestamp, long maxTimestamp) {
  public static final SnapshotRange ALL =
      new SnapshotRange(0, Long.MAX_VALUE, Long.MIN_VALUE, Long.MAX_VALUE);
}
