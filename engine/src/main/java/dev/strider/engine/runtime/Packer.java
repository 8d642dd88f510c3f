package dev.strider.engine.runtime;

import static java.util.Objects.requireNonNull;

import dev.strider.proto.internal.CarriedCell;
import dev.strider.proto.internal.CarriedElement;
import dev.strider.proto.internal.Cell;
import dev.strider.proto.internal.ElementState;
import dev.strider.proto.internal.Luggage;
import dev.strider.proto.internal.Parcel;
import dev.strider.proto.internal.StoredField;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;

/**
 * Packs a walk for another member, without changing anything.
 *
 * <p>The luggage is all that the rest of the walk can reach: the walker, its places, and the
 * transaction's uncommitted work. Values that it cannot reach any more are final, and go in a
 * parcel for home. Packing throws {@link HeapWriter.Unwritable} or {@link HeapWriter.TooLarge} if
 * the walker has to stay.
 */
final class Packer {
  private final Session session;
  private final Walk walk;
  private final Map<Integer, Object> arrived;
  private final HeapWriter writer;

  /** Every value packed, by number. */
  final Map<Integer, Object> packed = new HashMap<>();

  private record Slot(Element element, int index) {}

  /**
   * Prepares to pack.
   *
   * @param arrived the values that came with the walker, which home may hold on to
   */
  Packer(Session session, Walk walk, Map<Integer, Object> arrived, int nextNumber) {
    this.session = session;
    this.walk = walk;
    this.arrived = arrived;
    this.writer = new HeapWriter(session.schema().values(), Element::isStored);
    writer.continueFrom(arrived, nextNumber);
  }

  /** At home, where the callers of the walk may hold any value that was read from a field. */
  Luggage leaveHome(long limit) {
    return luggage(Set.of(), limit).setNextCell(writer.nextNumber()).build();
  }

  /** Whether a value still has the contents that it was packed with. */
  boolean isAsPacked(CarriedCell cell) {
    try {
      return writer.cell(requireNonNull(packed.get(cell.getNumber()))).equals(cell.getCell());
    } catch (HeapWriter.Unwritable _) {
      return false;
    }
  }

  /** Away from home. Fills in the parcel's reports and cells. */
  Luggage moveOn(Parcel.Builder parcel, long limit) {
    Luggage.Builder luggage = luggage(merelyRead(limit), limit);
    packLeftovers(parcel);
    return luggage.setNextCell(writer.nextNumber()).build();
  }

  private Luggage.Builder luggage(Set<Slot> leftOut, long limit) {
    writer.limitTo(limit);
    Luggage.Builder luggage =
        Luggage.newBuilder()
            .setWalker(writer.atom(walk.walker))
            .setLastEntered(writer.atom(walk.lastEntered))
            .setDisengaged(walk.disengaged);
    if (!walk.disengaged) {
      luggage.addAllQueue(writer.atoms(walk.queue)).addAllExits(writer.atoms(walk.exits));
    }
    luggage.addAllNamed(writer.atoms(session.catalog.named));
    for (Element element : session.transaction.touched) {
      carry(element, leftOut, luggage);
    }
    writer.drain((number, value, cell) -> luggage.addCells(carried(number, value, cell)));
    writer.limitTo(Long.MAX_VALUE);
    return luggage;
  }

  private void packLeftovers(Parcel.Builder parcel) {
    parcel.addAllReports(writer.atoms(session.reports()));
    writer.atoms(arrived.values());
    writer.drain((number, value, cell) -> parcel.addCells(carried(number, value, cell)));
  }

  /**
   * The slots that were read here and are as stored, with no part held from anywhere else. The next
   * member can read those afresh, so a walk over nodes with lists does not get heavier.
   */
  private Set<Slot> merelyRead(long limit) {
    Map<Slot, Set<Object>> unchanged = new HashMap<>();
    for (Element element : session.transaction.touched) {
      for (int index = 0; index < element.baseline.length; index++) {
        Slot slot = new Slot(element, index);
        if (element.slots[index] != element.baseline[index]) {
          session
              .freezer
              .contentsIfUnchanged(element, index)
              .filter(contents -> contents.stream().noneMatch(Packer::hasIdentity))
              .ifPresent(contents -> unchanged.put(slot, contents));
        }
      }
    }
    if (unchanged.isEmpty()) {
      return Set.of();
    }
    Packer rehearsal = new Packer(session, walk, arrived, writer.nextNumber());
    rehearsal.luggage(unchanged.keySet(), limit);
    rehearsal.packLeftovers(Parcel.newBuilder());
    Set<Object> shared = rehearsal.writer.met();
    Set<Object> seen = Collections.newSetFromMap(new IdentityHashMap<>());
    unchanged.values().stream()
        .flatMap(Set::stream)
        .filter(value -> !seen.add(value))
        .forEach(shared::add);
    Set<Slot> merelyRead = new HashSet<>(unchanged.keySet());
    unchanged.forEach(
        (slot, contents) -> {
          if (contents.stream().anyMatch(shared::contains)) {
            merelyRead.remove(slot);
          }
        });
    return merelyRead;
  }

  /** A fresh copy of an object would not have the id or the hash that the program has seen. */
  private static boolean hasIdentity(Object value) {
    return value instanceof Instance instance && (instance.id != null || instance.hash != 0);
  }

  private void carry(Element element, Set<Slot> leftOut, Luggage.Builder luggage) {
    List<Integer> slots = new ArrayList<>();
    for (int index = 0; index < element.baseline.length; index++) {
      if (element.slots[index] != element.baseline[index]
          && !leftOut.contains(new Slot(element, index))) {
        slots.add(index);
      }
    }
    boolean hasOtherChanges =
        element.grantsChanged || (element instanceof Node node && node.hasEdgeChanges());
    if (slots.isEmpty() && !hasOtherChanges) {
      return;
    }
    CarriedElement.Builder carried = luggage.addElementsBuilder().setElement(writer.atom(element));
    carried
        .setState(stateOf(element))
        .setRead(element.freshIn == session.transaction)
        .setAbsent(element.absent);
    for (StoredField field : element.stored.toProto()) {
      writer.spend(field.getSerializedSize());
      carried.addStored(field);
    }
    for (int index : slots) {
      carried
          .addFieldsBuilder()
          .setName(element.type.fieldNames().get(index))
          .setValue(writer.atom(element.slots[index]));
    }
  }

  private CarriedCell carried(int number, Object value, Cell cell) {
    packed.put(number, value);
    CarriedCell.Builder carried = CarriedCell.newBuilder().setNumber(number).setCell(cell);
    if (value instanceof Instance instance) {
      carried.setHash(instance.hash);
      if (instance.id != null) {
        carried.setId(instance.id.toProto());
      }
    }
    if (value instanceof Walker walker) {
      carried.addAllReports(writer.atoms(walker.reports));
    } else if (value instanceof Element element) {
      carried.setElement(stateOf(element));
    }
    return carried.build();
  }

  private ElementState stateOf(Element element) {
    ElementState.Builder state =
        ElementState.newBuilder()
            .setGrants(element.grants.toProto())
            .setGrantsChanged(element.grantsChanged);
    switch (element) {
      case Node node -> {
        state.addAllAddedEdges(writer.atoms(node.added())).setDeleted(node.deleted);
        writer.spend(2L * Long.BYTES * node.removed().size());
        node.removed().forEach(edge -> state.addRemovedEdges(edge.toProto()));
      }
      case Edge edge ->
          state
              .setOwner(edge.owner.toProto())
              .setSource(writer.atom(edge.source))
              .setTarget(writer.atom(edge.target))
              .setUndirected(edge.undirected)
              .setAttached(edge.attached);
    }
    return state.build();
  }
}
