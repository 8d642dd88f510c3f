package dev.strider.lang.value;

import org.jspecify.annotations.Nullable;

/** A generator expression. It has no stack to keep, so it is a plain iterator. */
public abstract class LazyGenerator extends JacIterator {
  private boolean finished;

  /** The next item, or null at the end. It is not called again after the end or an exception. */
  protected abstract @Nullable Object advance();

  @Override
  public final @Nullable Object next() {
    if (finished) {
      return null;
    }
    finished = true;
    try {
      Object item = advance();
      finished = item == null;
      return item;
    } catch (JacException error) {
      throw Generator.unlessStop(error);
    }
  }

  final void close() {
    finished = true;
  }

  @Override
  public final JacType type() {
    return Types.GENERATOR;
  }

  @Override
  protected final String repr() {
    return "<generator object <genexpr> at " + Text.address(this) + ">";
  }
}
