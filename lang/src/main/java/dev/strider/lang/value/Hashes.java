package dev.strider.lang.value;

import dev.strider.engine.runtime.Instance;
import dev.strider.engine.value.None;
import java.math.BigInteger;

/** Hash codes. Those of numbers and tuples are CPython's; none is salted. */
public final class Hashes {
  private static final int BITS = 61;
  private static final long MODULUS = (1L << BITS) - 1;
  private static final long INFINITY = 314159;
  private static final long NONE_HASH = 0xFCA86420L;
  private static final int FRACTION_BITS = 52;

  private Hashes() {}

  public static long of(Object value) {
    if (value instanceof String text) {
      return text.hashCode();
    }
    if (value instanceof Long whole) {
      return whole >= 0 && whole < MODULUS ? whole : valid(whole % MODULUS);
    }
    if (value instanceof JacValue other) {
      return other.hash();
    }
    return value instanceof Instance ? SpecialMethods.hash(value) : ofOther(value);
  }

  private static long ofOther(Object value) {
    return switch (value) {
      case Boolean flag -> flag ? 1 : 0;
      case Double real -> ofFloat(real);
      case BigInteger whole -> valid(whole.remainder(BigInteger.valueOf(MODULUS)).longValue());
      case None _ -> NONE_HASH;
      default -> SpecialMethods.hash(value);
    };
  }

  /** The float as a fraction, modulo the prime, so that it agrees with an equal int. */
  private static long ofFloat(double value) {
    if (!Double.isFinite(value)) {
      return Double.isNaN(value) ? 0 : value > 0 ? INFINITY : -INFINITY;
    }
    int exponent = Math.getExponent(value) - FRACTION_BITS;
    long digits = (long) Math.scalb(Math.abs(value), -exponent);
    int turn = Math.floorMod(exponent, BITS);
    long hash = ((digits << turn) & MODULUS) | (digits >>> (BITS - turn));
    return valid(value < 0 ? -hash : hash);
  }

  /** One lane of xxHash for each item. */
  static long ofItems(Object[] items) {
    long hash = 0x27D4EB2F165667C5L;
    for (Object item : items) {
      hash = Long.rotateLeft(hash + of(item) * 0xC2B2AE3D27D4EB4FL, 31) * 0x9E3779B185EBCA87L;
    }
    return valid(hash + (items.length ^ 0x27D4EB2F165667C5L ^ 3527539L));
  }

  private static long valid(long hash) {
    return hash == -1 ? -2 : hash;
  }

  static JacException unhashable(Object value) {
    return Errors.typeError("unhashable type: " + Types.quotedName(value));
  }
}
