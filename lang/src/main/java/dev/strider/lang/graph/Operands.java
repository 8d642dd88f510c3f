package dev.strider.lang.graph;

import static dev.strider.engine.value.None.NONE;

import dev.strider.engine.runtime.Element;
import dev.strider.engine.runtime.Node;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.JacException;
import dev.strider.lang.value.JacIterator;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.Ops;
import dev.strider.lang.value.Types;
import java.util.ArrayList;
import java.util.List;

/** Reads the operands of graph operations, each of which may be one element or a collection. */
public final class Operands {
  private Operands() {}

  /** Where an edge reference or a disconnection starts. */
  public static List<Node> origins(Object value) {
    return value instanceof Node node
        ? List.of(node)
        : all(value, Node.class, "an arrow needs nodes");
  }

  static List<Node> ends(Object value) {
    return all(value, Node.class, "an edge connects nodes");
  }

  /** What a {@code visit} queues. None, as from a {@code jobj} that found nothing, adds nothing. */
  public static List<Element> places(Object value) {
    return value == NONE ? List.of() : all(value, Element.class, "a walker visits nodes and edges");
  }

  static Element element(Object value, String function) {
    if (value instanceof Element element) {
      return element;
    }
    throw mismatch(function + "() needs a node or an edge", value);
  }

  static <T> List<T> all(Object value, Class<T> kind, String rule) {
    if (kind.isInstance(value)) {
      return List.of(kind.cast(value));
    }
    if (!Ops.isIterable(value)) {
      throw mismatch(rule, value);
    }
    List<T> all = new ArrayList<>();
    JacIterator items = Ops.iterate(value);
    for (Object item = items.next(); item != null; item = items.next()) {
      if (!kind.isInstance(item)) {
        throw mismatch(rule, item);
      }
      all.add(kind.cast(item));
    }
    return all;
  }

  static JacException mismatch(String rule, Object value) {
    String found =
        value instanceof JacType type
            ? "the type " + type.name() + " itself"
            : "'" + Types.nameOf(value) + "'";
    return Errors.typeError(rule + ", not " + found);
  }
}
