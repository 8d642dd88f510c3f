package dev.strider.lang.stdlib;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Arguments;
import dev.strider.lang.value.Attributes;
import dev.strider.lang.value.Calls;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.ExceptionTypes;
import dev.strider.lang.value.JacDict;
import dev.strider.lang.value.JacException;
import dev.strider.lang.value.JacList;
import dev.strider.lang.value.JacType;
import dev.strider.lang.value.NumberParser;
import dev.strider.lang.value.Ops;
import dev.strider.lang.value.Strings;
import java.util.HexFormat;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One call of {@code json.loads}. */
final class JsonReader {
  static final JacType DECODE_ERROR =
      ExceptionTypes.derive("json.decoder.JSONDecodeError", ExceptionTypes.VALUE_ERROR);

  /** The characters that have a short escape, and at the same positions the letters for them. */
  static final String ESCAPED = "\"\\\b\f\n\r\t/";

  static final String ESCAPE_LETTERS = "\"\\bfnrt/";

  private static final Pattern NUMBER =
      Pattern.compile("-?(?:0|[1-9]\\d*)(\\.\\d+)?([eE][+-]?\\d+)?");
  private static final Map<String, Object> WORDS =
      Map.of(
          "null",
          NONE,
          "true",
          true,
          "false",
          false,
          "NaN",
          Double.NaN,
          "Infinity",
          Double.POSITIVE_INFINITY,
          "-Infinity",
          Double.NEGATIVE_INFINITY);

  private final String text;
  private final Matcher number;
  private final Object objectHook;
  private final Object parseInt;
  private final Object parseFloat;
  private final boolean strict;
  private int at;

  JsonReader(String text, Arguments options) {
    options.allowKeywords("object_hook", "parse_int", "parse_float", "strict");
    this.text = text;
    number = NUMBER.matcher(text);
    objectHook = options.keyword("object_hook", NONE);
    parseInt = options.keyword("parse_int", NONE);
    parseFloat = options.keyword("parse_float", NONE);
    strict = Ops.truth(options.keyword("strict", true));
  }

  Object read() {
    Object value = value();
    skipSpace();
    if (at < text.length()) {
      throw failure("Extra data", at);
    }
    return value;
  }

  private Object value() {
    if (take('"')) {
      return string();
    }
    if (take('[')) {
      return array();
    }
    if (take('{')) {
      return objectHook == NONE ? object() : Calls.call1(objectHook, object());
    }
    if (number.region(at, text.length()).lookingAt()) {
      at = number.end();
      if (number.group(1) == null && number.group(2) == null) {
        return parseInt == NONE
            ? NumberParser.parseInt(number.group(), 10)
            : Calls.call1(parseInt, number.group());
      }
      return parseFloat == NONE
          ? (Object) Double.parseDouble(number.group())
          : Calls.call1(parseFloat, number.group());
    }
    for (Map.Entry<String, Object> word : WORDS.entrySet()) {
      if (text.startsWith(word.getKey(), at)) {
        at += word.getKey().length();
        return word.getValue();
      }
    }
    throw failure("Expecting value", at);
  }

  private JacList array() {
    JacList items = new JacList();
    for (boolean more = !take(']'); more; more = continues(']')) {
      items.append(value());
    }
    return items;
  }

  private JacDict object() {
    JacDict entries = new JacDict();
    for (boolean more = !take('}'); more; more = continues('}')) {
      expect('"', "Expecting property name enclosed in double quotes");
      String key = string();
      expect(':', "Expecting ':' delimiter");
      entries.put(key, value());
    }
    return entries;
  }

  private boolean continues(char closer) {
    if (take(closer)) {
      return false;
    }
    expect(',', "Expecting ',' delimiter");
    return true;
  }

  private String string() {
    int start = at - 1;
    StringBuilder content = new StringBuilder();
    while (at < text.length()) {
      char c = text.charAt(at++);
      if (c == '"') {
        return content.toString();
      }
      if (c < ' ' && strict) {
        throw failure("Invalid control character at", at - 1);
      }
      content.append(c == '\\' && at < text.length() ? escaped() : c);
    }
    throw failure("Unterminated string starting at", start);
  }

  private char escaped() {
    char letter = text.charAt(at++);
    if (letter != 'u') {
      if (ESCAPE_LETTERS.indexOf(letter) < 0) {
        throw failure("Invalid \\escape", at - 2);
      }
      return ESCAPED.charAt(ESCAPE_LETTERS.indexOf(letter));
    }
    if (at + 4 > text.length()
        || !text.substring(at, at + 4).chars().allMatch(HexFormat::isHexDigit)) {
      throw failure("Invalid \\uXXXX escape", at - 1);
    }
    at += 4;
    return (char) HexFormat.fromHexDigits(text, at - 4, at);
  }

  private void expect(char wanted, String otherwise) {
    if (!take(wanted)) {
      throw failure(otherwise, at);
    }
  }

  /** Skips white space in any case. */
  private boolean take(char wanted) {
    skipSpace();
    boolean found = at < text.length() && text.charAt(at) == wanted;
    at += found ? 1 : 0;
    return found;
  }

  private void skipSpace() {
    while (at < text.length() && " \t\n\r".indexOf(text.charAt(at)) >= 0) {
      at++;
    }
  }

  private JacException failure(String problem, int offset) {
    String before = text.substring(0, offset);
    long position = Strings.length(before);
    long line = before.chars().filter(c -> c == '\n').count() + 1;
    long column = Strings.length(before.substring(before.lastIndexOf('\n') + 1)) + 1L;
    JacException error =
        Errors.of(
            DECODE_ERROR,
            problem + ": line " + line + " column " + column + " (char " + position + ")");
    Attributes.set(error, "msg", problem);
    Attributes.set(error, "doc", text);
    Attributes.set(error, "pos", position);
    Attributes.set(error, "lineno", line);
    Attributes.set(error, "colno", column);
    return error;
  }
}
