package dev.strider.lang.graph;

import dev.strider.engine.runtime.Element;
import dev.strider.engine.runtime.Session;
import dev.strider.engine.runtime.Walker;
import dev.strider.lang.value.Attributes;
import dev.strider.lang.value.Coroutine;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.TypeBuilder;
import java.util.List;

/** Starts and steers walkers. */
public final class Walks {
  private static final String ASYNC = "__jac_async__";

  private Walks() {}

  /** Makes a spawn of this walker type, or of a subtype, give an awaitable. */
  public static void markAsync(TypeBuilder walkerType) {
    walkerType.member(ASYNC, true);
  }

  public static Object root() {
    return Session.current().root();
  }

  public static Object spawn(Object left, Object right) {
    if (!((left instanceof Walker ? left : right) instanceof Walker walker)) {
      throw Operands.mismatch(
          "spawn needs a walker on one side", left instanceof JacType ? left : right);
    }
    List<Element> targets =
        Operands.all(
            left instanceof Walker ? right : left,
            Element.class,
            "a walker is spawned on nodes and edges");
    if (Attributes.find(walker.type(), ASYNC) != null) {
      return new Coroutine(walker.type().name(), () -> walk(walker, targets));
    }
    return walk(walker, targets);
  }

  private static Object walk(Walker walker, List<Element> targets) {
    Session.current().spawn(walker, targets);
    return walker;
  }

  public static boolean visit(Object walker, List<? extends Element> places) {
    return steered(walker).visit(places);
  }

  public static boolean visitAt(Object walker, Object index, List<? extends Element> places) {
    if (!(index instanceof Long position)) {
      throw Operands.mismatch("the index of a visit is an int", index);
    }
    int clamped = Math.clamp(position, -Integer.MAX_VALUE, Integer.MAX_VALUE);
    return steered(walker).visit(clamped, places);
  }

  public static void disengage(Object walker) {
    steered(walker).disengage();
  }

  public static void report(Object value) {
    Session.current().report(value);
  }

  private static Walker steered(Object value) {
    if (value instanceof Walker walker) {
      return walker;
    }
    throw Operands.mismatch("only a walker can be steered", value);
  }
}
