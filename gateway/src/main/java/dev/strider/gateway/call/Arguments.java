package dev.strider.gateway.call;

import dev.strider.proto.v1.Value;
import java.util.Map;

/**
 * What a client sends with a call.
 *
 * @param start the id of the node that a walker starts on; empty or "root" for the caller's root
 */
public record Arguments(Map<String, Value> values, String start) {}
