package dev.strider.engine.runtime;

import dev.strider.engine.graph.Id;
import java.util.concurrent.ThreadLocalRandom;
import org.jspecify.annotations.Nullable;

/** A live object, node, edge or walker: an archetype, and a slot for each of its fields. */
public sealed class Instance permits Element, Walker {
  final Archetype type;
  @Nullable Object[] slots;

  /** Given at first need, because a node's id decides where it lies. */
  @Nullable Id id;

  /** The hash that was handed out before there was an id, or 0. The id is then made to match. */
  int hash;

  /** An object with no field set. */
  public Instance(Archetype type) {
    this(type, new Object[type.fieldNames().size()]);
  }

  Instance(Archetype type, @Nullable Object[] slots) {
    this.type = type;
    this.slots = slots;
  }

  /** An instance of the class that the archetype's kind calls for, with no field set. */
  public static Instance create(Archetype type) {
    return switch (type.kind()) {
      case OBJECT -> new Instance(type);
      case NODE -> new Node(type);
      case EDGE -> new Edge(type);
      case WALKER -> new Walker(type);
    };
  }

  public final Archetype type() {
    return type;
  }

  /** The field's value, or null if it has none. */
  public @Nullable Object get(int slot) {
    return slots[slot];
  }

  public void set(int slot, @Nullable Object value) {
    slots[slot] = value;
  }

  public final Id id() {
    if (id == null) {
      id = newId();
    }
    return id;
  }

  Id newId() {
    ThreadLocalRandom random = ThreadLocalRandom.current();
    long bits = random.nextLong() << Integer.SIZE | Integer.toUnsignedLong(hashCode());
    return Id.born(random.nextInt(Id.SLOTS), bits, random.nextInt());
  }

  /** Identity. Two sessions have two objects for one stored node, and those are equal. */
  @Override
  public final boolean equals(@Nullable Object other) {
    return this == other || (other instanceof Instance that && id != null && id.equals(that.id));
  }

  @Override
  public final int hashCode() {
    if (id != null) {
      return id.hashCode();
    }
    while (hash == 0) {
      hash = ThreadLocalRandom.current().nextInt();
    }
    return hash;
  }

  @Override
  public String toString() {
    return id == null ? type.name() : type.name() + " " + id;
  }
}
