package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CharsetEncoder;
import java.nio.charset.CoderResult;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.Locale;

/** An encoding, with what to do about text or bytes that do not fit it. */
public record Codec(String name, Charset charset, String errors) {
  /** Takes the two optional arguments that Python's functions have for these. */
  public static Codec of(Object encoding, Object errors) {
    String given = encoding == NONE ? "utf-8" : Strings.from(encoding);
    String name = given.toLowerCase(Locale.ROOT).replace('_', '-');
    String handling = errors == NONE ? "strict" : Strings.from(errors);
    try {
      return switch (name) {
        case "utf-8", "utf8" -> new Codec("utf-8", StandardCharsets.UTF_8, handling);
        case "latin-1", "latin1", "iso-8859-1" ->
            new Codec("latin-1", StandardCharsets.ISO_8859_1, handling);
        case "utf-16" -> new Codec(name, Charset.forName("x-UTF-16LE-BOM"), handling);
        case "utf-32" -> new Codec(name, Charset.forName("X-UTF-32LE-BOM"), handling);
        default -> new Codec(name, Charset.forName(name.replaceFirst("-([lb]e)$", "$1")), handling);
      };
    } catch (IllegalArgumentException unknown) {
      throw Errors.of(ExceptionTypes.LOOKUP_ERROR, "unknown encoding: " + given);
    }
  }

  public byte[] encode(String text) {
    CharsetEncoder encoder = charset.newEncoder();
    CharBuffer in = CharBuffer.wrap(text);
    ByteBuffer out = ByteBuffer.allocate(((int) encoder.maxBytesPerChar()) * (text.length() + 1));
    for (CoderResult result = encoder.encode(in, out, true);
        result.isError();
        result = encoder.encode(in, out, true)) {
      int codePoint = text.codePointAt(in.position());
      byte[] substitute = substitute(codePoint, text, in.position()).getBytes(charset);
      out = ByteBuffer.allocate(out.capacity() + substitute.length).put(out.flip()).put(substitute);
      in.position(in.position() + result.length());
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  private String substitute(int codePoint, String text, int at) {
    return switch (errors) {
      case "ignore" -> "";
      case "replace" -> "?";
      case "backslashreplace" -> Quoting.escape(codePoint);
      case "xmlcharrefreplace" -> "&#" + codePoint + ";";
      default ->
          throw failure(
              ExceptionTypes.UNICODE_ENCODE_ERROR,
              "encode character '%s' in position %d"
                  .formatted(Quoting.escape(codePoint), text.codePointCount(0, at)),
              name.startsWith("utf") ? "surrogates not allowed" : outOfRange());
    };
  }

  public String decode(byte[] bytes) {
    CharsetDecoder decoder = charset.newDecoder();
    ByteBuffer in = ByteBuffer.wrap(bytes);
    CharBuffer out =
        CharBuffer.allocate(bytes.length * (errors.equals("backslashreplace") ? 4 : 1) + 1);
    for (CoderResult result = decoder.decode(in, out, true);
        result.isError();
        result = decoder.decode(in, out, true)) {
      out.put(substitute(bytes, in.position(), result.length()));
      in.position(in.position() + result.length());
    }
    return out.flip().toString();
  }

  private String substitute(byte[] bytes, int at, int count) {
    return switch (errors) {
      case "ignore" -> "";
      case "replace" -> "\ufffd";
      case "backslashreplace" -> HexFormat.of().withPrefix("\\x").formatHex(bytes, at, at + count);
      default ->
          throw failure(
              ExceptionTypes.UNICODE_DECODE_ERROR,
              count == 1
                  ? "decode byte 0x%02x in position %d".formatted(bytes[at], at)
                  : "decode bytes in position %d-%d".formatted(at, at + count - 1),
              whyUndecodable(bytes, at, count));
    };
  }

  private String whyUndecodable(byte[] bytes, int at, int count) {
    if (!name.startsWith("utf")) {
      return outOfRange();
    }
    int first = Byte.toUnsignedInt(bytes[at]);
    return first < 0xc2 || first > 0xf4
        ? "invalid start byte"
        : at + count == bytes.length ? "unexpected end of data" : "invalid continuation byte";
  }

  private String outOfRange() {
    return switch (name) {
      case "ascii" -> "ordinal not in range(128)";
      case "latin-1" -> "ordinal not in range(256)";
      default -> "character maps to <undefined>";
    };
  }

  private JacException failure(JacType type, String action, String reason) {
    return errors.equals("strict")
        ? Errors.of(type, "'" + name + "' codec can't " + action + ": " + reason)
        : Errors.of(ExceptionTypes.LOOKUP_ERROR, "unknown error handler name '" + errors + "'");
  }
}
