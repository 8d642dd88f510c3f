package dev.strider.lang.link;

import dev.strider.lang.stdlib.Environment;
import java.nio.file.Path;
import java.util.Collections;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** The globals of one module, and its place in the program. */
public final class Namespace {
  private final Environment environment;
  private final Importer importer;
  private final Path folder;
  private final String storedPrefix;
  private final Map<String, Global> globals = new ConcurrentHashMap<>();
  private final Set<String> assigned = Collections.synchronizedSet(new LinkedHashSet<>());
  private String moduleName = "__main__";

  /**
   * Makes an empty namespace.
   *
   * @param folder where the module's relative imports start
   * @param storedPrefix what precedes the stored name of each of its archetypes
   */
  public Namespace(Environment environment, Importer importer, Path folder, String storedPrefix) {
    this.environment = environment;
    this.importer = importer;
    this.folder = folder;
    this.storedPrefix = storedPrefix;
  }

  public Environment environment() {
    return environment;
  }

  public Path folder() {
    return folder;
  }

  public Global global(String name) {
    return globals.computeIfAbsent(name, _ -> new Global(this, name));
  }

  /** The value of a global, or null. Builtins do not count. */
  public @Nullable Object find(String name) {
    Global global = globals.get(name);
    return global == null ? null : global.find();
  }

  /** The names that have a value, in the order they first got one. */
  public List<String> names() {
    return List.copyOf(assigned).stream().filter(name -> find(name) != null).toList();
  }

  /** Notes that a global may come to hold another value than its first. */
  public void expectRebinding(String name) {
    global(name).expectRebinding();
  }

  /** Names the module just before its top level runs, and gives the value that stands for it. */
  public SourceModule open(String name) {
    moduleName = name;
    global("__name__").set(name);
    return new SourceModule(name, this);
  }

  public boolean isNamed(String name) {
    return moduleName.equals(name);
  }

  String moduleName() {
    return moduleName;
  }

  String storedName(String qualifiedName) {
    return storedPrefix + qualifiedName.replace(".<locals>", "");
  }

  List<String> mentioned() {
    return List.copyOf(globals.keySet());
  }

  Importer importer() {
    return importer;
  }

  void list(String name) {
    assigned.add(name);
  }
}
