package dev.strider.engine.testing;

import dev.strider.engine.graph.ChangeSet;
import dev.strider.engine.graph.Id;
import dev.strider.engine.graph.NodeState;
import dev.strider.engine.graph.Read;
import dev.strider.engine.runtime.Interruption;
import dev.strider.engine.runtime.StoredGraph;
import dev.strider.proto.internal.Parcel;
import dev.strider.proto.internal.Traveller;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

/** A stored graph of one member, in a map, for testing what is built on the engine. */
public class MemoryGraph implements StoredGraph {
  private final Map<Id, NodeState> nodes = new HashMap<>();

  @Override
  public synchronized NodeState peek(Id id) {
    return nodes.get(id);
  }

  @Override
  public synchronized List<NodeState> read(List<Id> ids) {
    return ids.stream().map(this::stateOf).toList();
  }

  @Override
  public synchronized void commit(ChangeSet transaction) {
    for (NodeState born : transaction.births()) {
      if (nodes.putIfAbsent(born.id(), NodeState.from(born.toProto())) != null) {
        throw new AssertionError(born.id() + " was born twice");
      }
    }
    for (Read read : transaction.reads().values()) {
      if (!read.holdsFor(stateOf(read.node()))) {
        throw new Interruption.Conflict(read.node());
      }
    }
    transaction.changes().forEach((id, change) -> nodes.put(id, stateOf(id).apply(change)));
  }

  @Override
  public String member() {
    return "memory";
  }

  @Override
  public String memberOf(Id id) {
    return member();
  }

  @Override
  public Optional<Traveller> travel(Id destination, Traveller traveller, Consumer<Parcel> parcels) {
    throw new AssertionError("a walker has nowhere to go in a graph of one member");
  }

  /** Every node that was ever stored, deleted ones included. */
  public synchronized List<NodeState> states() {
    return List.copyOf(nodes.values());
  }

  private NodeState stateOf(Id id) {
    NodeState state = nodes.get(id);
    return state != null ? state : NodeState.absent(id);
  }
}
