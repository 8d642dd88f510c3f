package dev.strider.persistence;

import java.nio.file.Path;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.LinkedBlockingQueue;

/** The one thread that writes. All the changes that are waiting share a transaction and a sync. */
final class SqliteWriter implements AutoCloseable {
  @FunctionalInterface
  interface Change {
    /** A change that throws {@link SequenceConflict} must do so before it writes anything. */
    void apply(SqliteConnection connection) throws SQLException;
  }

  private record Waiting(Change change, CompletableFuture<Void> done) {}

  private final Path file;
  private final SqliteConnection connection;
  private final BlockingQueue<Waiting> queue = new LinkedBlockingQueue<>();
  private final CompletableFuture<Void> finished = new CompletableFuture<>();
  private final Waiting last = new Waiting(_ -> {}, finished);
  private boolean closed;

  private SqliteWriter(Path file, SqliteConnection connection) {
    this.file = file;
    this.connection = connection;
  }

  static SqliteWriter start(Path file, SqliteConnection connection) {
    SqliteWriter writer = new SqliteWriter(file, connection);
    Thread.ofPlatform().name("strider-store-writer").daemon().start(writer::writeUntilClosed);
    return writer;
  }

  synchronized CompletableFuture<Void> submit(Change change) {
    if (closed) {
      return CompletableFuture.failedFuture(
          new StoreException("cannot write " + file + ": the store is closed"));
    }
    Waiting waiting = new Waiting(change, new CompletableFuture<>());
    queue.add(waiting);
    return waiting.done();
  }

  /** Returns once every change submitted so far is settled. */
  @Override
  public void close() {
    synchronized (this) {
      closed = true;
      queue.add(last);
    }
    finished.join();
  }

  private void writeUntilClosed() {
    boolean more = true;
    while (more) {
      List<Waiting> group = new ArrayList<>();
      try {
        group.add(queue.take());
      } catch (InterruptedException _) {
        // Only close() ends this thread: callers are waiting on what is queued.
        continue;
      }
      queue.drainTo(group);
      more = !group.removeIf(last::equals);
      if (!group.isEmpty()) {
        commit(group);
      }
    }
    finished.complete(null);
  }

  private void commit(List<Waiting> group) {
    IdentityHashMap<Waiting, SequenceConflict> conflicts;
    try {
      conflicts = connection.writing(_ -> applyAll(group));
    } catch (SQLException | RuntimeException | OutOfMemoryError e) {
      StoreException failure =
          new StoreException("cannot write " + file + ": " + e.getMessage(), e);
      group.forEach(waiting -> waiting.done().completeExceptionally(failure));
      return;
    }
    for (Waiting waiting : group) {
      SequenceConflict conflict = conflicts.get(waiting);
      if (conflict == null) {
        waiting.done().complete(null);
      } else {
        waiting.done().completeExceptionally(conflict);
      }
    }
  }

  private IdentityHashMap<Waiting, SequenceConflict> applyAll(List<Waiting> group)
      throws SQLException {
    IdentityHashMap<Waiting, SequenceConflict> conflicts = new IdentityHashMap<>();
    for (Waiting waiting : group) {
      try {
        waiting.change().apply(connection);
      } catch (SequenceConflict conflict) {
        conflicts.put(waiting, conflict);
      }
    }
    return conflicts;
  }
}
