package dev.strider.gateway.http;

import dev.strider.engine.client.Values;
import dev.strider.engine.program.Endpoint;
import dev.strider.gateway.call.Arguments;
import dev.strider.proto.v1.Value;
import java.util.List;
import java.util.Map;

/**
 * Reads a call's arguments from its body. Older clients wrap them, and name the start node among
 * them; a parameter that the endpoint declares always beats such a reading.
 */
final class CallBody {
  static final String SPAWN_NODE = "_jac_spawn_node";

  private static final List<String> WRAPPERS = List.of("fields", "args");
  private static final List<String> START_NAMES = List.of("target_node", SPAWN_NODE);

  private CallBody() {}

  /** A start node in the path, if there is one, beats one in the body. */
  static Arguments read(Endpoint endpoint, Map<String, Value> body, String startInPath) {
    Map<String, Value> values = unwrap(endpoint, body);
    boolean mayNameStart = startInPath.isEmpty() && endpoint.kind() == Endpoint.Kind.WALKER;
    return new Arguments(values, mayNameStart ? start(endpoint, values) : startInPath);
  }

  private static Map<String, Value> unwrap(Endpoint endpoint, Map<String, Value> body) {
    for (String wrapper : WRAPPERS) {
      Value inner = body.get(wrapper);
      if (inner != null
          && inner.hasDictValue()
          && body.size() == 1
          && !declares(endpoint, wrapper)) {
        return Values.members(inner.getDictValue());
      }
    }
    return body;
  }

  private static String start(Endpoint endpoint, Map<String, Value> values) {
    Fields fields = new Fields(values);
    for (String name : START_NAMES) {
      if (fields.has(name) && !declares(endpoint, name)) {
        return fields.text(name);
      }
    }
    return "";
  }

  private static boolean declares(Endpoint endpoint, String name) {
    return endpoint.parameters().stream().anyMatch(parameter -> parameter.name().equals(name));
  }
}
