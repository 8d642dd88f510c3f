package dev.strider.lang.stdlib;

import dev.strider.engine.runtime.Session;
import dev.strider.engine.value.ValueModel;
import dev.strider.lang.builtin.Builtins;
import dev.strider.lang.stdlib.asyncio.AsyncioModule;
import dev.strider.lang.stdlib.datetime.DateTimeModule;
import dev.strider.lang.value.JacModule;
import dev.strider.lang.value.NativeModule;
import dev.strider.lang.value.TypeRegistry;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What one program finds around it: the builtins, the standard modules and its own types. */
public final class Environment {
  private final List<String> argv;
  private final TypeRegistry types = new TypeRegistry();
  private final ValueModel values = new JacValueModel(this);
  private final NativeModule builtins = new NativeModule("builtins", Builtins::make);
  private final Map<String, Supplier<JacModule>> addedModules = new ConcurrentHashMap<>();
  private final Map<String, JacModule> loaded = new ConcurrentHashMap<>();

  public Environment(List<String> argv) {
    this.argv = List.copyOf(argv);
  }

  public TypeRegistry types() {
    return types;
  }

  public ValueModel values() {
    return values;
  }

  /** The builtin of this name, or null. */
  public @Nullable Object builtin(String name) {
    return builtins.find(name);
  }

  public void addBuiltin(String name, Object value) {
    builtins.assign(name, value);
  }

  public void addModule(String name, Supplier<JacModule> module) {
    addedModules.put(name, module);
  }

  /** The standard or added module of this dotted name, or null. */
  public @Nullable JacModule module(String name) {
    JacModule module = loaded.get(name);
    if (module != null) {
      return module;
    }
    Session.requireHome();
    Supplier<JacModule> added = addedModules.get(name);
    JacModule fresh = added != null ? added.get() : standardModule(name);
    return fresh == null
        ? null
        : Objects.requireNonNullElse(loaded.putIfAbsent(name, fresh), fresh);
  }

  private @Nullable JacModule standardModule(String name) {
    if (name.equals("builtins")) {
      return builtins;
    }
    NativeModule.Contents contents =
        switch (name) {
          case "asyncio" -> AsyncioModule::make;
          case "datetime" -> DateTimeModule::make;
          case "enum" -> EnumModule::make;
          case "http" -> new HttpModule(types);
          case "itertools" -> ItertoolsModule::make;
          case "json" -> JsonModule::make;
          case "math" -> MathModule::make;
          case "os" -> new OsModule(this);
          case "os.path" -> PathModule::make;
          case "random" -> new RandomModule();
          case "string" -> StringModule::make;
          case "sys" -> new SysModule(argv);
          case "time" -> TimeModule::make;
          case "typing" -> TypingModule::make;
          case "uuid" -> UuidValue::makeModuleAttribute;
          default -> null;
        };
    return contents == null ? null : new NativeModule(name, contents);
  }
}
