package dev.strider.engine.runtime;

import dev.strider.engine.graph.Fields;
import dev.strider.engine.graph.Grants;
import dev.strider.engine.graph.Id;
import dev.strider.proto.internal.CarriedCell;
import dev.strider.proto.internal.CarriedElement;
import dev.strider.proto.internal.Cell;
import dev.strider.proto.internal.ElementState;
import dev.strider.proto.internal.Luggage;
import dev.strider.proto.internal.NamedAtom;
import dev.strider.proto.internal.Parcel;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import java.util.TreeMap;

/** Brings what a {@link Packer} packed to life in a session. */
final class Unpacker {
  private final Session session;
  private final Luggage luggage;
  private final HeapReader reader;

  /**
   * Unpacks all values, and puts the carried work in place of the transaction's own.
   *
   * @param carried the cells to unpack
   * @param values at home, the values that set out, by number, which are updated in place; the rest
   *     are added to it
   */
  Unpacker(
      Session session, Luggage luggage, List<CarriedCell> carried, Map<Integer, Object> values) {
    this.session = session;
    this.luggage = luggage;
    NavigableMap<Integer, Cell> cells = new TreeMap<>();
    carried.forEach(cell -> cells.put(cell.getNumber(), cell.getCell()));
    this.reader = new HeapReader(session, cells, values);

    List<CarriedCell> instances =
        carried.stream().filter(cell -> cell.getCell().hasInstance()).toList();
    // Sets and dicts come last: they hash identities, and perhaps fields.
    instances.forEach(this::restoreIdentity);
    session.transaction.touched.forEach(Element::revert);
    reader.fillInstances();
    instances.forEach(this::restoreInstance);
    luggage.getElementsList().forEach(this::restoreStored);
    reader.fillCompounds();
    for (Element element : reader.all(luggage.getNamedList(), Element.class)) {
      session.catalog.name(element, element.id());
    }
  }

  Walk newWalk() {
    Walk walk =
        new Walk(
            session,
            reader.value(luggage.getWalker(), Walker.class),
            reader.value(luggage.getLastEntered(), Element.class));
    restore(walk);
    return walk;
  }

  void restore(Walk walk) {
    walk.queue.clear();
    walk.enqueue(0, reader.all(luggage.getQueueList(), Element.class));
    walk.exits.clear();
    walk.exits.addAll(reader.all(luggage.getExitsList(), Element.class));
    walk.lastEntered = reader.value(luggage.getLastEntered(), Element.class);
    walk.disengaged = luggage.getDisengaged();
  }

  List<Object> reports(Parcel parcel) {
    return reader.all(parcel.getReportsList(), Object.class);
  }

  private void restoreIdentity(CarriedCell cell) {
    Instance instance = (Instance) reader.cell(cell.getNumber());
    instance.hash = cell.getHash();
    instance.id = cell.hasId() ? Id.from(cell.getId()) : null;
  }

  private void restoreInstance(CarriedCell cell) {
    Object instance = reader.cell(cell.getNumber());
    if (instance instanceof Walker walker) {
      walker.reports = reader.all(cell.getReportsList(), Object.class);
    } else if (instance instanceof Element element) {
      restoreState(element, cell.getElement());
    }
  }

  private void restoreStored(CarriedElement carried) {
    Element element = reader.value(carried.getElement(), Element.class);
    if (carried.getRead() || carried.getFieldsCount() > 0) {
      element.fillFrom(Fields.from(carried.getStoredList()), session);
    }
    if (carried.getRead()) {
      // The read itself is on its way home in a parcel, or is there already.
      element.absent = carried.getAbsent();
      element.freshIn = session.transaction;
    }
    for (NamedAtom field : carried.getFieldsList()) {
      int slot = element.type.fieldNames().indexOf(field.getName());
      element.write(slot, reader.valueOrNull(field.getValue()));
    }
    restoreState(element, carried.getState());
    element.touch();
  }

  private void restoreState(Element element, ElementState state) {
    element.grants = Grants.from(state.getGrants());
    element.grantsChanged = state.getGrantsChanged();
    switch (element) {
      case Node node -> {
        node.clearEdgeChanges();
        reader.all(state.getAddedEdgesList(), Edge.class).forEach(node::add);
        state.getRemovedEdgesList().forEach(edge -> node.removeStored(Id.from(edge)));
        node.deleted = state.getDeleted();
      }
      case Edge edge -> {
        edge.owner = Id.from(state.getOwner());
        edge.source = (Node) reader.valueOrNull(state.getSource());
        edge.target = (Node) reader.valueOrNull(state.getTarget());
        edge.undirected = state.getUndirected();
        edge.attached = state.getAttached();
      }
    }
  }
}
