package dev.strider.lang.link;

import dev.strider.lang.value.Errors;
import dev.strider.lang.value.JacModule;

/** Carries out {@code import} and {@code include}. */
public final class Imports {
  private Imports() {}

  public static Object module(Namespace importer, String path) {
    return importer.importer().load(importer, path);
  }

  /** One name of {@code import from}. */
  public static Object member(Object module, Namespace importer, String name) {
    JacModule parent = (JacModule) module;
    Object value = parent.find(name);
    if (value == null) {
      value = importer.importer().loadChild(parent, name);
    }
    if (value == null) {
      throw Errors.importError("cannot import name '%s' from '%s'".formatted(name, parent.name()));
    }
    return value;
  }

  /** Imports a name into a global, which is then as portable as the one that it came from. */
  public static void memberInto(Object module, Namespace importer, String name, Global target) {
    if (module instanceof SourceModule source && source.find(name) != null) {
      target.copy(source.namespace().global(name));
    } else {
      target.define(member(module, importer, name));
    }
  }

  /**
   * Copies the names that do not start with an underscore. A module written in Java cannot list its
   * names, so it is asked for each one that the importer mentions.
   */
  public static void include(Object module, Namespace importer) {
    JacModule included = (JacModule) module;
    for (String name : module instanceof SourceModule ? included.names() : importer.mentioned()) {
      if (!name.startsWith("_") && included.find(name) != null) {
        memberInto(module, importer, name, importer.global(name));
      }
    }
  }
}
