package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.io.ByteArrayOutputStream;
import java.util.HexFormat;
import java.util.Objects;
import java.util.function.IntUnaryOperator;
import org.jspecify.annotations.Nullable;

/** The members of {@code bytes} and {@code bytearray}. Most are those of a string or a list. */
final class BytesMethods {
  /** Bytes from 0x80 up become private-use characters, which have no case and are no spaces. */
  private static final int OPAQUE = 0xe000;

  private BytesMethods() {}

  static @Nullable Object member(JacType type, String name) {
    Member<JacBytes> member = new Member<>(type, JacBytes.class, name);
    boolean mutable = type == Types.BYTE_ARRAY;
    return switch (name) {
      case JacType.CONSTRUCTOR ->
          Builtin.of(
              type.name(),
              "source? encoding? errors?",
              (source, encoding, errors) ->
                  new JacBytes(construct(source, encoding, errors), mutable));
      case "decode" ->
          member.method(
              "encoding? errors?",
              (self, encoding, errors) -> Codec.of(encoding, errors).decode(self.toArray()));
      case "hex" ->
          member.method(
              "sep?",
              (self, separator) ->
                  HexFormat.ofDelimiter(separator == NONE ? "" : Strings.from(separator))
                      .formatHex(self.toArray()));
      case "fromhex" ->
          Builtin.of(
              type.name() + ".fromhex",
              "string",
              text -> new JacBytes(fromHex(Strings.from(text)), mutable));
      case "join" ->
          member.method(
              "iterable",
              (self, parts) ->
                  self.like(
                      String.join(
                          self.asText(),
                          JacList.from(parts).asList().stream()
                              .map(part -> JacBytes.from(part).asText())
                              .toList())));
      case "find",
          "rfind",
          "index",
          "rindex",
          "count",
          "startswith",
          "endswith",
          "replace",
          "removeprefix",
          "removesuffix",
          "split",
          "rsplit",
          "splitlines",
          "partition",
          "rpartition",
          "strip",
          "lstrip",
          "rstrip",
          "center",
          "ljust",
          "rjust",
          "zfill",
          "expandtabs",
          "lower",
          "upper",
          "swapcase",
          "capitalize",
          "title",
          "isalpha",
          "isalnum",
          "isdigit",
          "isspace",
          "isascii",
          "islower",
          "isupper",
          "istitle" ->
          member.variadic((self, arguments) -> likeString(self, name, arguments));
      default -> mutable ? mutator(type, member, name) : ProtocolMethods.ofSequence(type, name);
    };
  }

  private static @Nullable Object mutator(JacType type, Member<JacBytes> member, String name) {
    return switch (name) {
      case "append" -> member.action("item", (self, item) -> self.append(JacBytes.toByte(item)));
      case "extend" ->
          member.action("iterable", (self, items) -> self.append(JacBytes.collect(items)));
      case "copy" -> member.method(self -> JacBytes.mutable(self.toArray()));
      case "insert", "pop", "remove", "reverse", "clear" ->
          member.variadic(
              (self, arguments) ->
                  self.asList(list -> arguments.passTo(Attributes.get(list, name))));
      default -> ProtocolMethods.ofMutable(type, name);
    };
  }

  private static byte[] construct(Object source, Object encoding, Object errors) {
    if (Derived.unwrap(source) instanceof String text) {
      if (encoding == NONE) {
        throw Errors.typeError("string argument without an encoding");
      }
      return Codec.of(encoding, errors).encode(text);
    }
    if (Ints.isInt(source)) {
      if (Ints.clamp(source) < 0) {
        throw Errors.valueError("negative count");
      }
      return new byte[JacSlice.repeatedLength(1, source)];
    }
    Object converted =
        Objects.requireNonNullElse(
            SpecialMethods.call(source, "__bytes__"), source == NONE ? JacTuple.EMPTY : source);
    if (!Ops.isIterable(converted)) {
      throw Errors.typeError("cannot convert " + Types.quotedName(source) + " object to bytes");
    }
    return JacBytes.collect(converted);
  }

  private static byte[] fromHex(String text) {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    int at = 0;
    while (at < text.length()) {
      if (Characters.isSpace(text.charAt(at))) {
        at++;
      } else {
        bytes.write(hexDigit(text, at) << 4 | hexDigit(text, at + 1));
        at += 2;
      }
    }
    return bytes.toByteArray();
  }

  private static int hexDigit(String text, int at) {
    if (at == text.length() || !HexFormat.isHexDigit(text.charAt(at))) {
      throw Errors.valueError("non-hexadecimal number found in fromhex() arg at position " + at);
    }
    return HexFormat.fromHexDigit(text.charAt(at));
  }

  private static Object likeString(JacBytes self, String method, Arguments arguments) {
    boolean searches =
        method.endsWith("find") || method.endsWith("index") || method.equals("count");
    CallBuilder call = new CallBuilder();
    for (int i = 0; i < arguments.size(); i++) {
      Object argument = arguments.get(i);
      call.add(
          toText(
              searches && i == 0 && Ints.isInt(argument)
                  ? JacBytes.of(new byte[] {JacBytes.toByte(argument)})
                  : argument));
    }
    arguments.keywords().forEach((keyword, value) -> call.keyword((String) keyword, toText(value)));
    return toBytes(call.call(Attributes.get(toText(self), method)), self);
  }

  private static Object toText(Object value) {
    return switch (value) {
      case JacBytes bytes -> recode(bytes.asText(), c -> c < 0x80 ? c : OPAQUE + c);
      case JacTuple tuple ->
          JacTuple.of(tuple.asList().stream().map(BytesMethods::toText).toArray());
      case String _ -> JacBytes.from(value);
      default -> value;
    };
  }

  private static Object toBytes(Object value, JacBytes model) {
    return switch (value) {
      case String text -> model.like(recode(text, c -> c & 0xff));
      case JacSequence items ->
          items.like(items.asList().stream().map(item -> toBytes(item, model)).toArray());
      default -> value;
    };
  }

  private static String recode(String text, IntUnaryOperator change) {
    return new String(text.chars().map(change).toArray(), 0, text.length());
  }
}
