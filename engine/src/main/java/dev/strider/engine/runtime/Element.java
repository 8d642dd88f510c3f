package dev.strider.engine.runtime;

import dev.strider.engine.graph.Fields;
import dev.strider.engine.graph.Grants;
import dev.strider.engine.graph.Id;
import dev.strider.engine.value.Frozen;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A node or an edge.
 *
 * <p>One that is not stored is a plain object. A stored one belongs to a session, reads its fields
 * at the first use in each transaction, and keeps changes to itself until the commit compares its
 * slots with their {@link #baseline}. One that outlived its session, in a global for instance,
 * passes every use on to the current session's object for the same id.
 */
public abstract sealed class Element extends Instance permits Node, Edge {
  private static final Object[] UNREAD = {};

  /** Null until the element is stored. */
  @Nullable Session session;

  /** The stored fields that the slots were filled from. */
  Fields stored = Fields.EMPTY;

  /** The stored value of each slot. Until a slot is written or thawed, this is the same array. */
  @Nullable Object[] baseline = UNREAD;

  /** Whether the stored graph lacks it: it was deleted, or is a root that nobody has changed. */
  boolean absent;

  Grants grants = Grants.NONE;
  boolean grantsChanged;

  /** The transaction in which the fields and grants were read. */
  @Nullable Transaction freshIn;

  /** The transaction in which the caller was also found to be allowed to see them. */
  @Nullable Transaction clearedIn;

  /** The transaction that will look here for changes. */
  @Nullable Transaction touchedIn;

  Element(Archetype type) {
    super(type);
  }

  Element(Archetype type, Session session, Id id) {
    super(type, UNREAD);
    this.session = session;
    this.id = id;
  }

  @Override
  public final @Nullable Object get(int slot) {
    Element own = open();
    Object value = own.slots[slot];
    return value instanceof Frozen frozen ? own.thaw(slot, frozen) : value;
  }

  @Override
  public final void set(int slot, @Nullable Object value) {
    open().write(slot, value);
  }

  /** The root that stored it. */
  abstract Id owner();

  /** Calls {@link #adopt} with what the transaction sees, or marks the element absent. */
  abstract void readFields(Transaction transaction);

  final boolean isStored() {
    return session != null;
  }

  /** Whether a commit has deleted it. A root is there even before it is stored. */
  final boolean isGone() {
    return absent && !(this instanceof Node node && node.isRoot());
  }

  /** Reads the fields and grants once in each transaction, without asking who may see them. */
  final void refresh() {
    if (session != null && freshIn != session.transaction) {
      readFields(session.transaction);
      freshIn = session.transaction;
    }
  }

  final void touch() {
    if (session != null && touchedIn != session.transaction) {
      touchedIn = session.transaction;
      touchedIn.touched.add(this);
    }
  }

  final void write(int slot, @Nullable Object value) {
    if (session != null) {
      if (slots == baseline) {
        slots = slots.clone();
      }
      touch();
    }
    slots[slot] = value;
  }

  /**
   * Takes on stored fields. If they are the ones it had, the slots stay, so a list that the program
   * took from a field before a commit is still that field after it.
   */
  final void adopt(Fields fields) {
    if (baseline != UNREAD && fields.equals(stored)) {
      return;
    }
    Session owner = Session.current();
    if (slots != baseline && owner.freezer.differs(this)) {
      throw new Interruption.Conflict(id());
    }
    fillFrom(fields, owner);
  }

  final void fillFrom(Fields fields, Session owner) {
    List<String> names = type.fieldNames();
    @Nullable Object[] values = new Object[names.size()];
    for (int slot = 0; slot < values.length; slot++) {
      Object value = fields.get(names.get(slot));
      values[slot] = value != null ? value : owner.freezer.defaultOf(this, slot);
    }
    stored = fields;
    baseline = values;
    slots = values;
  }

  /** Notes that the element is gone from the graph. Its last fields stay readable. */
  final void markAbsent() {
    absent = true;
    grants = Grants.NONE;
    if (baseline == UNREAD) {
      baseline = new Object[type.fieldNames().size()];
      slots = baseline;
    }
  }

  /** Whether a slot holds something that the program can change without telling us. */
  final boolean holdsLiveValues() {
    for (Object value : slots) {
      if (!Freezer.isAtRest(value)) {
        return true;
      }
    }
    return false;
  }

  /** Drops everything uncommitted. */
  void revert() {
    slots = baseline;
    grantsChanged = false;
    freshIn = null;
    clearedIn = null;
  }

  private Element open() {
    boolean ready = session == null || (clearedIn != null && clearedIn.isDrivenByThisThread());
    return ready ? this : openSlowly();
  }

  private Element openSlowly() {
    Session current = Session.current();
    Element own = current.own(this);
    if (own.clearedIn != current.transaction) {
      own.refresh();
      current.access.requireReadable(own);
      if (own.isGone()) {
        // Only home may remember the fields that it had.
        Session.requireHome();
      }
      own.clearedIn = current.transaction;
    }
    return own;
  }

  private Object thaw(int slot, Frozen frozen) {
    Object value = Session.current().freezer.thaw(frozen);
    write(slot, value);
    return value;
  }
}
