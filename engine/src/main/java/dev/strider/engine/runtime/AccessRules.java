package dev.strider.engine.runtime;

import dev.strider.engine.graph.AccessLevel;
import dev.strider.engine.graph.Grants;
import dev.strider.engine.graph.Id;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Decides what a session's caller may do. Every path to a node or an edge asks here. */
final class AccessRules {
  private final Session session;
  private final boolean unrestricted;

  /** Elements whose archetype is being asked for its opinion, which may read their fields. */
  private final Set<Element> beingJudged = new HashSet<>();

  AccessRules(Session session) {
    this.session = session;
    this.unrestricted = session.caller.equals(Id.SYSTEM_ROOT);
  }

  /** Whether the caller may do anything with it. For a node, this loads nothing. */
  boolean isOwn(Element element) {
    return unrestricted || !element.isStored() || element.owner().equals(session.caller);
  }

  /** An edge can also be read by whoever can read both of its ends, since a walk would find it. */
  boolean canRead(Element element) {
    return isOwn(element)
        || levelOn(element).includes(AccessLevel.READ)
        || (element instanceof Edge edge && canRead(edge.source()) && canRead(edge.target()));
  }

  void requireReadable(Element element) {
    if (!canRead(element)) {
      throw new GraphException(GraphException.Reason.DENIED, "no read access to " + element);
    }
  }

  /** Whether the caller has the level that an operation needs. If not, it gets a warning. */
  boolean permits(Warning.Operation operation, Element element, AccessLevel required) {
    AccessLevel actual = levelOn(element);
    if (!actual.includes(required)) {
      session.warnings.add(
          new Warning(
              operation, element.id(), element.type.name(), element.owner(), required, actual));
    }
    return actual.includes(required);
  }

  /** Fetches in one batch what judging these nodes will need. */
  void prepareToJudge(List<Node> nodes) {
    List<Node> needed = new ArrayList<>();
    for (Node node : nodes) {
      if (!isOwn(node)) {
        needed.add(node);
        needed.add(session.catalog.root(node.owner()));
      }
    }
    if (!needed.isEmpty()) {
      session.transaction.prefetch(needed);
    }
  }

  private AccessLevel levelOn(Element element) {
    if (isOwn(element)) {
      return AccessLevel.WRITE;
    }
    if (!beingJudged.add(element)) {
      return AccessLevel.READ;
    }
    try {
      element.refresh();
      AccessLevel override =
          element.absent || !element.type.overridesAccess() ? null : askType(element);
      return override != null ? override : grantedOn(element);
    } finally {
      beingJudged.remove(element);
      element.clearedIn = null;
    }
  }

  /** The rule sees others' fields as stored, or a reader could write itself the right to write. */
  private @Nullable AccessLevel askType(Element element) {
    IdentityHashMap<Element, @Nullable Object[]> uncommitted = new IdentityHashMap<>();
    for (Element touched : session.transaction.touched) {
      if (touched.slots != touched.baseline && !isOwn(touched)) {
        uncommitted.put(touched, touched.slots);
        touched.slots = touched.baseline;
      }
    }
    try {
      return element.type.accessOverride(element);
    } finally {
      uncommitted.forEach((touched, slots) -> touched.slots = slots);
    }
  }

  private AccessLevel grantedOn(Element element) {
    AccessLevel personal = element.grants.roots().get(session.caller);
    if (personal != null) {
      return personal;
    }
    Node ownersRoot = session.catalog.root(element.owner());
    ownersRoot.refresh();
    Grants blanket = ownersRoot.grants;
    AccessLevel everyone = element.grants.everyone();
    return blanket
        .roots()
        .getOrDefault(
            session.caller, everyone.includes(blanket.everyone()) ? everyone : blanket.everyone());
  }
}
