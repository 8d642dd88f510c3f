package dev.strider.persistence;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;

/**
 * Journals and snapshots, by persistence id. Safe for any number of threads and actor systems.
 *
 * <p>Reads block. A write's future completes once the change is synced to disk, perhaps on the
 * store's own thread, so a stage that depends on it must not block. Failures are {@link
 * StoreException}s.
 */
public interface Store extends AutoCloseable {
  /**
   * Stores all of the events or none. Fails with {@link SequenceConflict} if the journal has ever
   * reached the first one's number, which fences a writer that has been replaced.
   */
  default CompletableFuture<Void> append(Append append) {
    return append(append.persistenceId(), append.entries());
  }

  /** As {@link #append(Append)}, for events in ascending order, perhaps with gaps. */
  CompletableFuture<Void> append(String persistenceId, List<Entry> events);

  /**
   * Starts many journals at once. The ids must be distinct and unused: a store need not check this,
   * and may keep some of the births when it fails.
   */
  CompletableFuture<Void> appendBirths(List<Append> births);

  /** The history of each id, in argument order. Each is as it stood at one moment. */
  List<History> read(List<String> persistenceIds);

  /** Passes on, in order, at most {@code limit} events numbered from {@code from} to {@code to}. */
  void replay(String persistenceId, long from, long to, long limit, Consumer<Entry> consumer);

  /** The highest number ever appended, even if that event is deleted; 0 for an unknown id. */
  long highestSequence(String persistenceId);

  /** Deletes the events numbered up to and including {@code to}. Their numbers stay taken. */
  CompletableFuture<Void> deleteEvents(String persistenceId, long to);

  /** Stores a snapshot, in place of any with the same sequence number. */
  CompletableFuture<Void> saveSnapshot(String persistenceId, Entry snapshot);

  Optional<Entry> newestSnapshot(String persistenceId, SnapshotRange range);

  CompletableFuture<Void> deleteSnapshots(String persistenceId, SnapshotRange range);

  /** Finishes the writes already asked for. Later calls fail. */
  @Override
  void close();
}
