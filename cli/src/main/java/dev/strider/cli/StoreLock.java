package dev.strider.cli;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.StandardOpenOption.CREATE;
import static java.nio.file.StandardOpenOption.READ;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.channels.FileLock;
import java.nio.file.AccessDeniedException;
import java.time.Duration;
import java.util.concurrent.locks.LockSupport;

/**
 * Keeps two clusters off one store, with locks that the system drops when their process dies.
 *
 * <p>The process that starts a cluster locks one byte of the lock file alone, and writes its pid
 * there. Its member processes share a lock on another byte. A new owner waits for that one too,
 * because members outlive a killed owner by a moment.
 */
final class StoreLock implements AutoCloseable {
  private static final long OWNER_BYTE = 0;
  private static final long MEMBERS_BYTE = 1;
  private static final Duration ORPHAN_PATIENCE = Duration.ofSeconds(45);
  private static final Duration ORPHAN_POLL = Duration.ofMillis(20);

  private interface Claim {
    void make(StoreLock lock) throws IOException;
  }

  private final DataFiles files;
  private final FileChannel channel;

  private StoreLock(DataFiles files) throws IOException {
    this.files = files;
    this.channel = FileChannel.open(files.lock(), CREATE, READ, WRITE);
  }

  static StoreLock asOwner(DataFiles files) {
    return take(files, StoreLock::own);
  }

  static StoreLock asMember(DataFiles files) {
    return take(files, lock -> lock.channel.lock(MEMBERS_BYTE, 1, true));
  }

  @Override
  public void close() throws IOException {
    channel.close();
  }

  private static StoreLock take(DataFiles files, Claim claim) {
    try {
      StoreLock lock = new StoreLock(files);
      try {
        claim.make(lock);
        return lock;
      } catch (IOException | Failure e) {
        lock.close();
        throw e;
      }
    } catch (IOException e) {
      String cause = e instanceof AccessDeniedException ? "it is not writable" : e.getMessage();
      throw new Failure("cannot lock " + files.lock() + ": " + cause);
    }
  }

  private void own() throws IOException {
    if (channel.tryLock(OWNER_BYTE, 1, false) == null) {
      throw new Failure(files.store() + " is in use by " + owner() + "; stop it first");
    }
    channel.truncate(0);
    channel.write(US_ASCII.encode(ProcessHandle.current().pid() + "\n"), 0);
    awaitOrphans();
  }

  private String owner() throws IOException {
    ByteBuffer bytes = ByteBuffer.allocate(32);
    channel.read(bytes, 0);
    String pid = US_ASCII.decode(bytes.flip()).toString().strip();
    return pid.isEmpty() ? "another process" : "process " + pid;
  }

  private void awaitOrphans() throws IOException {
    long deadline = System.nanoTime() + ORPHAN_PATIENCE.toNanos();
    while (System.nanoTime() - deadline < 0) {
      try (FileLock noMembers = channel.tryLock(MEMBERS_BYTE, 1, false)) {
        if (noMembers != null) {
          return;
        }
      }
      LockSupport.parkNanos(ORPHAN_POLL.toNanos());
    }
    throw new Failure(files.store() + " is still in use by members of an earlier 'strider start'");
  }
}
