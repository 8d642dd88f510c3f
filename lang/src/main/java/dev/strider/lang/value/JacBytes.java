package dev.strider.lang.value;

import java.io.ByteArrayOutputStream;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A bytes value, or a bytearray. */
public final class JacBytes extends JacValue {
  private final boolean mutable;
  private byte[] data;
  private int size;

  JacBytes(byte[] data, boolean mutable) {
    this.data = data;
    this.size = data.length;
    this.mutable = mutable;
  }

  /** Takes the array as its own. */
  public static JacBytes of(byte[] data) {
    return new JacBytes(data, false);
  }

  /** Takes the array as its own. */
  public static JacBytes mutable(byte[] data) {
    return new JacBytes(data, true);
  }

  /** The bytes that an argument must be. */
  public static JacBytes from(Object value) {
    if (Derived.unwrap(value) instanceof JacBytes bytes) {
      return bytes;
    }
    throw Errors.typeError("a bytes-like object is required, not " + Types.quotedName(value));
  }

  /** The bytes of an iterable of ints. */
  static byte[] collect(Object iterable) {
    if (iterable instanceof JacBytes bytes) {
      return bytes.toArray();
    }
    ByteArrayOutputStream collected = new ByteArrayOutputStream();
    Ops.iterate(iterable).forEach(item -> collected.write(toByte(item)));
    return collected.toByteArray();
  }

  static byte toByte(Object value) {
    int number = Ints.clamp(value);
    if (number < 0 || number > 0xff) {
      throw Errors.valueError("byte must be in range(0, 256)");
    }
    return (byte) number;
  }

  public boolean isMutable() {
    return mutable;
  }

  public byte[] toArray() {
    return Arrays.copyOf(data, size);
  }

  public void replaceAll(byte[] contents) {
    data = contents;
    size = contents.length;
  }

  /** One char for each byte, so that the algorithms of strings can serve. */
  String asText() {
    return new String(data, 0, size, StandardCharsets.ISO_8859_1);
  }

  /** The reverse of {@link #asText}, giving a value of this one's type. */
  JacBytes like(String text) {
    return new JacBytes(text.getBytes(StandardCharsets.ISO_8859_1), mutable);
  }

  void append(byte... more) {
    if (size + more.length > data.length) {
      data = Arrays.copyOf(data, size + more.length + size / 2);
    }
    System.arraycopy(more, 0, data, size, more.length);
    size += more.length;
  }

  /** Makes a change as a list of the same ints would take it. */
  Object asList(Function<JacList, Object> change) {
    JacList items = JacList.from(this);
    Object result = change.apply(items);
    replaceAll(collect(items));
    return result;
  }

  private int position(Object key) {
    Object index = Ints.indexOrNull(key);
    if (index == null) {
      throw Errors.typeError(
          (mutable ? "bytearray" : "byte")
              + " indices must be integers or slices, not "
              + Types.nameOf(key));
    }
    int position = JacSlice.position(index, size);
    if (position < 0) {
      throw Errors.indexError(mutable ? "bytearray index out of range" : "index out of range");
    }
    return position;
  }

  @Override
  public JacType type() {
    return mutable ? Types.BYTE_ARRAY : Types.BYTES;
  }

  @Override
  protected boolean truth() {
    return size > 0;
  }

  @Override
  protected int length() {
    return size;
  }

  @Override
  protected boolean contains(Object item) {
    return asText()
        .contains(Ints.isInt(item) ? Strings.of(toByte(item) & 0xff) : from(item).asText());
  }

  @Override
  protected Object getItem(Object key) {
    if (!(key instanceof JacSlice slice)) {
      return Byte.toUnsignedLong(data[position(key)]);
    }
    JacSlice.Span span = slice.over(size);
    byte[] picked = new byte[span.count()];
    for (int i = 0; i < picked.length; i++) {
      picked[i] = data[span.at(i)];
    }
    return new JacBytes(picked, mutable);
  }

  @Override
  protected void setItem(Object key, Object value) {
    if (!mutable) {
      super.setItem(key, value);
    } else if (key instanceof JacSlice) {
      JacList items = JacList.from(this);
      items.setItem(key, value);
      replaceAll(collect(items));
    } else {
      data[position(key)] = toByte(value);
    }
  }

  @Override
  protected void deleteItem(Object key) {
    if (!mutable) {
      super.deleteItem(key);
      return;
    }
    JacList items = JacList.from(this);
    items.deleteItem(key);
    replaceAll(collect(items));
  }

  @Override
  protected JacIterator iterate() {
    return new JacIterator() {
      private int at;

      @Override
      public @Nullable Object next() {
        return at < size ? (Object) Byte.toUnsignedLong(data[at++]) : null;
      }
    };
  }

  @Override
  protected @Nullable Boolean compare(Comparison comparison, Object other) {
    return other instanceof JacBytes that
        ? comparison.holds(Arrays.compareUnsigned(data, 0, size, that.data, 0, that.size))
        : null;
  }

  @Override
  protected @Nullable Object operate(Operator operator, Object left, Object right) {
    Object other = left == this ? right : left;
    if (operator == Operator.ADD && other instanceof JacBytes that) {
      return like(asText() + that.asText());
    }
    return operator == Operator.MULTIPLY && Ints.isInt(other)
        ? like(Strings.repeat(asText(), other))
        : null;
  }

  @Override
  protected boolean update(Operator operator, Object right) {
    if (mutable && operator == Operator.ADD && right instanceof JacBytes more) {
      append(more.toArray());
      return true;
    }
    if (mutable && operator == Operator.MULTIPLY && Ints.isInt(right)) {
      replaceAll(like(Strings.repeat(asText(), right)).data);
      return true;
    }
    return false;
  }

  @Override
  protected long hash() {
    if (mutable) {
      throw Hashes.unhashable(this);
    }
    return Arrays.hashCode(data);
  }

  @Override
  protected String repr() {
    String literal = "b" + Quoting.quote(asText(), true);
    return mutable ? "bytearray(" + literal + ")" : literal;
  }
}
