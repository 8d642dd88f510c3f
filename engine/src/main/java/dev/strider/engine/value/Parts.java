package dev.strider.engine.value;

import java.util.List;

/**
 * A value taken apart, one level deep. Tags and items are stored, so their meaning never changes.
 *
 * <p>The constants are the tags that clients see as structure. A value with any other tag reaches
 * them as its text.
 */
public record Parts(String tag, List<Object> items) {
  public static final String LIST = "list";
  public static final String TUPLE = "tuple";
  public static final String SET = "set";
  public static final String FROZEN_SET = "frozenset";

  /** Keys and values in turn. */
  public static final String DICT = "dict";

  /** One {@code ByteString}. */
  public static final String BYTES = "bytes";

  /** The enum's stored name, the member's name, and the member's value. */
  public static final String ENUM = "enum";

  /** One string, with dashes. */
  public static final String UUID = "uuid";

  /** One ISO 8601 string. */
  public static final String DATE = "date";

  /** One ISO 8601 string. */
  public static final String DATETIME = "datetime";
}
