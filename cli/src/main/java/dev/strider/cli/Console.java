package dev.strider.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.Semaphore;
import java.util.concurrent.locks.LockSupport;
import org.jspecify.annotations.Nullable;

/** The process's output, in UTF-8 whatever the locale. Prints close in time share a write. */
final class Console {
  private static final Duration FLUSH_DELAY = Duration.ofMillis(10);

  private static final OutputStream OUT =
      new BufferedOutputStream(new FileOutputStream(FileDescriptor.out), 1 << 16);
  private static final Semaphore FLUSH_WANTED = new Semaphore(0);

  private static volatile @Nullable String problem;

  private Console() {}

  static void install() {
    System.setOut(afterPrints(FileDescriptor.out));
    System.setErr(afterPrints(FileDescriptor.err));
    Thread.ofPlatform().name("strider-console").daemon().start(Console::flushWhenWanted);
    Shutdown.register(Console::flush);
  }

  /** Prints a program's output. Text that cannot be written is dropped: see {@link #problem}. */
  static void print(String text) {
    try {
      OUT.write(text.getBytes(UTF_8));
    } catch (IOException e) {
      recordProblem(e);
    }
    if (FLUSH_WANTED.availablePermits() == 0) {
      FLUSH_WANTED.release();
    }
  }

  static void flush() {
    try {
      OUT.flush();
    } catch (IOException e) {
      recordProblem(e);
    }
  }

  /** Why output has been lost, if any has. */
  static Optional<String> problem() {
    return Optional.ofNullable(problem);
  }

  private static void recordProblem(IOException cause) {
    problem = "cannot write to standard output: " + cause.getMessage();
  }

  private static void flushWhenWanted() {
    while (true) {
      FLUSH_WANTED.acquireUninterruptibly();
      LockSupport.parkNanos(FLUSH_DELAY.toNanos());
      FLUSH_WANTED.drainPermits();
      flush();
    }
  }

  /** An unbuffered stream whose text never overtakes what was printed before it. */
  private static PrintStream afterPrints(FileDescriptor descriptor) {
    OutputStream ordered =
        new FilterOutputStream(new FileOutputStream(descriptor)) {
          @Override
          public void write(byte[] bytes, int offset, int length) throws IOException {
            Console.flush();
            out.write(bytes, offset, length);
          }
        };
    return new PrintStream(ordered, true, UTF_8);
  }
}
