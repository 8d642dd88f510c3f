package dev.strider.gateway;

import dev.strider.engine.program.DeclaredType;
import dev.strider.engine.program.Endpoint;
import dev.strider.engine.program.Parameter;
import dev.strider.engine.program.Program;
import dev.strider.engine.runtime.Ability;
import dev.strider.engine.runtime.Archetype;
import dev.strider.engine.runtime.Instance;
import dev.strider.engine.runtime.Node;
import dev.strider.engine.runtime.Walker;
import dev.strider.engine.value.ValueModel;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** A program whose types, walkers and functions a test writes in Java. */
class TinyProgram implements Program {
  enum Access {
    PUBLIC,
    TOKEN
  }

  private final Map<String, Archetype> archetypes = new HashMap<>();
  private final List<Endpoint> endpoints = new ArrayList<>();
  private final ValueModel values = new TinyValues();
  private final Archetype root = type(Archetype.Kind.NODE, "Root");

  static DeclaredType declared(DeclaredType.Simple simple) {
    return new DeclaredType(simple.name().toLowerCase(Locale.ROOT), simple);
  }

  static Parameter required(String name, DeclaredType type) {
    return new Parameter(name, type, null);
  }

  static Parameter optional(String name, DeclaredType type, Object defaultValue) {
    return new Parameter(name, type, () -> defaultValue);
  }

  static Instance make(Archetype type, Object... fields) {
    Instance instance = Instance.create(type);
    for (int slot = 0; slot < fields.length; slot++) {
      instance.set(slot, fields[slot]);
    }
    return instance;
  }

  /** The declared type of an archetype whose fields are these parameters. */
  static DeclaredType structure(Archetype type, List<Parameter> fields) {
    return new DeclaredType(
        type.name(),
        new DeclaredType.Structure(
            type, type::equals, () -> fields, given -> make(type, fill(fields, given).toArray())));
  }

  final Archetype type(Archetype.Kind kind, String name, String... fields) {
    return define(new Type(kind, name, List.of(fields), List.of()));
  }

  /** A walker with one ability, which runs on every node that it enters. */
  final void walker(
      Access access, String name, BiConsumer<Walker, Node> body, Parameter... fields) {
    List<Parameter> parameters = List.of(fields);
    List<String> names = parameters.stream().map(Parameter::name).toList();
    Archetype type = define(new Type(Archetype.Kind.WALKER, name, names, List.of(new Entry(body))));
    endpoints.add(
        new Callable(
            Endpoint.Kind.WALKER,
            name,
            access == Access.PUBLIC,
            parameters,
            arguments -> make(type, arguments.toArray())));
  }

  final void function(
      Access access, String name, Function<List<Object>, Object> body, Parameter... parameters) {
    endpoints.add(
        new Callable(
            Endpoint.Kind.FUNCTION, name, access == Access.PUBLIC, List.of(parameters), body));
  }

  @Override
  public void initialise(boolean asMain) {}

  @Override
  public List<Endpoint> endpoints() {
    return endpoints;
  }

  @Override
  public @Nullable Archetype archetype(String storedName) {
    return archetypes.get(storedName);
  }

  @Override
  public Archetype rootType() {
    return root;
  }

  @Override
  public ValueModel values() {
    return values;
  }

  private Archetype define(Archetype type) {
    archetypes.put(type.storedName(), type);
    return type;
  }

  private static List<Object> fill(List<Parameter> parameters, Map<String, Object> given) {
    return parameters.stream()
        .map(it -> given.containsKey(it.name()) ? given.get(it.name()) : it.defaultValue().get())
        .toList();
  }

  private record Type(Kind kind, String name, List<String> fieldNames, List<Ability> abilities)
      implements Archetype {
    @Override
    public String storedName() {
      return name;
    }

    @Override
    public @Nullable Object defaultValue(int slot) {
      return null;
    }
  }

  private record Entry(BiConsumer<Walker, Node> body) implements Ability {
    @Override
    public Phase phase() {
      return Phase.ENTRY;
    }

    @Override
    public boolean isTyped() {
      return true;
    }

    @Override
    public boolean triggersOn(Archetype other) {
      return other.kind() == Archetype.Kind.NODE;
    }

    @Override
    public void run(Instance self, Instance other) {
      body.accept((Walker) self, (Node) other);
    }
  }

  private record Callable(
      Kind kind,
      String name,
      boolean isPublic,
      List<Parameter> parameters,
      Function<List<Object>, Object> body)
      implements Endpoint {
    @Override
    public DeclaredType returnType() {
      return DeclaredType.ANY;
    }

    @Override
    public Object invoke(Map<String, Object> arguments) {
      return body.apply(fill(parameters, arguments));
    }
  }
}
