package dev.strider.lang.stdlib;

import static dev.strider.engine.value.None.NONE;
import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import dev.strider.engine.runtime.GraphException;
import dev.strider.engine.value.Parts;
import dev.strider.engine.value.ValueModel;
import dev.strider.lang.builtin.Builtins;
import dev.strider.lang.stdlib.datetime.TemporalParts;
import dev.strider.lang.value.AsyncGenerator;
import dev.strider.lang.value.Awaitable;
import dev.strider.lang.value.Compare;
import dev.strider.lang.value.EnumMember;
import dev.strider.lang.value.EnumType;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.ExceptionTypes;
import dev.strider.lang.value.JacBytes;
import dev.strider.lang.value.JacDict;
import dev.strider.lang.value.JacIterator;
import dev.strider.lang.value.JacList;
import dev.strider.lang.value.JacModule;
import dev.strider.lang.value.JacRange;
import dev.strider.lang.value.JacSet;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.Text;
import dev.strider.lang.value.Types;
import dev.strider.lang.value.UserType;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Takes Jac's values apart for the engine, and puts them together again. */
final class JacValueModel implements ValueModel {
  private static final String BYTE_ARRAY = "bytearray";
  private static final String RANGE = "range";

  /** The stored name of a type that the program defined. */
  private static final String TYPE = "type";

  /** The name of a builtin type or exception. */
  private static final String BUILTIN_TYPE = "builtin-type";

  private final Environment environment;

  JacValueModel(Environment environment) {
    this.environment = environment;
  }

  @Override
  public @Nullable Parts open(Object value) {
    return switch (value) {
      case JacList list -> new Parts(Parts.LIST, Arrays.asList(list.toArray()));
      case JacTuple tuple -> new Parts(Parts.TUPLE, tuple.asList());
      case JacDict dict -> new Parts(Parts.DICT, entries(dict));
      case JacSet set ->
          new Parts(set.isFrozen() ? Parts.FROZEN_SET : Parts.SET, set.inInsertionOrder());
      case JacBytes bytes ->
          new Parts(
              bytes.isMutable() ? BYTE_ARRAY : Parts.BYTES,
              List.of(ByteString.copyFrom(bytes.toArray())));
      case JacRange range -> new Parts(RANGE, List.of(range.start(), range.stop(), range.step()));
      case EnumMember member when isRegistered(member.type()) ->
          new Parts(Parts.ENUM, List.of(member.type().storedName(), member.name(), member.value()));
      case UserType type when isRegistered(type) -> new Parts(TYPE, List.of(type.storedName()));
      case JacType type
          when type.module().equals("builtins") && type.equals(Builtins.make(type.name())) ->
          new Parts(BUILTIN_TYPE, List.of(type.name()));
      case UuidValue uuid -> new Parts(Parts.UUID, List.of(uuid.str()));
      default -> TemporalParts.open(value);
    };
  }

  /** False for a type that was defined again since, as one inside a function is at each call. */
  private boolean isRegistered(UserType type) {
    return type.equals(environment.types().find(type.storedName()));
  }

  private static List<Object> entries(JacDict dict) {
    List<Object> items = new ArrayList<>(2 * dict.size());
    dict.forEach(
        (key, value) -> {
          items.add(key);
          items.add(value);
        });
    return items;
  }

  @Override
  public boolean isMutable(String tag) {
    return switch (tag) {
      case Parts.LIST, Parts.DICT, Parts.SET, BYTE_ARRAY -> true;
      default -> false;
    };
  }

  @Override
  public Object build(String tag, List<Object> items) {
    return switch (tag) {
      case Parts.TUPLE -> JacTuple.copyOf(items);
      case Parts.FROZEN_SET -> JacSet.frozen(JacTuple.copyOf(items));
      case Parts.BYTES -> JacBytes.of(((ByteString) items.getFirst()).toByteArray());
      case RANGE -> new JacRange((Long) items.get(0), (Long) items.get(1), (Long) items.get(2));
      case Parts.ENUM ->
          enumMember(userType((String) items.get(0)), (String) items.get(1), items.get(2));
      case TYPE -> userType((String) items.getFirst());
      case BUILTIN_TYPE -> requireNonNull(Builtins.make((String) items.getFirst()));
      case Parts.UUID -> UuidValue.parse((String) items.getFirst());
      default -> {
        Object temporal = TemporalParts.build(tag, items);
        if (temporal == null) {
          throw unknown(tag);
        }
        yield temporal;
      }
    };
  }

  private UserType userType(String storedName) {
    // Data can refer to a standard enum that this run of the program has not yet imported.
    JacModule http =
        storedName.startsWith(HttpModule.STORED_PREFIX) ? environment.module("http") : null;
    if (http != null) {
      http.find(storedName.substring(HttpModule.STORED_PREFIX.length()));
    }
    UserType type = environment.types().find(storedName);
    if (type == null) {
      throw invalid(
          "stored data refers to the type " + storedName + ", which the program does not define");
    }
    return type;
  }

  /** Goes by name, and by value for a combination of flags or a member that was renamed. */
  private static Object enumMember(UserType type, String name, Object value) {
    Object member =
        type instanceof EnumType enumType
            ? Objects.requireNonNullElseGet(
                enumType.members().get(name), () -> byValue(enumType, value))
            : NONE;
    if (member == NONE) {
      throw invalid(
          "stored data refers to "
              + type.name()
              + "."
              + name
              + ", which the program does not define");
    }
    return member;
  }

  private static Object byValue(EnumType type, Object value) {
    return Objects.requireNonNullElse(
        Errors.until(ExceptionTypes.VALUE_ERROR, () -> type.call1(value)), NONE);
  }

  @Override
  public Object blank(String tag) {
    return switch (tag) {
      case Parts.LIST -> new JacList();
      case Parts.DICT -> new JacDict();
      case Parts.SET -> new JacSet();
      case BYTE_ARRAY -> JacBytes.mutable(new byte[0]);
      default -> throw unknown(tag);
    };
  }

  @Override
  public void refill(Object value, List<Object> items) {
    switch (value) {
      case JacList list -> list.replaceAll(items.toArray());
      case JacDict dict -> {
        // Clearing moves the entries, under the cursor of any loop that is running over them.
        if (!hasKeysOf(dict, items)) {
          dict.clear();
        }
        for (int i = 0; i < items.size(); i += 2) {
          dict.put(items.get(i), items.get(i + 1));
        }
      }
      case JacSet set -> {
        set.clear();
        items.forEach(set::add);
      }
      case JacBytes bytes -> bytes.replaceAll(((ByteString) items.getFirst()).toByteArray());
      default -> throw new IllegalArgumentException("a " + typeName(value) + " cannot change");
    }
  }

  private static boolean hasKeysOf(JacDict dict, List<Object> entries) {
    List<Object> keys = dict.keys();
    return 2 * keys.size() == entries.size()
        && IntStream.range(0, keys.size())
            .allMatch(i -> Compare.same(keys.get(i), entries.get(2 * i)));
  }

  @Override
  public String text(Object value) {
    return Text.str(value);
  }

  @Override
  public String typeName(Object value) {
    return Types.nameOf(value);
  }

  @Override
  public @Nullable Iterator<Object> stream(Object value) {
    if (value instanceof AsyncGenerator) {
      return Awaitable.iterate(value).asJava();
    }
    return value instanceof JacIterator items && items.type() == Types.GENERATOR
        ? items.asJava()
        : null;
  }

  private static GraphException unknown(String tag) {
    return invalid("stored data holds a value of the unknown kind '" + tag + "'");
  }

  private static GraphException invalid(String message) {
    return new GraphException(GraphException.Reason.INVALID, message);
  }
}
