package dev.strider.deploy;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.util.stream.IntStream;

final class Ports {
  private Ports() {}

  /** The first of some free ports in a row, below the range that the system hands out unasked. */
  static int freeRun(int length) {
    int start = 20_000 + (int) (ProcessHandle.current().pid() % 1000) * 10;
    return IntStream.range(start, 32_000)
        .filter(first -> IntStream.range(first, first + length).allMatch(Ports::isFree))
        .findFirst()
        .orElseThrow();
  }

  static ServerSocket occupy(int port) throws IOException {
    return new ServerSocket(port, 1, InetAddress.getLoopbackAddress());
  }

  static boolean isFree(int port) {
    try (ServerSocket _ = occupy(port)) {
      return true;
    } catch (IOException _) {
      return false;
    }
  }
}
