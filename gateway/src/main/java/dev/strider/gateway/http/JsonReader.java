package dev.strider.gateway.http;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonLocation;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.StreamReadConstraints;
import com.fasterxml.jackson.core.util.JsonRecyclerPools;
import dev.strider.engine.client.InvalidArgumentsException;
import dev.strider.engine.client.Values;
import dev.strider.proto.v1.Value;
import java.io.IOException;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Reads JSON into the values that gRPC clients send, so that both take one path from there. */
final class JsonReader {
  private static final int MAX_DEPTH = 100;

  /** Jackson's advice on its own settings, which is of no use to a client. */
  private static final Pattern ADVICE =
      Pattern.compile(
          ", from `[^`]*`|: enable `.*| \\((?:for \\w+ starting|start marker|not recognized).*",
          Pattern.DOTALL);

  private static final JsonFactory FACTORY =
      JsonFactory.builder()
          .recyclerPool(JsonRecyclerPools.newBoundedPool(64))
          .disable(JsonFactory.Feature.CANONICALIZE_FIELD_NAMES)
          .streamReadConstraints(
              StreamReadConstraints.builder()
                  .maxNestingDepth(MAX_DEPTH)
                  .maxNumberLength(Values.MAX_DIGITS)
                  .build())
          .build();

  private JsonReader() {}

  /**
   * The members of the object that a body holds. An empty body has none.
   *
   * @param declared the charset that the request names, if any
   */
  static Map<String, Value> readObject(byte[] body, @Nullable Charset declared) {
    if (body.length == 0) {
      return Map.of();
    }
    CharBuffer text = BodyText.decode(body, declared);
    try (JsonParser parser =
        FACTORY.createParser(text.array(), text.arrayOffset() + text.position(), text.length())) {
      JsonToken first = parser.nextToken();
      if (first == null) {
        return Map.of();
      }
      if (first != JsonToken.START_OBJECT) {
        throw InvalidArgumentsException.of("dict_type", "the body must be a JSON object");
      }
      Map<String, Value> members = readMembers(parser);
      if (parser.nextToken() != null) {
        throw malformed("there is more after the object", parser.currentTokenLocation());
      }
      return members;
    } catch (JsonProcessingException malformed) {
      String reason = ADVICE.matcher(malformed.getOriginalMessage()).replaceAll("");
      throw malformed(reason, malformed.getLocation());
    } catch (IOException impossible) {
      throw new AssertionError("the text is in memory", impossible);
    }
  }

  private static Value read(JsonParser parser) throws IOException {
    return switch (parser.currentToken()) {
      case START_OBJECT -> Values.dict(readMembers(parser));
      case START_ARRAY -> Values.list(readItems(parser));
      case VALUE_STRING -> Values.of(parser.getText());
      case VALUE_NUMBER_INT ->
          parser.getNumberType() == JsonParser.NumberType.BIG_INTEGER
              ? Values.of(parser.getBigIntegerValue())
              : Values.of(parser.getLongValue());
      case VALUE_NUMBER_FLOAT -> Values.of(parser.getDoubleValue());
      case VALUE_TRUE, VALUE_FALSE -> Values.of(parser.getBooleanValue());
      case VALUE_NULL -> Values.NONE;
      default -> throw malformed("a value is missing", parser.currentTokenLocation());
    };
  }

  private static Map<String, Value> readMembers(JsonParser parser) throws IOException {
    Map<String, Value> members = new LinkedHashMap<>();
    for (String name = parser.nextFieldName(); name != null; name = parser.nextFieldName()) {
      parser.nextToken();
      members.put(name, read(parser));
    }
    return members;
  }

  private static List<Value> readItems(JsonParser parser) throws IOException {
    List<Value> items = new ArrayList<>();
    while (parser.nextToken() != JsonToken.END_ARRAY) {
      items.add(read(parser));
    }
    return items;
  }

  private static InvalidArgumentsException malformed(String reason, @Nullable JsonLocation at) {
    String place = at == null ? "" : " at line " + at.getLineNr() + ", column " + at.getColumnNr();
    return InvalidArgumentsException.of(
        "json_invalid", "the body cannot be read as JSON" + place + ": " + reason);
  }
}
