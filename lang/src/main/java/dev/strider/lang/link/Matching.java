package dev.strider.lang.link;

import dev.strider.lang.value.Attributes;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.Field;
import dev.strider.lang.value.JacDict;
import dev.strider.lang.value.JacRange;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.Ops;
import dev.strider.lang.value.Text;
import dev.strider.lang.value.Types;
import dev.strider.lang.value.UserType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Takes a subject apart for a pattern. Each method gives the parts, or null if it does not fit. */
public final class Matching {
  private static final Set<String> MATCHED_WHOLE =
      Set.of(
          "bool",
          "bytearray",
          "bytes",
          "dict",
          "float",
          "frozenset",
          "int",
          "list",
          "set",
          "str",
          "tuple");

  private Matching() {}

  /** The items, with those that the star takes, if it is not -1, as one list. */
  public static Object @Nullable [] sequence(Object subject, int count, int star) {
    if (!Types.isInstance(subject, Types.LIST)
        && !Types.isInstance(subject, Types.TUPLE)
        && !(subject instanceof JacRange)) {
      return null;
    }
    int length = Ops.length(subject);
    if (star < 0) {
      return length == count ? Ops.unpack(subject, count) : null;
    }
    return length >= count - 1 ? Ops.unpackStarred(subject, star, count - star - 1) : null;
  }

  /** The value of each key, and then, if wanted, a dict of the other entries. */
  public static Object @Nullable [] mapping(Object subject, Object[] keys, boolean wantsRest) {
    if (!Types.isInstance(subject, Types.DICT)) {
      return null;
    }
    List<Object> parts = new ArrayList<>();
    for (Object key : keys) {
      if (!Ops.contains(subject, key)) {
        return null;
      }
      parts.add(Ops.getItem(subject, key));
    }
    if (wantsRest) {
      JacDict rest = new JacDict();
      rest.putAll(subject);
      Arrays.stream(keys).forEach(rest::remove);
      parts.add(rest);
    }
    return parts.toArray();
  }

  /** The attributes that the type matches by position, and then the named ones. */
  public static Object @Nullable [] instance(
      Object subject, Object type, int positional, String[] names) {
    if (!(type instanceof JacType expected)) {
      throw Errors.typeError("called match pattern must be a class");
    }
    if (!Types.isInstance(subject, expected)) {
      return null;
    }
    List<Object> parts = new ArrayList<>();
    List<String> attributes = new ArrayList<>();
    if (positional == 1 && !(type instanceof UserType) && MATCHED_WHOLE.contains(expected.name())) {
      parts.add(subject);
    } else if (positional > 0) {
      attributes.addAll(byPosition(expected, positional));
    }
    attributes.addAll(Arrays.asList(names));
    for (String attribute : attributes) {
      Object value = Attributes.find(subject, attribute);
      if (value == null) {
        return null;
      }
      parts.add(value);
    }
    return parts.toArray();
  }

  private static List<String> byPosition(JacType type, int count) {
    Object declared = Attributes.find(type, "__match_args__");
    List<String> names = List.of();
    if (declared != null) {
      names = JacTuple.from(declared).asList().stream().map(Text::str).toList();
    } else if (type instanceof UserType userType) {
      names = userType.fields().stream().filter(Field::init).map(Field::name).toList();
    }
    if (names.size() < count) {
      throw Errors.typeError(
          "%s() accepts %d positional sub-patterns (%d given)"
              .formatted(type.name(), names.size(), count));
    }
    return names.subList(0, count);
  }
}
