package dev.strider.lang.stdlib;

import static dev.strider.engine.value.None.NONE;

import dev.strider.lang.value.Arguments;
import dev.strider.lang.value.Calls;
import dev.strider.lang.value.Derived;
import dev.strider.lang.value.Errors;
import dev.strider.lang.value.Ints;
import dev.strider.lang.value.JacDict;
import dev.strider.lang.value.JacList;
import dev.strider.lang.value.JacSequence;
import dev.strider.lang.value.Numbers;
import dev.strider.lang.value.Ops;
import dev.strider.lang.value.Sorting;
import dev.strider.lang.value.Strings;
import dev.strider.lang.value.Text;
import dev.strider.lang.value.Types;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** One call of {@code json.dumps}. */
final class JsonWriter {
  private final StringBuilder out = new StringBuilder();
  private final Set<Object> open = new HashSet<>();
  private final @Nullable String indent;
  private final String itemSeparator;
  private final String keySeparator;
  private final Object fallback;
  private final boolean sortsKeys;
  private final boolean skipsKeys;
  private final boolean asciiOnly;
  private final boolean allowsNan;

  JsonWriter(Arguments options) {
    options.allowKeywords(
        "indent",
        "separators",
        "default",
        "sort_keys",
        "skipkeys",
        "ensure_ascii",
        "allow_nan",
        "check_circular");
    Object step = options.keyword("indent", NONE);
    indent =
        step == NONE
            ? null
            : step instanceof String text ? text : " ".repeat(Math.max(Ints.toInt(step), 0));
    Object separators = options.keyword("separators", NONE);
    Object[] pair =
        separators == NONE
            ? new Object[] {indent == null ? ", " : ",", ": "}
            : Ops.unpack(separators, 2);
    itemSeparator = Strings.from(pair[0]);
    keySeparator = Strings.from(pair[1]);
    fallback = options.keyword("default", NONE);
    sortsKeys = Ops.truth(options.keyword("sort_keys", false));
    skipsKeys = Ops.truth(options.keyword("skipkeys", false));
    asciiOnly = Ops.truth(options.keyword("ensure_ascii", true));
    allowsNan = Ops.truth(options.keyword("allow_nan", true));
  }

  String write(Object value) {
    append(value, 0);
    return out.toString();
  }

  private void append(Object given, int depth) {
    Object value = Derived.unwrap(given);
    if (value instanceof String text) {
      quote(text);
      return;
    }
    if (isLiteral(value)) {
      out.append(literal(value));
      return;
    }
    if (!open.add(value)) {
      throw Errors.valueError("Circular reference detected");
    }
    if (value instanceof JacSequence items) {
      enclose("[]", items.asList(), depth, item -> append(item, depth + 1));
    } else if (value instanceof JacDict dict) {
      enclose(
          "{}",
          keys(dict),
          depth,
          key -> entry(Derived.unwrap(key), Ops.getItem(dict, key), depth + 1));
    } else if (fallback != NONE) {
      append(Calls.call1(fallback, given), depth);
    } else {
      throw Errors.typeError(
          "Object of type " + Types.of(given).name() + " is not JSON serializable");
    }
    open.remove(value);
  }

  private List<Object> keys(JacDict dict) {
    List<Object> keys =
        sortsKeys ? Sorting.sort(JacList.from(dict), NONE, false).asList() : dict.keys();
    return skipsKeys ? keys.stream().filter(key -> isKey(Derived.unwrap(key))).toList() : keys;
  }

  private void entry(Object key, Object value, int depth) {
    if (!isKey(key)) {
      throw Errors.typeError(
          "keys must be str, int, float, bool or None, not " + Types.nameOf(key));
    }
    quote(key instanceof String text ? text : literal(key));
    out.append(keySeparator);
    append(value, depth);
  }

  private void enclose(
      String brackets, List<Object> items, int depth, Consumer<Object> appendItem) {
    out.append(brackets.charAt(0));
    for (int i = 0; i < items.size(); i++) {
      out.append(i == 0 ? "" : itemSeparator);
      newLine(depth + 1);
      appendItem.accept(items.get(i));
    }
    if (!items.isEmpty()) {
      newLine(depth);
    }
    out.append(brackets.charAt(1));
  }

  private void newLine(int depth) {
    if (indent != null) {
      out.append('\n').repeat(indent, depth);
    }
  }

  private static boolean isKey(Object value) {
    return value instanceof String || isLiteral(value);
  }

  private static boolean isLiteral(Object value) {
    return value == NONE || Numbers.isNumber(value);
  }

  private String literal(Object value) {
    if (value instanceof Double real && !Double.isFinite(real) && !allowsNan) {
      throw Errors.valueError(
          "Out of range float values are not JSON compliant: " + Text.repr(value));
    }
    return value == NONE
        ? "null"
        : value instanceof Double real && Double.isFinite(real)
            ? Text.repr(real)
            : value.toString();
  }

  private void quote(String text) {
    out.append('"');
    for (int i = 0; i < text.length(); i++) {
      char c = text.charAt(i);
      int shortForm = c < ' ' || c == '"' || c == '\\' ? JsonReader.ESCAPED.indexOf(c) : -1;
      if (shortForm >= 0) {
        out.append('\\').append(JsonReader.ESCAPE_LETTERS.charAt(shortForm));
      } else if (c < ' ' || (asciiOnly && c > '~')) {
        out.append("\\u").append(HexFormat.of().toHexDigits(c));
      } else {
        out.append(c);
      }
    }
    out.append('"');
  }
}
