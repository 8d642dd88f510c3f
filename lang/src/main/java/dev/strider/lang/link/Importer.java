package dev.strider.lang.link;

import dev.strider.lang.value.JacModule;
import org.jspecify.annotations.Nullable;

/** Finds the modules of one program, and runs each the first time that it is asked for. */
public interface Importer {
  /** The module at a dotted path, which starts with dots if it is relative to the importer. */
  JacModule load(Namespace importer, String path);

  /** The module of this name inside a package, or null if there is none. */
  @Nullable JacModule loadChild(JacModule parent, String name);
}
