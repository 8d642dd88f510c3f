package dev.strider.engine.testing;

import dev.strider.engine.graph.AccessLevel;
import dev.strider.engine.graph.Direction;
import dev.strider.engine.runtime.Ability;
import dev.strider.engine.runtime.Archetype;
import dev.strider.engine.runtime.Edge;
import dev.strider.engine.runtime.Element;
import dev.strider.engine.runtime.Hop;
import dev.strider.engine.runtime.Instance;
import dev.strider.engine.runtime.Node;
import dev.strider.engine.runtime.Outcome;
import dev.strider.engine.runtime.Schema;
import dev.strider.engine.runtime.Session;
import dev.strider.engine.runtime.Walker;
import dev.strider.engine.value.Parts;
import dev.strider.engine.value.ValueModel;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** The smallest language: items and links with one field each, Java lists, and Java abilities. */
public final class Toy implements Schema, ValueModel {
  public static final int VALUE = 0;

  private final Map<String, Archetype> types = new ConcurrentHashMap<>();
  private final Archetype root = declare(Archetype.Kind.NODE, "Root", List.of(), List.of());
  private final Archetype item = declare(Archetype.Kind.NODE, "Item", List.of("value"), List.of());
  private final Archetype link = declare(Archetype.Kind.EDGE, "Link", List.of("value"), List.of());

  private record Type(
      Kind kind,
      String name,
      List<String> fieldNames,
      List<Ability> abilities,
      Function<Element, AccessLevel> rule)
      implements Archetype {
    @Override
    public boolean overridesAccess() {
      return rule != null;
    }

    @Override
    public AccessLevel accessOverride(Element element) {
      return rule.apply(element);
    }

    @Override
    public String storedName() {
      return name;
    }

    @Override
    public Object defaultValue(int slot) {
      return 0L;
    }
  }

  private record OnItem(Phase phase, BiConsumer<Walker, Node> body) implements Ability {
    @Override
    public boolean isTyped() {
      return true;
    }

    @Override
    public boolean triggersOn(Archetype other) {
      return other.name().equals("Item");
    }

    @Override
    public void run(Instance self, Instance other) {
      body.accept((Walker) self, (Node) other);
    }
  }

  /** The value of a request that must have committed. */
  public static <T> T valueOf(Outcome<T> outcome) {
    return switch (outcome) {
      case Outcome.Committed<T> committed -> committed.value();
      case Outcome.Failed<T> failed -> throw failed.error();
      default -> throw new AssertionError(outcome);
    };
  }

  public static List<Node> children(Node node) {
    return Session.current().neighbours(List.of(node), Hop.any(Direction.OUT));
  }

  public static long number(Instance instance) {
    return (Long) instance.get(VALUE);
  }

  @SuppressWarnings("unchecked")
  public static List<Object> list(Instance instance) {
    return (List<Object>) instance.get(VALUE);
  }

  public Archetype declare(
      Archetype.Kind kind, String name, List<String> fields, List<Ability> abilities) {
    return declare(new Type(kind, name, fields, abilities, null));
  }

  /** Gives items a rule of their own for what others may do with them. */
  public void guardItems(Function<Element, AccessLevel> rule) {
    declare(new Type(item.kind(), item.name(), item.fieldNames(), List.of(), rule));
  }

  private Archetype declare(Archetype type) {
    types.put(type.name(), type);
    return type;
  }

  public Node item(Object value) {
    return (Node) holding(item, value);
  }

  public Edge link(Object value) {
    return (Edge) holding(link, value);
  }

  /** Attaches a new item to a node. */
  public Node attach(Node parent, Object value) {
    Node child = item(value);
    Session.current().connect(parent, child, link(0L), false);
    return child;
  }

  /** Attaches a chain of items numbered from 0, and returns its first. */
  public Node chain(Node parent, int length) {
    Node first = attach(parent, 0L);
    Node last = first;
    for (long i = 1; i < length; i++) {
      last = attach(last, i);
    }
    return first;
  }

  /** A walker of a new type, with one field, that runs the ability on entering each item. */
  public Walker walker(Object value, BiConsumer<Walker, Node> ability) {
    List<Ability> abilities = List.of(new OnItem(Ability.Phase.ENTRY, ability));
    String name = "Walker" + types.size();
    return (Walker)
        holding(declare(Archetype.Kind.WALKER, name, List.of("value"), abilities), value);
  }

  @Override
  public Archetype archetype(String storedName) {
    return types.get(storedName);
  }

  @Override
  public Archetype rootType() {
    return root;
  }

  @Override
  public ValueModel values() {
    return this;
  }

  @Override
  public Parts open(Object value) {
    return value instanceof List<?> list ? new Parts(Parts.LIST, List.copyOf(list)) : null;
  }

  @Override
  public boolean isMutable(String tag) {
    return true;
  }

  @Override
  public Object build(String tag, List<Object> items) {
    throw new AssertionError("every toy value is mutable");
  }

  @Override
  public Object blank(String tag) {
    return new ArrayList<>();
  }

  @Override
  @SuppressWarnings("unchecked")
  public void refill(Object value, List<Object> items) {
    ((List<Object>) value).clear();
    ((List<Object>) value).addAll(items);
  }

  @Override
  public String text(Object value) {
    return value.toString();
  }

  @Override
  public String typeName(Object value) {
    return value.getClass().getSimpleName();
  }

  @Override
  public Iterator<Object> stream(Object value) {
    return null;
  }

  private static Instance holding(Archetype type, Object value) {
    Instance instance = Instance.create(type);
    instance.set(VALUE, value);
    return instance;
  }
}
