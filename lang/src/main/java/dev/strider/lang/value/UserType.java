package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;
import static java.util.Objects.requireNonNull;

import dev.strider.engine.graph.AccessLevel;
import dev.strider.engine.runtime.Ability;
import dev.strider.engine.runtime.Archetype;
import dev.strider.engine.runtime.Element;
import dev.strider.engine.runtime.Instance;
import dev.strider.engine.runtime.Session;
import java.lang.ref.WeakReference;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * A type that a program defined.
 *
 * <p>Its values are the engine's instances, with a slot for each field and a last one for the dict
 * of attributes added later; unless it derives from an exception or another builtin type.
 */
public sealed class UserType extends JacType implements Archetype permits EnumType {
  private static final String EXTRAS_FIELD = "__dict__";

  /** Its stack trace passes through the declaration. */
  private final Throwable declaration = new Throwable();

  private final Kind kind;
  private final String storedName;
  private final Map<String, Field> ownFields;
  private final Map<String, Ability> namedAbilities = new LinkedHashMap<>();
  private final List<Field> fields;
  private final List<String> fieldNames;
  private final Map<String, Integer> slots = new HashMap<>();
  private final List<Ability> abilities;
  private final @Nullable JacType builtinBase;
  private final Set<String> memberNames = new LinkedHashSet<>();

  /** Weak, because a function that defines a subtype does so at every call. */
  private final List<WeakReference<UserType>> subtypes = new ArrayList<>();

  private @Nullable Construction construction;

  /** What calling the type runs, for as long as the type does not change. */
  private record Construction(
      Lookups lookups, @Nullable Object allocator, @Nullable JacCallable initializer) {}

  UserType(TypeBuilder body, List<JacType> bases) {
    super(body.module, body.qualifiedName, bases, null);
    storedName = body.storedName;
    ownFields = new LinkedHashMap<>(body.fields);
    kind = kindOf(body.form, bases);
    builtinBase = findBuiltinBase();
    if (builtinBase != null && kind != Kind.OBJECT) {
      throw Errors.typeError(
          name() + " is part of the graph, so it cannot derive from " + builtinBase.name());
    }

    Map<String, Field> allFields = new LinkedHashMap<>();
    for (JacType type : mro().reversed()) {
      if (type instanceof UserType user) {
        allFields.putAll(user.ownFields);
      }
    }
    fields = List.copyOf(allFields.values());
    abilities = mergeAbilities(body, bases);
    List<String> names = new ArrayList<>(allFields.keySet());
    for (String name : names) {
      slots.put(name, slots.size());
    }
    names.add(EXTRAS_FIELD);
    fieldNames = List.copyOf(names);
    declareMembers(body);
  }

  /** As in jaclang, abilities come from the first base alone, and entries never replace exits. */
  private List<Ability> mergeAbilities(TypeBuilder body, List<JacType> bases) {
    for (JacType base : bases) {
      if (base instanceof UserType user && user.kind == kind) {
        namedAbilities.putAll(user.namedAbilities);
        break;
      }
    }
    body.abilities.forEach((name, it) -> namedAbilities.put(it.phase() + " " + name, it));
    return List.copyOf(namedAbilities.values());
  }

  private static Kind kindOf(TypeBuilder.Form form, List<JacType> bases) {
    Kind kind =
        switch (form) {
          case NODE -> Kind.NODE;
          case EDGE -> Kind.EDGE;
          case WALKER -> Kind.WALKER;
          case CLASS, OBJECT, ENUM -> Kind.OBJECT;
        };
    for (JacType base : bases) {
      if (kind == Kind.OBJECT && base instanceof UserType user) {
        kind = user.kind;
      }
    }
    return kind;
  }

  /** The builtin type whose values those of this type stand on. Mere markers do not count. */
  private @Nullable JacType findBuiltinBase() {
    for (JacType type : mro()) {
      if (type != Types.OBJECT
          && type.declared(CONSTRUCTOR) != null
          && !type.isSubtypeOf(EnumType.ENUM)) {
        return type;
      }
    }
    return null;
  }

  private void declareMembers(TypeBuilder body) {
    declareConstant("__doc__", body.doc);
    declareConstant("__module__", body.module);
    for (Field field : ownFields.values()) {
      if (field.constant() != null) {
        declareConstant(field.name(), field.constant());
      }
    }
    if (body.form != TypeBuilder.Form.CLASS && body.form != TypeBuilder.Form.ENUM) {
      FieldInitializer initializer = new FieldInitializer(qualifiedName(), fields);
      declareConstant("__init__", initializer);
      declareConstant("__repr__", new FieldPrinter(qualifiedName(), fields));
      declareConstant("__match_args__", initializer.parameterNames());
    }
    if (body.members.containsKey("__eq__")) {
      declareConstant("__hash__", NONE);
    }
    for (Map.Entry<String, Object> member : body.members.entrySet()) {
      declare(member.getKey(), member.getValue(), !Sharing.isDefinition(member.getValue()));
    }
  }

  final void declareConstant(String name, Object value) {
    declare(name, value, false);
  }

  private synchronized void declare(String name, Object value, boolean memberLocal) {
    declared.put(name, new Binding(this, value, memberLocal));
    memberNames.add(name);
  }

  /** Tells the finished type's bases and members of it. */
  final void announce() {
    forgetLookups();
    for (JacType base : bases()) {
      if (base instanceof UserType user) {
        user.addSubtype(this);
      }
    }
    for (String name : memberNames()) {
      Object member = requireNonNull(declared.get(name)).peek();
      JacCallable hook = Types.of(member).override("__set_name__");
      if (hook != null) {
        hook.call3(member, this, name);
      }
    }
    if (bases().getFirst().lookup("__init_subclass__") instanceof ClassMethod hook) {
      Calls.call0(hook.get(null, this));
    }
  }

  private synchronized void addSubtype(UserType subtype) {
    subtypes.removeIf(reference -> reference.refersTo(null));
    subtypes.add(new WeakReference<>(subtype));
  }

  final synchronized List<UserType> subtypes() {
    List<UserType> alive = new ArrayList<>();
    for (WeakReference<UserType> reference : subtypes) {
      UserType subtype = reference.get();
      if (subtype != null) {
        alive.add(subtype);
      }
    }
    return alive;
  }

  /** The names that this very type declares, in order. */
  public final synchronized List<String> memberNames() {
    return List.copyOf(memberNames);
  }

  /** The fields in slot order, those of the bases first. */
  public final List<Field> fields() {
    return fields;
  }

  /** The slot that reading this attribute reads, or -1 if there is more to it. */
  public final int readSlot(String name) {
    Binding member = binding(name);
    return member != null && Descriptor.controlsWrites(member.peek()) ? -1 : slot(name);
  }

  /** The slot that assigning to this attribute writes, or -1 if there is more to it. */
  public final int writeSlot(String name) {
    return override("__setattr__") == null ? readSlot(name) : -1;
  }

  final int slot(String name) {
    return slots.getOrDefault(name, -1);
  }

  final int extrasSlot() {
    return fields.size();
  }

  final @Nullable JacType builtinBase() {
    return builtinBase;
  }

  @Override
  final @Nullable JacCallable override(String name) {
    Binding binding = binding(name);
    if (binding == null || !(binding.owner instanceof UserType) || binding.peek() == NONE) {
      return null;
    }
    if (binding.peek() instanceof JacCallable callable && callable.isMethod()) {
      return callable;
    }
    return Builtin.variadicMethod(
        name,
        arguments ->
            arguments
                .withoutFirst()
                .passTo(Descriptor.read(binding.read(), arguments.get(0), this)));
  }

  @Override
  void assign(String name, @Nullable Object value) {
    Session.requireHome();
    Binding binding = declared.get(name);
    if (value != null && binding != null && binding.tryAssign(value)) {
      return;
    }
    if (value != null) {
      declare(name, value, !Sharing.isDefinition(value));
    } else {
      undeclare(name);
    }
    changed();
  }

  private synchronized void undeclare(String name) {
    if (!memberNames.remove(name)) {
      throw Attributes.missing(this, name);
    }
    declared.remove(name);
  }

  private void changed() {
    forgetLookups();
    subtypes().forEach(UserType::changed);
  }

  /** A value of this type that has not been initialised. */
  final Object allocate(Arguments arguments) {
    if (builtinBase == null) {
      return Instance.create(this);
    }
    if (builtinBase.isSubtypeOf(ExceptionTypes.BASE_EXCEPTION)) {
      return JacException.unraised(this, JacTuple.copyOf(arguments.positional()));
    }
    boolean filledByInit = builtinBase.declared("__init__") != null;
    return new Derived(this, filledByInit ? builtinBase.call0() : arguments.passTo(builtinBase));
  }

  private Construction construction() {
    Construction known = construction;
    Lookups current = lookups;
    if (known == null || known.lookups() != current) {
      Binding allocator = requireNonNull(binding("__new__"));
      Binding initializer = requireNonNull(binding("__init__"));
      known =
          new Construction(
              current,
              allocator.owner instanceof UserType
                  ? Descriptor.read(allocator.peek(), null, this)
                  : null,
              initializer.owner == Types.OBJECT
                  ? null
                  : Objects.requireNonNullElse(method("__init__"), override("__init__")));
      construction = known;
    }
    return known;
  }

  @Override
  public Object call1(Object a) {
    return call(new Object[] {a}, Calls.NO_KEYWORDS);
  }

  @Override
  public Object call2(Object a, Object b) {
    return call(new Object[] {a, b}, Calls.NO_KEYWORDS);
  }

  @Override
  public Object call3(Object a, Object b, Object c) {
    return call(new Object[] {a, b, c}, Calls.NO_KEYWORDS);
  }

  @Override
  public Object call(Object[] arguments, String[] keywords) {
    Construction steps = construction();
    Object allocator = steps.allocator();
    Object self =
        allocator != null
            ? Calls.call(allocator, Calls.prepend(this, arguments), keywords)
            : allocate(new Arguments(name(), arguments, keywords));
    if (allocator != null && !Types.of(self).isSubtypeOf(this)) {
      return self;
    }
    JacCallable initializer = steps.initializer();
    if (initializer == null) {
      if (arguments.length > 0 && allocator == null && builtinBase == null) {
        throw Errors.typeError(name() + "() takes no arguments");
      }
      return self;
    }
    Object result = Calls.withSelf(initializer, self, arguments, keywords);
    if (result != NONE) {
      throw Errors.typeError("__init__() should return None, not " + Types.quotedName(result));
    }
    return self;
  }

  @Override
  public final Kind kind() {
    return kind;
  }

  @Override
  public final String storedName() {
    return storedName;
  }

  @Override
  public final List<String> fieldNames() {
    return fieldNames;
  }

  @Override
  public final @Nullable Object defaultValue(int slot) {
    return slot < fields.size() ? fields.get(slot).defaultValue() : null;
  }

  @Override
  public final List<Ability> abilities() {
    return abilities;
  }

  /** Shows an error at the place where this type is declared. */
  public final String renderAtDeclaration(JacException error) {
    return Traceback.render(error.errorType(), error.summary(), declaration);
  }

  @Override
  public final boolean overridesAccess() {
    return override("__jac_access__") != null;
  }

  @Override
  public final @Nullable AccessLevel accessOverride(Element element) {
    JacCallable rule = override("__jac_access__");
    Object level = rule == null ? NONE : rule.call1(element);
    return level == NONE ? null : AccessLevels.from(level);
  }
}
