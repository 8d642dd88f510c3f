package dev.strider.persistence;

import static java.util.Comparator.comparing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.Semaphore;
import java.util.function.Consumer;

/** The embedded store: one SQLite file in WAL mode, which the processes of one host can share. */
public final class SqliteStore implements Store {
  private static final int READERS = 4;

  private static final String SELECT_EVENTS =
      "SELECT "
          + SqliteTable.COLUMNS
          + " FROM events WHERE id = ? AND sequence BETWEEN ? AND ?"
          + " AND (payload IS NOT NULL OR first_chunk IS NOT NULL) ORDER BY sequence LIMIT ?";
  private static final String SNAPSHOTS_IN_RANGE =
      " FROM snapshots WHERE id = ? AND sequence BETWEEN ? AND ? AND timestamp BETWEEN ? AND ?";
  private static final String SELECT_SNAPSHOT =
      "SELECT " + SqliteTable.COLUMNS + SNAPSHOTS_IN_RANGE + " ORDER BY sequence DESC LIMIT 1";

  private final Path file;
  private final List<SqliteConnection> connections;
  private final SqliteWriter writer;
  private final Queue<SqliteConnection> idleReaders;
  private final Semaphore readPermits = new Semaphore(READERS);

  /** The first connection writes; the others read. */
  private SqliteStore(Path file, List<SqliteConnection> connections) {
    this.file = file;
    this.connections = connections;
    this.writer = SqliteWriter.start(file, connections.getFirst());
    this.idleReaders = new ConcurrentLinkedQueue<>(connections.subList(1, connections.size()));
  }

  /** Opens the store in a file, creating the file and its folders if need be. */
  public static SqliteStore open(Path file) {
    Path absolute = file.toAbsolutePath();
    createFolderOf(absolute);
    if (Files.exists(absolute) && !Files.isWritable(absolute)) {
      throw new StoreException("cannot open " + absolute + ": it is not writable");
    }
    List<SqliteConnection> connections = new ArrayList<>();
    try {
      SqliteConnection writing = new SqliteConnection(absolute);
      connections.add(writing);
      writing.execute("PRAGMA synchronous = FULL");
      writing.execute(
          "PRAGMA fullfsync = ON"); // On macOS a plain fsync stops at the drive's cache.
      writing.execute("PRAGMA cache_size = -32768"); // In KiB.
      SqliteFormat.prepare(writing, absolute);
      for (int i = 0; i < READERS; i++) {
        connections.add(new SqliteConnection(absolute));
      }
      return new SqliteStore(absolute, connections);
    } catch (SQLException e) {
      closeAll(absolute, connections);
      throw new StoreException("cannot open " + absolute + ": " + e.getMessage(), e);
    } catch (StoreException e) {
      closeAll(absolute, connections);
      throw e;
    }
  }

  /** Creates the folder that is to hold a store's file, or says why it cannot be written. */
  public static void createFolderOf(Path file) {
    Path folder = file.toAbsolutePath().resolveSibling("");
    Path existing = folder;
    while (!Files.exists(existing) && existing.getParent() != null) {
      existing = existing.getParent();
    }
    String problem = "cannot write to the data folder " + folder + ": ";
    if (!Files.isDirectory(existing)) {
      throw new StoreException(problem + existing + " is not a folder");
    }
    if (!Files.isWritable(existing)) {
      throw new StoreException(problem + existing + " is not writable");
    }
    try {
      Files.createDirectories(folder);
    } catch (IOException e) {
      throw new StoreException(problem + e.getMessage(), e);
    }
  }

  @Override
  public CompletableFuture<Void> append(String persistenceId, List<Entry> events) {
    if (events.isEmpty()) {
      return CompletableFuture.completedFuture(null);
    }
    for (int i = 1; i < events.size(); i++) {
      if (events.get(i).sequence() <= events.get(i - 1).sequence()) {
        throw new IllegalArgumentException("the events of " + persistenceId + " are out of order");
      }
    }
    return writer.submit(
        connection -> {
          requireFree(connection, persistenceId, events.getFirst().sequence());
          insertEvents(connection, persistenceId, events);
        });
  }

  /** Here the births are atomic together, and fail with a conflict if any id is in use. */
  @Override
  public CompletableFuture<Void> appendBirths(List<Append> births) {
    if (births.isEmpty()) {
      return CompletableFuture.completedFuture(null);
    }
    // In key order, each page of the table is visited once.
    List<Append> sorted = births.stream().sorted(comparing(Append::persistenceId)).toList();
    for (int i = 1; i < sorted.size(); i++) {
      String id = sorted.get(i).persistenceId();
      if (id.equals(sorted.get(i - 1).persistenceId())) {
        throw new IllegalArgumentException(id + " is born twice");
      }
    }
    return writer.submit(
        connection -> {
          for (Append birth : sorted) {
            requireFree(connection, birth.persistenceId(), birth.firstSequence());
          }
          for (Append birth : sorted) {
            insertEvents(connection, birth.persistenceId(), birth.entries());
          }
        });
  }

  @Override
  public List<History> read(List<String> persistenceIds) {
    return withReader(
        connection -> {
          List<History> histories = new ArrayList<>(persistenceIds.size());
          for (String id : persistenceIds) {
            histories.add(history(connection, id));
          }
          return histories;
        });
  }

  @Override
  public void replay(
      String persistenceId, long from, long to, long limit, Consumer<Entry> consumer) {
    withReader(connection -> events(connection, persistenceId, from, to, limit)).forEach(consumer);
  }

  @Override
  public long highestSequence(String persistenceId) {
    return withReader(connection -> highest(connection, persistenceId));
  }

  @Override
  public CompletableFuture<Void> deleteEvents(String persistenceId, long to) {
    return writer.submit(
        connection -> {
          long highest = highest(connection, persistenceId);
          connection.update("DELETE FROM events WHERE id = ? AND sequence <= ?", persistenceId, to);
          if (highest > 0 && highest <= to) {
            connection.update(
                "INSERT INTO events (id, sequence) VALUES (?, ?)", persistenceId, highest);
          }
        });
  }

  @Override
  public CompletableFuture<Void> saveSnapshot(String persistenceId, Entry snapshot) {
    return writer.submit(
        connection -> {
          connection.update(
              "DELETE FROM snapshots WHERE id = ? AND sequence = ?",
              persistenceId,
              snapshot.sequence());
          SqliteTable.SNAPSHOTS.insert(connection, persistenceId, snapshot);
        });
  }

  @Override
  public Optional<Entry> newestSnapshot(String persistenceId, SnapshotRange range) {
    return withReader(connection -> snapshot(connection, persistenceId, range));
  }

  @Override
  public CompletableFuture<Void> deleteSnapshots(String persistenceId, SnapshotRange range) {
    return writer.submit(
        connection ->
            connection.update("DELETE" + SNAPSHOTS_IN_RANGE, arguments(persistenceId, range)));
  }

  @Override
  public synchronized void close() {
    writer.close();
    readPermits.acquireUninterruptibly(READERS);
    idleReaders.clear();
    readPermits.release(READERS);
    closeAll(file, connections);
  }

  private <T> T withReader(SqliteConnection.Work<T> work) {
    readPermits.acquireUninterruptibly();
    SqliteConnection reader = idleReaders.poll();
    try {
      if (reader == null) {
        throw new StoreException("cannot read " + file + ": the store is closed");
      }
      return reader.reading(work);
    } catch (SQLException e) {
      throw new StoreException("cannot read " + file + ": " + e.getMessage(), e);
    } finally {
      if (reader != null) {
        idleReaders.add(reader);
      }
      readPermits.release();
    }
  }

  private static History history(SqliteConnection connection, String id) throws SQLException {
    StoredSnapshot snapshot =
        snapshot(connection, id, SnapshotRange.ALL)
            .map(entry -> new StoredSnapshot(entry.sequence(), entry.timestamp(), entry.payload()))
            .orElse(null);
    long from = snapshot == null ? 1 : snapshot.sequence() + 1;
    List<StoredEvent> events = new ArrayList<>();
    for (Entry event : events(connection, id, from, Long.MAX_VALUE, Long.MAX_VALUE)) {
      events.add(new StoredEvent(event.sequence(), event.payload()));
    }
    return new History(snapshot, events);
  }

  private static List<Entry> events(
      SqliteConnection connection, String id, long from, long to, long limit) throws SQLException {
    List<Entry> events = new ArrayList<>();
    try (ResultSet rows = connection.query(SELECT_EVENTS, id, from, to, limit)) {
      while (rows.next()) {
        events.add(SqliteTable.entryAt(rows, connection));
      }
    }
    return events;
  }

  private static Optional<Entry> snapshot(
      SqliteConnection connection, String id, SnapshotRange range) throws SQLException {
    try (ResultSet rows = connection.query(SELECT_SNAPSHOT, arguments(id, range))) {
      return rows.next() ? Optional.of(SqliteTable.entryAt(rows, connection)) : Optional.empty();
    }
  }

  private static Object[] arguments(String id, SnapshotRange range) {
    return new Object[] {
      id, range.minSequence(), range.maxSequence(), range.minTimestamp(), range.maxTimestamp()
    };
  }

  private static long highest(SqliteConnection connection, String id) throws SQLException {
    return connection.number("SELECT max(sequence) FROM events WHERE id = ?", id);
  }

  /** The primary key alone would let a stale writer reuse the number of a deleted event. */
  private static void requireFree(SqliteConnection connection, String id, long sequence)
      throws SQLException {
    if (highest(connection, id) >= sequence) {
      throw new SequenceConflict(id, sequence);
    }
  }

  private static void insertEvents(SqliteConnection connection, String id, List<Entry> events)
      throws SQLException {
    for (Entry event : events) {
      SqliteTable.EVENTS.insert(connection, id, event);
    }
  }

  private static void closeAll(Path file, List<SqliteConnection> connections) {
    try {
      for (SqliteConnection connection : connections) {
        connection.close();
      }
    } catch (SQLException e) {
      throw new StoreException("cannot close " + file + ": " + e.getMessage(), e);
    }
  }
}
