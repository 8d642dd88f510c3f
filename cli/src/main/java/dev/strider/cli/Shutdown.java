package dev.strider.cli;

import java.time.Duration;
import java.util.Deque;
import java.util.concurrent.ConcurrentLinkedDeque;
import org.slf4j.LoggerFactory;

/** Closes what the process has opened, newest first, whether it ends by itself or by a signal. */
final class Shutdown {
  /** All that was committed is already on disk, so a close that hangs can be abandoned. */
  private static final Duration PATIENCE = Duration.ofSeconds(40);

  private static final Deque<AutoCloseable> RESOURCES = new ConcurrentLinkedDeque<>();

  private static volatile boolean begun;

  static {
    Runtime.getRuntime().addShutdownHook(new Thread(Shutdown::run, "strider-shutdown"));
  }

  private Shutdown() {}

  static void register(AutoCloseable resource) {
    RESOURCES.push(resource);
  }

  static boolean hasBegun() {
    return begun;
  }

  private static void run() {
    begun = true;
    try {
      Thread.ofPlatform().name("strider-closer").start(Shutdown::closeAll).join(PATIENCE);
    } catch (InterruptedException _) {
      Thread.currentThread().interrupt();
    }
  }

  private static void closeAll() {
    for (AutoCloseable next = RESOURCES.poll(); next != null; next = RESOURCES.poll()) {
      try {
        next.close();
      } catch (Exception e) {
        LoggerFactory.getLogger(Shutdown.class).warn("While stopping: {}", e.toString());
      }
    }
  }
}
