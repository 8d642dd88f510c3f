package dev.strider.cli;

import dev.strider.persistence.SqliteStore;
import dev.strider.persistence.Store;
import java.nio.file.Path;

/**
 * Where a program's data lies: by its file's name, under the current folder. jaclang keeps {@code
 * NAME.db} in the same place, and no name of ours ends so.
 */
record DataFiles(Path store, Path lock) {
  static DataFiles of(Path program) {
    String stem = String.valueOf(program.getFileName()).replaceFirst("\\.jac$", "");
    Path folder = Path.of(".jac", "data").toAbsolutePath();
    return new DataFiles(
        folder.resolve(stem + ".strider.sqlite"), folder.resolve(stem + ".strider.lock"));
  }

  /** Claims the store for a new cluster, until the process ends. */
  void lockAsOwner() {
    SqliteStore.createFolderOf(store);
    Shutdown.register(StoreLock.asOwner(this));
  }

  /** Shows that this process is a member of the owner's cluster, until it ends. */
  void lockAsMember() {
    Shutdown.register(StoreLock.asMember(this));
  }

  /** Opens the store, until the process ends. */
  Store openStore() {
    Store opened = SqliteStore.open(store);
    Shutdown.register(opened);
    return opened;
  }
}
