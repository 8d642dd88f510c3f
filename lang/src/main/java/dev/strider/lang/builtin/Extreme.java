package dev.strider.lang.builtin;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Arguments;
import dev.strider.lang.value.Calls;
import dev.strider.lang.value.Compare;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.JacCallable;
import dev.strider.lang.value.JacIterator;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.Ops;

/** The builtins {@code min} and {@code max}. Of equal items they give the first. */
final class Extreme extends JacCallable {
  private final boolean greatest;

  Extreme(boolean greatest) {
    this.greatest = greatest;
  }

  @Override
  public Object call2(Object a, Object b) {
    return beats(b, a) ? b : a;
  }

  @Override
  public Object call(Object[] values, String[] keywords) {
    Arguments arguments =
        new Arguments(qualifiedName(), values, keywords).allowKeywords("key", "default");
    Object key = arguments.keyword("key", NONE);
    Object fallback = arguments.keyword("default");
    if (fallback != null && arguments.size() > 1) {
      throw Errors.typeError(
          "Cannot specify a default for "
              + qualifiedName()
              + "() with multiple positional arguments");
    }
    JacIterator items =
        Ops.iterate(
            arguments.size() > 1 ? JacTuple.copyOf(arguments.positional()) : arguments.get(0));
    Object best = fallback;
    Object bestKey = null;
    for (Object item = items.next(); item != null; item = items.next()) {
      Object itemKey = key == NONE ? item : Calls.call1(key, item);
      if (bestKey == null || beats(itemKey, bestKey)) {
        best = item;
        bestKey = itemKey;
      }
    }
    if (best == null) {
      throw Errors.valueError(qualifiedName() + "() iterable argument is empty");
    }
    return best;
  }

  private boolean beats(Object challenger, Object holder) {
    return greatest ? Compare.greater(challenger, holder) : Compare.less(challenger, holder);
  }

  @Override
  public String qualifiedName() {
    return greatest ? "max" : "min";
  }
}
