package dev.strider.engine.client;

import dev.strider.proto.v1.Dict;
import dev.strider.proto.v1.Items;
import dev.strider.proto.v1.None;
import dev.strider.proto.v1.Value;
import java.math.BigInteger;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Short ways to make and read the values that clients see. */
public final class Values {
  public static final Value NONE =
      Value.newBuilder().setNoneValue(None.getDefaultInstance()).build();

  /** Python's own limit. Reading a decimal number takes time quadratic in its length. */
  public static final int MAX_DIGITS = 4300;

  private Values() {}

  public static Value of(boolean truth) {
    return Value.newBuilder().setBoolValue(truth).build();
  }

  public static Value of(long integer) {
    return Value.newBuilder().setIntValue(integer).build();
  }

  public static Value of(BigInteger integer) {
    return integer.bitLength() < Long.SIZE
        ? of(integer.longValue())
        : Value.newBuilder().setBigIntValue(integer.toString()).build();
  }

  public static Value of(double real) {
    return Value.newBuilder().setFloatValue(real).build();
  }

  public static Value of(String text) {
    return Value.newBuilder().setStringValue(text).build();
  }

  public static Value list(List<Value> items) {
    return Value.newBuilder().setListValue(Items.newBuilder().addAllItems(items)).build();
  }

  public static Value dict(Map<String, Value> members) {
    Dict.Builder dict = Dict.newBuilder();
    members.forEach(
        (name, value) -> dict.addEntries(Dict.Entry.newBuilder().setKey(of(name)).setValue(value)));
    return Value.newBuilder().setDictValue(dict).build();
  }

  /** The entries whose keys are strings, in order. */
  public static Map<String, Value> members(Dict dict) {
    Map<String, Value> members = new LinkedHashMap<>();
    for (Dict.Entry entry : dict.getEntriesList()) {
      if (entry.getKey().hasStringValue()) {
        members.put(entry.getKey().getStringValue(), entry.getValue());
      }
    }
    return members;
  }
}
