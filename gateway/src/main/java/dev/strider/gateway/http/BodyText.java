package dev.strider.gateway.http;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strider.engine.client.InvalidArgumentsException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import org.jspecify.annotations.Nullable;

/**
 * Decodes a JSON body. Jackson could, but it replaces some bytes that are not valid in their
 * encoding, and damaged text must be refused before it is stored.
 */
final class BodyText {
  private static final char BYTE_ORDER_MARK = '\uFEFF';

  private BodyText() {}

  /** What the bytes themselves show beats the declared charset, and UTF-8 is the default. */
  static CharBuffer decode(byte[] body, @Nullable Charset declared) {
    Charset evident = evidentCharset(body);
    Charset charset = evident != null ? evident : declared != null ? declared : UTF_8;
    ByteBuffer bytes = ByteBuffer.wrap(body);
    try {
      CharBuffer text = charset.newDecoder().decode(bytes);
      return text.hasRemaining() && text.get(0) == BYTE_ORDER_MARK ? text.position(1) : text;
    } catch (CharacterCodingException invalid) {
      throw InvalidArgumentsException.of(
          "json_invalid",
          "byte %d of the body is not valid %s: send UTF-8, or name the charset in Content-Type"
              .formatted(bytes.position() + 1, charset));
    }
  }

  /** JSON starts with a byte order mark or an ASCII character, so its first bytes tell. */
  private static @Nullable Charset evidentCharset(byte[] body) {
    if (body.length < 2) {
      return null;
    }
    int first = Byte.toUnsignedInt(body[0]);
    int second = Byte.toUnsignedInt(body[1]);
    if (first == 0xEF && second == 0xBB) {
      return UTF_8;
    }
    if (first == 0 || (first == 0xFE && second == 0xFF)) {
      return second == 0 ? UTF_32BE : UTF_16BE;
    }
    if (second == 0 || (first == 0xFF && second == 0xFE)) {
      return body.length >= 4 && body[2] == 0 && body[3] == 0 ? UTF_32LE : UTF_16LE;
    }
    return null;
  }
}
