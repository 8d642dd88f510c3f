package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.math.BigInteger;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The members of {@code int}. */
final class IntMethods {
  private IntMethods() {}

  static @Nullable Object member(JacType type, String name) {
    Member<Object> member = new Member<>(type, Object.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR -> Builtin.variadic("int", IntMethods::construct);
      case "bit_length" -> member.method(self -> (long) Ints.big(self).abs().bitLength());
      case "bit_count" -> member.method(self -> (long) Ints.big(self).abs().bitCount());
      case "to_bytes" -> member.method("length? byteorder? signed?", IntMethods::toBytes);
      case "from_bytes" ->
          Builtin.of("int.from_bytes", "bytes byteorder? signed?", IntMethods::fromBytes);
      case "as_integer_ratio" -> member.method(self -> JacTuple.of(Ints.index(self), 1L));
      case "is_integer" -> member.method(_ -> true);
      case "conjugate", "__index__", "__int__" -> member.method(Ints::index);
      case "__float__" -> member.method(self -> Floats.from(Ints.index(self)));
      case "real", "numerator" -> member.property(Ints::index);
      case "imag" -> member.property(_ -> 0L);
      case "denominator" -> member.property(_ -> 1L);
      default -> ProtocolMethods.ofNumber(type, name);
    };
  }

  private static Object construct(Arguments arguments) {
    if (arguments.size() == 0) {
      return 0L;
    }
    Object value = arguments.get(0);
    Object base =
        arguments.size() == 1
            ? arguments.allowKeywords("base").keyword("base", NONE)
            : arguments.expect(1, 2).get(1);
    Object plain = Derived.unwrap(value);
    Object converted = base == NONE ? SpecialMethods.call(value, "__int__") : null;
    if (converted != null) {
      return Ints.index(converted);
    }
    if (plain instanceof String || plain instanceof JacBytes) {
      return NumberParser.parseInt(
          plain instanceof JacBytes bytes ? bytes.asText() : (String) plain,
          base == NONE ? 10 : Ints.clamp(base));
    }
    if (base != NONE) {
      throw Errors.typeError("int() can't convert non-string with explicit base");
    }
    Object whole = plain instanceof Double real ? Floats.truncate(real) : Ints.indexOrNull(value);
    if (whole == null) {
      throw Errors.typeError(
          "int() argument must be a string, a bytes-like object or a real number, not "
              + Types.quotedName(value));
    }
    return whole;
  }

  private static Object toBytes(Object self, Object length, Object byteOrder, Object signed) {
    BigInteger value = Ints.big(self);
    int size = length == NONE ? 1 : Ints.toInt(length);
    if (size < 0) {
      throw Errors.valueError("length argument must be non-negative");
    }
    if (value.signum() < 0 && !Ops.truth(signed)) {
      throw Errors.overflowError("can't convert negative int to unsigned");
    }
    if (value.signum() != 0
        && value.bitLength() + (Ops.truth(signed) ? 1 : 0) > (long) size * Byte.SIZE) {
      throw Errors.overflowError("int too big to convert");
    }
    byte[] shortest = value.toByteArray();
    byte[] bytes = new byte[size];
    Arrays.fill(bytes, (byte) (value.signum() < 0 ? -1 : 0));
    int count = Math.min(size, shortest.length);
    System.arraycopy(shortest, shortest.length - count, bytes, size - count, count);
    return JacBytes.of(inOrder(bytes, byteOrder));
  }

  private static Object fromBytes(Object source, Object byteOrder, Object signed) {
    byte[] bytes = inOrder(JacBytes.collect(source), byteOrder);
    return Ints.of(
        Ops.truth(signed) && bytes.length > 0 ? new BigInteger(bytes) : new BigInteger(1, bytes));
  }

  private static byte[] inOrder(byte[] bytes, Object byteOrder) {
    if (byteOrder == NONE || byteOrder.equals("big")) {
      return bytes;
    }
    if (!byteOrder.equals("little")) {
      throw Errors.valueError("byteorder must be either 'little' or 'big'");
    }
    byte[] reversed = new byte[bytes.length];
    for (int i = 0; i < bytes.length; i++) {
      reversed[i] = bytes[bytes.length - 1 - i];
    }
    return reversed;
  }
}
