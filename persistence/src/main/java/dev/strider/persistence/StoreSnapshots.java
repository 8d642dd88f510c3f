package dev.strider.persistence;

import static scala.jdk.javaapi.FutureConverters.asScala;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executor;
import org.apache.pekko.persistence.SelectedSnapshot;
import org.apache.pekko.persistence.SnapshotMetadata;
import org.apache.pekko.persistence.SnapshotSelectionCriteria;
import org.apache.pekko.persistence.serialization.Snapshot;
import org.apache.pekko.persistence.snapshot.japi.SnapshotStore;
import org.apache.pekko.serialization.Serialization;
import org.apache.pekko.serialization.SerializationExtension;
import scala.concurrent.Future;

/** Pekko's snapshot store over a {@link Store}. A {@code byte[]} is stored as it is. */
final class StoreSnapshots extends SnapshotStore {
  private final Store store = StorePlugin.storeOf(context().system());
  private final Executor readers = StorePlugin.readersOf(context().system());
  private final Serialization serialization = SerializationExtension.get(context().system());

  @Override
  public Future<Optional<SelectedSnapshot>> doLoadAsync(
      String persistenceId, SnapshotSelectionCriteria criteria) {
    return asScala(
        CompletableFuture.supplyAsync(
            () ->
                store
                    .newestSnapshot(persistenceId, rangeOf(criteria))
                    .map(snapshot -> decode(persistenceId, snapshot)),
            readers));
  }

  @Override
  public Future<Void> doSaveAsync(SnapshotMetadata metadata, Object state) {
    return asScala(store.saveSnapshot(metadata.persistenceId(), encode(metadata, state)));
  }

  @Override
  public Future<Void> doDeleteAsync(SnapshotMetadata metadata) {
    long sequence = metadata.sequenceNr();
    long time = metadata.timestamp();
    // Pekko passes a time of 0 when the actor gave only a sequence number.
    SnapshotRange range =
        new SnapshotRange(sequence, sequence, time, time == 0 ? Long.MAX_VALUE : time);
    return asScala(store.deleteSnapshots(metadata.persistenceId(), range));
  }

  @Override
  public Future<Void> doDeleteAsync(String persistenceId, SnapshotSelectionCriteria criteria) {
    return asScala(store.deleteSnapshots(persistenceId, rangeOf(criteria)));
  }

  private Entry encode(SnapshotMetadata metadata, Object state) {
    if (state instanceof byte[] bytes) {
      return new Entry(metadata.sequenceNr(), metadata.timestamp(), false, bytes);
    }
    byte[] serialized = serialization.serialize(new Snapshot(state)).get();
    return new Entry(metadata.sequenceNr(), metadata.timestamp(), true, serialized);
  }

  private SelectedSnapshot decode(String persistenceId, Entry snapshot) {
    Object state =
        snapshot.serialized()
            ? serialization.deserialize(snapshot.payload(), Snapshot.class).get().data()
            : snapshot.payload();
    return SelectedSnapshot.create(
        new SnapshotMetadata(persistenceId, snapshot.sequence(), snapshot.timestamp()), state);
  }

  private static SnapshotRange rangeOf(SnapshotSelectionCriteria criteria) {
    return new SnapshotRange(
        criteria.minSequenceNr(),
        criteria.maxSequenceNr(),
        criteria.minTimestamp(),
        criteria.maxTimestamp());
  }
}
