package dev.strider.persistence;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SqliteStoreTest {
  @TempDir Path folder;
  private Path file;
  private Store store;

  @BeforeEach
  void open() {
    file = folder.resolve("new folder/50% odd?mode=ro#.sqlite");
    store = SqliteStore.open(file);
  }

  @AfterEach
  void close() {
    store.close();
  }

  @Test
  void readsInArgumentOrderAfterReopening() {
    store.appendBirths(List.of(append("b", 1, "b1"), append("a", 1, "a1"))).join();
    CompletableFuture<Void> unawaited = store.append(append("a", 2, "a2", "a3"));
    store.close();
    store = SqliteStore.open(file);

    assertThat(unawaited).isCompleted();
    assertThat(file).isRegularFile();
    assertThat(store.read(List.of("b", "unknown", "a")))
        .map(SqliteStoreTest::texts)
        .containsExactly(List.of("b1"), List.of(), List.of("a1", "a2", "a3"));
  }

  @Test
  void historyStartsAtTheNewestSnapshot() {
    store.append(append("a", 1, "1", "2", "3")).join();
    store.saveSnapshot("a", new Entry(1, 10, false, new byte[] {1})).join();
    store.saveSnapshot("a", new Entry(2, 20, false, new byte[] {2})).join();

    History history = history("a");

    assertThat(history.snapshot())
        .usingRecursiveComparison()
        .isEqualTo(new StoredSnapshot(2, 20, new byte[] {2}));
    assertThat(history.events()).map(StoredEvent::sequence).containsExactly(3L);
  }

  @Test
  void conflictStoresNothingAndSparesTheRestOfItsGroup() {
    store.append(append("taken", 1, "first")).join();
    List<CompletableFuture<Void>> stale = new ArrayList<>();
    List<CompletableFuture<Void>> fresh = new ArrayList<>();
    for (int i = 1; i <= 200; i++) {
      stale.add(store.append(append("taken", 1, "stale", "stale too")));
      fresh.add(store.append(append("free", i, "event")));
    }

    fresh.forEach(CompletableFuture::join);
    stale.forEach(SqliteStoreTest::assertConflict);
    assertThat(texts(history("taken"))).containsExactly("first");
    assertThat(history("free").events()).hasSize(200);
  }

  @Test
  void deletedNumbersStayTaken() {
    store.append(append("a", 1, "1", "2", "3")).join();
    store.deleteEvents("a", Long.MAX_VALUE).join();

    assertConflict(store.append(append("a", 2, "stale")));
    assertConflict(store.appendBirths(List.of(append("0", 1, "new"), append("a", 1, "again"))));
    assertThat(store.highestSequence("a")).isEqualTo(3);
    assertThat(store.read(List.of("0", "a"))).flatMap(History::events).isEmpty();
  }

  @Test
  void eachNumberHasOneWinnerAmongStoresThatCreateAndShareAFile() throws Exception {
    Path shared = folder.resolve("shared.sqlite");
    int wins = 0;
    try (var threads = Executors.newFixedThreadPool(4)) {
      for (var racer :
          IntStream.range(0, 4).mapToObj(_ -> threads.submit(() -> race(shared, 50))).toList()) {
        wins += racer.get();
      }
    }
    assertThat(wins).isEqualTo(50);
  }

  @ParameterizedTest
  @ValueSource(
      ints = {
        0,
        SqliteTable.INLINE_BYTES,
        SqliteTable.INLINE_BYTES + 1,
        SqliteTable.CHUNK_BYTES,
        3 * SqliteTable.CHUNK_BYTES + 1
      })
  void payloadsOfAnySizeComeBackExactlyAndLeaveNoChunks(int size) throws Exception {
    byte[] payload = new byte[size];
    new Random(size).nextBytes(payload);
    store.saveSnapshot("a", new Entry(1, 1, false, new byte[size])).join();
    store.append(new Append("a", 2, List.of(payload))).join();
    store.saveSnapshot("a", new Entry(1, 2, false, payload)).join();

    assertThat(history("a").snapshot().payload()).isEqualTo(payload);
    assertThat(history("a").events().getFirst().payload()).isEqualTo(payload);

    store.deleteEvents("a", 2).join();
    store.deleteSnapshots("a", SnapshotRange.ALL).join();
    try (SqliteConnection connection = new SqliteConnection(file)) {
      assertThat(connection.number("SELECT count(*) FROM chunks")).isZero();
    }
  }

  @Test
  void worksAgainAfterAFailedWrite() throws Exception {
    store.append(append("a", 1, "1")).join();
    try (SqliteConnection connection = new SqliteConnection(file)) {
      connection.execute("ALTER TABLE events RENAME TO hidden");
      assertThatThrownBy(store.append(append("a", 2, "lost"))::join)
          .cause()
          .isExactlyInstanceOf(StoreException.class)
          .hasMessageContainingAll(file.toString(), "no such table");
      connection.execute("ALTER TABLE hidden RENAME TO events");
    }
    store.append(append("a", 2, "2")).join();

    assertThat(texts(history("a"))).containsExactly("1", "2");
  }

  @Test
  void refusesANewerFormat() throws Exception {
    try (SqliteConnection connection = new SqliteConnection(file)) {
      connection.execute("PRAGMA user_version = " + (SqliteFormat.VERSION + 1));
    }
    assertRefused(file, "has store format " + (SqliteFormat.VERSION + 1));
  }

  @Test
  void refusesForeignFilesAndLeavesThemAlone() throws Exception {
    Path database = folder.resolve("other.db");
    try (SqliteConnection connection = new SqliteConnection(database)) {
      connection.execute("CREATE TABLE anchors (id TEXT)");
    }
    byte[] before = Files.readAllBytes(database);
    Path text = Files.writeString(folder.resolve("notes.txt"), "some words\n".repeat(100));

    assertRefused(database, "is not a Strider store");
    assertRefused(text, "not a database");
    assertThat(database).hasBinaryContent(before);
    assertThat(text).hasContent("some words\n".repeat(100));
  }

  @Test
  void namesAFolderThatCannotBeMade() throws Exception {
    Path blocker = Files.createFile(folder.resolve("blocker"));

    assertThatThrownBy(() -> SqliteStore.open(blocker.resolve("data/a.sqlite")))
        .isInstanceOf(StoreException.class)
        .hasMessage(
            "cannot write to the data folder %s/data: %s is not a folder", blocker, blocker);
  }

  @Test
  void closedStoreFailsInsteadOfHanging() {
    store.close();

    assertThatThrownBy(() -> history("a")).hasMessageEndingWith("the store is closed");
    assertThatThrownBy(store.append(append("a", 1, "1"))::join)
        .hasMessageEndingWith("the store is closed");
  }

  private static int race(Path file, int events) {
    int wins = 0;
    try (Store racer = SqliteStore.open(file)) {
      for (int i = 1; i <= events; i++) {
        wins += racer.append(append("hot", i, "x")).thenApply(_ -> 1).exceptionally(_ -> 0).join();
      }
    }
    return wins;
  }

  private History history(String id) {
    return store.read(List.of(id)).getFirst();
  }

  private static void assertRefused(Path file, String reason) {
    assertThatThrownBy(() -> SqliteStore.open(file))
        .isInstanceOf(StoreException.class)
        .hasMessageContainingAll(file.toString(), reason);
  }

  private static void assertConflict(CompletableFuture<Void> write) {
    assertThatThrownBy(write::join).hasCauseInstanceOf(SequenceConflict.class);
  }

  private static Append append(String id, long first, String... events) {
    return new Append(id, first, Arrays.stream(events).map(text -> text.getBytes(UTF_8)).toList());
  }

  private static List<String> texts(History history) {
    return history.events().stream().map(event -> new String(event.payload(), UTF_8)).toList();
  }
}
