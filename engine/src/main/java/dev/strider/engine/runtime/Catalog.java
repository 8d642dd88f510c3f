package dev.strider.engine.runtime;

import dev.strider.engine.graph.Id;
import dev.strider.engine.graph.Link;
import dev.strider.engine.graph.NodeState;
import dev.strider.engine.graph.Ref;
import dev.strider.proto.internal.EdgeRef;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A session's nodes and edges by id: one object for each, however it was reached. */
final class Catalog {
  /** The kind of record that leads from an edge's id to its source, when the id itself does not. */
  static final String EDGE_SOURCES = "edge-source";

  private final Session session;
  private final Map<Id, Element> byId = new HashMap<>();

  /** The stored nodes, in the order they were met: the best guess at the order of their use. */
  final List<Node> storedNodes = new ArrayList<>();

  /** The elements that have an id and are not stored. */
  final List<Element> named = new ArrayList<>();

  Catalog(Session session) {
    this.session = session;
  }

  Node root(Id id) {
    Archetype type = session.schema().rootType();
    return node(new Ref(id, type.storedName(), id), type);
  }

  Node node(Ref ref) {
    return node(ref, declared(ref.type(), Archetype.Kind.NODE));
  }

  /** The node even if its type is no longer declared, for unlinking it from a deleted one. */
  Node anyNode(Ref ref) {
    Archetype type = typeOf(ref.type(), Archetype.Kind.NODE);
    return node(ref, type != null ? type : new UndeclaredType(ref.type()));
  }

  Node node(Ref ref, Archetype type) {
    if (byId.get(ref.id()) instanceof Node known) {
      return known;
    }
    Node node = new Node(type, session, ref);
    addStored(node);
    return node;
  }

  @Nullable Node knownNode(Id id) {
    return byId.get(id) instanceof Node node && !(node.type instanceof UndeclaredType)
        ? node
        : null;
  }

  /** The edge that a node's link stands for, with its fields read. */
  Edge edge(Link link, Archetype type, Node near, Node far) {
    Edge edge =
        link.outgoing()
            ? edge(link.edge(), type, near, far, link.undirected())
            : edge(link.edge(), type, far, near, link.undirected());
    if (edge.freshIn != session.transaction) {
      edge.readFrom(link);
      edge.freshIn = session.transaction;
    }
    return edge;
  }

  Edge edge(EdgeRef ref) {
    return edge(
        Id.from(ref.getId()),
        declared(ref.getType(), Archetype.Kind.EDGE),
        node(Ref.from(ref.getSource())),
        node(Ref.from(ref.getTarget())),
        ref.getUndirected());
  }

  /** This session's object for an element that another session read. */
  Element own(Element foreign) {
    return switch (foreign) {
      case Node node -> node(node.ref(), node.type);
      case Edge edge ->
          edge(
              edge.id(),
              edge.type,
              node(edge.source().ref(), edge.source().type),
              node(edge.target().ref(), edge.target().type),
              edge.undirected);
    };
  }

  /** The element with this id, whoever may see it, or null if the graph has none. */
  @Nullable Element find(Id id) {
    Element found = byId.get(id);
    if (found == null) {
      found = id.isEdge() ? findEdge(id) : findNode(id);
    }
    return switch (found) {
      case null -> null;
      case Node node -> {
        node.refresh();
        yield node.deleted || node.isGone() ? null : knownNode(id);
      }
      case Edge edge -> edge.source == null || edge.isConnected() ? edge : null;
    };
  }

  /** Notes the id that an unstored element was given, and returns it. */
  Id name(Element element, Id id) {
    if (byId.put(id, element) == null) {
      named.add(element);
    }
    return id;
  }

  void addStored(Element element) {
    byId.put(element.id(), element);
    if (element instanceof Node node) {
      node.ordinal = storedNodes.size();
      storedNodes.add(node);
    }
  }

  /** The program's archetype for stored data, or null if it no longer declares one of this kind. */
  @Nullable Archetype typeOf(String storedName, Archetype.Kind kind) {
    Archetype type = session.schema().archetype(storedName);
    if (type == null && !storedName.isEmpty()) {
      // Its module may have been imported at home and not here.
      Session.requireHome();
    }
    return type != null && type.kind() == kind ? type : null;
  }

  private Archetype declared(String storedName, Archetype.Kind kind) {
    Archetype type = typeOf(storedName, kind);
    if (type == null) {
      throw undeclared(storedName);
    }
    return type;
  }

  static GraphException undeclared(String storedName) {
    return new GraphException(
        GraphException.Reason.INVALID,
        "stored data refers to the type '" + storedName + "', which the program does not declare");
  }

  private Edge edge(Id id, Archetype type, Node source, Node target, boolean undirected) {
    if (byId.get(id) instanceof Edge known) {
      return known;
    }
    Edge edge = new Edge(type, session, id, source, target, undirected);
    byId.put(id, edge);
    return edge;
  }

  private @Nullable Node findNode(Id id) {
    if (byId.get(id) instanceof Node known) {
      return known;
    }
    if (id.equals(session.caller)) {
      return session.root();
    }
    NodeState state = session.transaction.readDirectly(id);
    Archetype type = typeOf(state.ref().type(), Archetype.Kind.NODE);
    if (type == null) {
      return null;
    }
    Node node = node(state.ref(), type);
    node.load(state, session.transaction);
    return node;
  }

  private @Nullable Edge findEdge(Id id) {
    Edge edge = edgeAt(id.source(), id);
    if (edge != null) {
      return edge;
    }
    return session
        .readRecord(EDGE_SOURCES, id.toString())
        .flatMap(source -> Id.parse(source.toStringUtf8()))
        .map(source -> edgeAt(source, id))
        .orElse(null);
  }

  private @Nullable Edge edgeAt(Id source, Id id) {
    Node near = findNode(source);
    Link link = near == null ? null : near.link(id);
    if (near == null || link == null) {
      return null;
    }
    Archetype type = typeOf(link.type(), Archetype.Kind.EDGE);
    Archetype farType = typeOf(link.far().type(), Archetype.Kind.NODE);
    return type == null || farType == null
        ? null
        : edge(link, type, near, node(link.far(), farType));
  }

  private record UndeclaredType(String name) implements Archetype {
    @Override
    public Kind kind() {
      return Kind.NODE;
    }

    @Override
    public String storedName() {
      return name;
    }

    @Override
    public List<String> fieldNames() {
      return List.of();
    }

    @Override
    public @Nullable Object defaultValue(int slot) {
      return null;
    }

    @Override
    public List<Ability> abilities() {
      return List.of();
    }
  }
}
