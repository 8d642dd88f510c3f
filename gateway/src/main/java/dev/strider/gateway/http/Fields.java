package dev.strider.gateway.http;

import dev.strider.engine.client.InvalidArgumentsException;
import dev.strider.engine.client.Values;
import dev.strider.proto.v1.Value;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A JSON object in a request of our own, whose accessors refuse a member that does not fit. */
final class Fields {
  private final Map<String, Value> members;
  private final List<String> path;

  Fields(Map<String, Value> members) {
    this(members, List.of());
  }

  private Fields(Map<String, Value> members, List<String> path) {
    this.members = members;
    this.path = path;
  }

  /** A member that is null counts as absent. */
  boolean has(String name) {
    return !members.getOrDefault(name, Values.NONE).hasNoneValue();
  }

  String text(String name) {
    return require(name, Value.KindCase.STRING_VALUE, "string_type", "a string").getStringValue();
  }

  @Nullable String optionalText(String name) {
    return has(name) ? text(name) : null;
  }

  Fields object(String name) {
    return nested(name, require(name, Value.KindCase.DICT_VALUE, "dict_type", "an object"));
  }

  List<Fields> objects(String name) {
    List<Value> items =
        require(name, Value.KindCase.LIST_VALUE, "list_type", "a list")
            .getListValue()
            .getItemsList();
    if (!items.stream().allMatch(Value::hasDictValue)) {
      throw invalid(name, "dict_type", "expected a list of objects");
    }
    return items.stream().map(item -> nested(name, item)).toList();
  }

  String toJson() {
    return JsonWriter.text(Values.dict(members));
  }

  InvalidArgumentsException invalid(String name, String type, String message) {
    return InvalidArgumentsException.of(type, message, pathTo(name).toArray(String[]::new));
  }

  private Value require(String name, Value.KindCase kind, String type, String expected) {
    Value value = members.get(name);
    if (value == null) {
      throw invalid(name, "missing", "a value is required");
    }
    if (value.getKindCase() != kind) {
      throw invalid(name, type, "expected " + expected);
    }
    return value;
  }

  private Fields nested(String name, Value object) {
    return new Fields(Values.members(object.getDictValue()), pathTo(name));
  }

  private List<String> pathTo(String name) {
    return Stream.concat(path.stream(), Stream.of(name)).toList();
  }
}
