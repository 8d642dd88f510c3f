package dev.strider.lang.builtin;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;

/**
 * A position in a file, from which bytes are read through a buffer. Writes go straight to the file,
 * because Python programs often leave it to the collector to close one.
 */
final class ByteCursor {
  private static final int BUFFER_SIZE = 8192;

  private final FileChannel channel;
  private final ByteBuffer buffer = ByteBuffer.allocate(BUFFER_SIZE).limit(0);
  private long position;

  ByteCursor(FileChannel channel) {
    this.channel = channel;
  }

  long position() {
    return position;
  }

  long size() throws IOException {
    return channel.size();
  }

  void seek(long newPosition) {
    position = newPosition;
    buffer.limit(0);
  }

  /** The next byte, or -1 at the end. */
  int peek() throws IOException {
    if (!buffer.hasRemaining()) {
      channel.read(buffer.clear(), position);
      buffer.flip();
    }
    return buffer.hasRemaining() ? Byte.toUnsignedInt(buffer.get(buffer.position())) : -1;
  }

  /** Moves past the byte that {@link #peek} gave. */
  void skip() {
    buffer.position(buffer.position() + 1);
    position++;
  }

  void write(byte[] bytes) throws IOException {
    ByteBuffer source = ByteBuffer.wrap(bytes);
    while (source.hasRemaining()) {
      seek(position + channel.write(source, position));
    }
  }

  void truncate(long size) throws IOException {
    channel.truncate(size);
    seek(position);
  }

  boolean isOpen() {
    return channel.isOpen();
  }

  void close() throws IOException {
    channel.close();
  }
}
