package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import org.jspecify.annotations.Nullable;

/** A slice, and the rules by which positions are counted in every sequence. */
public final class JacSlice extends JacValue {
  private static final int MAX_LENGTH = Integer.MAX_VALUE - 8;

  final Object start;
  final Object stop;
  final Object step;

  /** The positions that a slice picks from a sequence of known length. */
  record Span(int start, int stop, int step, int count) {
    int at(int index) {
      return start + index * step;
    }

    boolean includes(int position) {
      int distance = position - start;
      return distance % step == 0 && distance / step >= 0 && distance / step < count;
    }
  }

  public JacSlice(Object start, Object stop, Object step) {
    this.start = start;
    this.stop = stop;
    this.step = step;
  }

  Span over(int length) {
    int stride = step == NONE ? 1 : number(step);
    if (stride == 0) {
      throw Errors.valueError("slice step cannot be zero");
    }
    int lowest = stride > 0 ? 0 : -1;
    int highest = length + lowest;
    int from =
        start == NONE
            ? (stride > 0 ? lowest : highest)
            : Math.clamp(fromEnd(start, length), lowest, highest);
    int to =
        stop == NONE
            ? (stride > 0 ? highest : lowest)
            : Math.clamp(fromEnd(stop, length), lowest, highest);
    return new Span(from, to, stride, Math.max(0, Math.ceilDiv(to - from, stride)));
  }

  /** The position that an index names, or -1 if it is out of range. */
  static int position(Object index, int length) {
    int position = fromEnd(index, length);
    return position >= 0 && position < length ? position : -1;
  }

  /** An optional start or end argument, brought within the sequence. */
  static int bound(Object index, int length, int ifNone) {
    return index == NONE ? ifNone : Math.clamp(fromEnd(index, length), 0, length);
  }

  /** The length of a sequence after {@code * count}. */
  static int repeatedLength(int length, Object count) {
    long total = (long) length * Math.max(0, Ints.clamp(count));
    if (total > MAX_LENGTH || (length > 0 && Ints.clamp(count) == Integer.MAX_VALUE)) {
      throw new JacException(ExceptionTypes.MEMORY_ERROR, JacTuple.EMPTY);
    }
    return (int) total;
  }

  private static int fromEnd(Object index, int length) {
    int position = number(index);
    return position < 0 ? position + length : position;
  }

  private static int number(Object index) {
    Object whole = Ints.indexOrNull(index);
    if (whole == null) {
      throw Errors.typeError("slice indices must be integers or None or have an __index__ method");
    }
    return Ints.clamp(whole);
  }

  private JacTuple parts() {
    return JacTuple.of(start, stop, step);
  }

  @Override
  public JacType type() {
    return Types.SLICE;
  }

  @Override
  protected @Nullable Boolean compare(Comparison comparison, Object other) {
    return other instanceof JacSlice that ? parts().compare(comparison, that.parts()) : null;
  }

  @Override
  protected long hash() {
    return parts().hash();
  }

  @Override
  protected String repr() {
    return "slice" + parts().repr();
  }

  static @Nullable Object member(JacType type, String name) {
    Member<JacSlice> member = new Member<>(type, JacSlice.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR ->
          Builtin.variadic(
              "slice",
              arguments -> {
                arguments.expect(1, 3);
                return arguments.size() == 1
                    ? new JacSlice(NONE, arguments.get(0), NONE)
                    : new JacSlice(arguments.get(0), arguments.get(1), arguments.get(2, NONE));
              });
      case "start" -> member.property(slice -> slice.start);
      case "stop" -> member.property(slice -> slice.stop);
      case "step" -> member.property(slice -> slice.step);
      case "indices" ->
          member.method(
              "length",
              (slice, length) -> {
                Span span = slice.over(Ints.toInt(length));
                return JacTuple.of((long) span.start(), (long) span.stop(), (long) span.step());
              });
      default -> null;
    };
  }
}
