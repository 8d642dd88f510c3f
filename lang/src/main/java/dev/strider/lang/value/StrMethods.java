package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.util.List;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** The members of {@code str}. */
final class StrMethods {
  private StrMethods() {}

  static @Nullable Object member(JacType type, String name) {
    Member<String> member = new Member<>(type, String.class, name);
    return switch (name) {
      case JacType.CONSTRUCTOR -> Builtin.variadic("str", StrMethods::construct);
      case "join" -> member.method("iterable", StrMethods::join);
      case "format" ->
          member.variadic(
              (self, arguments) ->
                  new BraceFormat(arguments.positional(), arguments.keywords()).apply(self));
      case "format_map" ->
          member.method(
              "mapping", (self, mapping) -> new BraceFormat(List.of(), mapping).apply(self));
      case "encode" ->
          member.method(
              "encoding? errors?",
              (self, encoding, errors) -> JacBytes.of(Codec.of(encoding, errors).encode(self)));
      case "translate" -> member.method("table", StrMethods::translate);
      case "maketrans" -> Builtin.of("str.maketrans", "x y? z?", StrMethods::translationTable);
      case "replace" -> member.method("old new count?", StringSearch::replace);
      case "find", "rfind", "index", "rindex" ->
          member.method(
              "sub start? end?",
              (self, part, start, end) ->
                  StringSearch.find(name, self, Strings.from(part), start, end));
      case "count" -> member.method("sub start? end?", StringSearch::count);
      case "startswith", "endswith" ->
          member.method(
              "affix start? end?",
              (self, affix, start, end) -> StringSearch.hasAffix(name, self, affix, start, end));
      case "removeprefix" ->
          member.method(
              "prefix",
              (self, prefix) ->
                  self.startsWith(Strings.from(prefix))
                      ? self.substring(Strings.from(prefix).length())
                      : self);
      case "removesuffix" ->
          member.method(
              "suffix",
              (self, suffix) ->
                  self.endsWith(Strings.from(suffix))
                      ? self.substring(0, self.length() - Strings.from(suffix).length())
                      : self);
      case "split" -> member.method("sep? maxsplit?", StringSplits::split);
      case "rsplit" -> member.method("sep? maxsplit?", StringSplits::splitFromRight);
      case "splitlines" ->
          member.method(
              "keepends?", (self, keepEnds) -> StringSplits.lines(self, Ops.truth(keepEnds)));
      case "partition" ->
          member.method("sep", (self, separator) -> StringSplits.partition(self, separator, false));
      case "rpartition" ->
          member.method("sep", (self, separator) -> StringSplits.partition(self, separator, true));
      case "strip" ->
          member.method(
              "chars?", (self, chars) -> StringSplits.strip(self, among(chars, name), true, true));
      case "lstrip" ->
          member.method(
              "chars?", (self, chars) -> StringSplits.strip(self, among(chars, name), true, false));
      case "rstrip" ->
          member.method(
              "chars?", (self, chars) -> StringSplits.strip(self, among(chars, name), false, true));
      case "center", "ljust", "rjust" ->
          member.method(
              "width fillchar?",
              (self, width, fill) -> justify(name, self, Ints.toInt(width), fill));
      case "zfill" -> member.method("width", (self, width) -> zeroFill(self, Ints.toInt(width)));
      case "expandtabs" ->
          member.method(
              "tabsize?", (self, size) -> expandTabs(self, size == NONE ? 8 : Ints.toInt(size)));
      case "__mod__" -> ProtocolMethods.ofNumber(type, name);
      default ->
          name.startsWith("__")
              ? ProtocolMethods.ofSequence(type, name)
              : StringCases.member(member, name);
    };
  }

  private static Object construct(Arguments arguments) {
    if (arguments.size() == 1
        && arguments.keyword("encoding") == null
        && arguments.keyword("errors") == null) {
      return Text.str(arguments.allowKeywords().get(0));
    }
    Object[] bound = arguments.bind("object? encoding? errors?");
    if (bound[1] == NONE && bound[2] == NONE) {
      return arguments.size() == 0 && bound[0] == NONE ? "" : Text.str(bound[0]);
    }
    return Codec.of(bound[1], bound[2]).decode(JacBytes.from(bound[0]).toArray());
  }

  private static String join(String separator, Object iterable) {
    if (!Ops.isIterable(iterable)) {
      throw Errors.typeError("can only join an iterable");
    }
    JacSequence items =
        iterable instanceof JacSequence sequence ? sequence : JacList.from(iterable);
    String[] parts = new String[items.size()];
    for (int i = 0; i < parts.length; i++) {
      if (!(Derived.unwrap(items.get(i)) instanceof String part)) {
        throw Errors.typeError(
            "sequence item "
                + i
                + ": expected str instance, "
                + Types.nameOf(items.get(i))
                + " found");
      }
      parts[i] = part;
    }
    return String.join(separator, parts);
  }

  private static IntPredicate among(Object chars, String method) {
    if (chars == NONE) {
      return Characters::isSpace;
    }
    if (Derived.unwrap(chars) instanceof String set) {
      return c -> set.indexOf(c) >= 0;
    }
    throw Errors.typeError(method + " arg must be None or str");
  }

  private static String justify(String method, String text, int width, Object fill) {
    String filler = fill == NONE ? " " : Strings.from(fill);
    if (Strings.length(filler) != 1) {
      throw Errors.typeError("The fill character must be exactly one character long");
    }
    int missing = Math.max(width - Strings.length(text), 0);
    int before =
        switch (method) {
          case "ljust" -> 0;
          case "rjust" -> missing;
          default -> width % 2 == 0 ? missing / 2 : (missing + 1) / 2;
        };
    return filler.repeat(before) + text + filler.repeat(missing - before);
  }

  private static String zeroFill(String text, int width) {
    int sign = text.startsWith("-") || text.startsWith("+") ? 1 : 0;
    return text.substring(0, sign)
        + "0".repeat(Math.max(width - Strings.length(text), 0))
        + text.substring(sign);
  }

  private static String expandTabs(String text, int size) {
    StringBuilder expanded = new StringBuilder();
    int column = 0;
    for (int c : text.codePoints().toArray()) {
      int width = c != '\t' ? 1 : size > 0 ? size - column % size : 0;
      expanded.repeat(c == '\t' ? ' ' : c, width);
      column = c == '\n' || c == '\r' ? 0 : column + width;
    }
    return expanded.toString();
  }

  private static String translate(String text, Object table) {
    StringBuilder translated = new StringBuilder();
    for (int c : text.codePoints().toArray()) {
      Object replacement =
          table instanceof JacDict dict
              ? dict.get((long) c)
              : Errors.until(ExceptionTypes.LOOKUP_ERROR, () -> Ops.getItem(table, (long) c));
      if (replacement != NONE) {
        translated.append(
            replacement == null
                ? Strings.of(c)
                : replacement instanceof String part ? part : FormatSpec.character(replacement));
      }
    }
    return translated.toString();
  }

  private static Object translationTable(Object from, Object to, Object deleted) {
    JacDict table = new JacDict();
    if (to == NONE) {
      if (!(from instanceof JacDict given)) {
        throw Errors.typeError("if you give only one argument to maketrans it must be a dict");
      }
      given.forEach(
          (key, value) -> table.put(key instanceof String text ? onlyCodePoint(text) : key, value));
      return table;
    }
    int[] keys = Strings.from(from).codePoints().toArray();
    int[] values = Strings.from(to).codePoints().toArray();
    if (keys.length != values.length) {
      throw Errors.valueError("the first two maketrans arguments must have equal length");
    }
    for (int i = 0; i < keys.length; i++) {
      table.put((long) keys[i], (long) values[i]);
    }
    if (deleted != NONE) {
      Strings.from(deleted).codePoints().forEach(c -> table.put((long) c, NONE));
    }
    return table;
  }

  private static long onlyCodePoint(String key) {
    if (Strings.length(key) != 1) {
      throw Errors.valueError("string keys in translate table must be of length 1");
    }
    return key.codePointAt(0);
  }
}
