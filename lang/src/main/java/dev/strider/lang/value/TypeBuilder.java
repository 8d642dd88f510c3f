package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import dev.strider.engine.runtime.Ability;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Gathers the body of an archetype or an enum, and then makes the type. */
public final class TypeBuilder {
  /** The keyword that began the declaration. */
  public enum Form {
    CLASS,
    OBJECT,
    NODE,
    EDGE,
    WALKER,
    ENUM
  }

  final Form form;
  final String module;
  final String qualifiedName;
  final String storedName;
  final List<JacType> bases = new ArrayList<>();
  final Map<String, Field> fields = new LinkedHashMap<>();
  final Map<String, Object> members = new LinkedHashMap<>();
  final Map<String, Object> enumValues = new LinkedHashMap<>();
  final Map<String, Ability> abilities = new LinkedHashMap<>();
  Object doc = NONE;

  private final TypeRegistry registry;

  public TypeBuilder(
      TypeRegistry registry, Form form, String module, String qualifiedName, String storedName) {
    this.registry = registry;
    this.form = form;
    this.module = module;
    this.qualifiedName = qualifiedName;
    this.storedName = storedName;
  }

  /** For a type that a call makes at run time. It has no name in storage. */
  static TypeBuilder unregistered(Form form, String name) {
    return new TypeBuilder(new TypeRegistry(), form, "__main__", name, "<dynamic>." + name);
  }

  public TypeBuilder base(Object base) {
    if (!((base instanceof GenericAlias alias ? alias.origin() : base) instanceof JacType type)) {
      throw Errors.typeError(
          "a base of " + qualifiedName + " must be a type, not " + Types.nameOf(base));
    }
    if (type == Types.BOOL
        || type == Types.TYPE
        || type == Types.RANGE
        || type == Types.NONE_TYPE) {
      throw Errors.typeError("type '" + type.name() + "' is not an acceptable base type");
    }
    bases.add(type);
    return this;
  }

  public TypeBuilder doc(String text) {
    doc = text;
    return this;
  }

  public TypeBuilder field(String name) {
    return add(new Field(name, true, null, null, null));
  }

  public TypeBuilder constantField(String name, Object literal) {
    return add(new Field(name, true, literal, null, null));
  }

  /** A field whose default is what calling the factory gives. */
  public TypeBuilder computedField(String name, Object factory) {
    return add(new Field(name, true, null, factory, null));
  }

  /** A field that is left to postinit. */
  public TypeBuilder deferredField(String name) {
    return add(new Field(name, false, null, null, null));
  }

  public TypeBuilder annotate(String name, Object annotation) {
    fields.computeIfPresent(
        name,
        (_, field) -> new Field(name, field.init(), field.constant(), field.factory(), annotation));
    return this;
  }

  /** A method, a property, a nested type or a static field. */
  public TypeBuilder member(String name, Object value) {
    boolean takesType =
        value instanceof JacFunction
            && (name.equals("__init_subclass__") || name.equals("__class_getitem__"));
    members.put(name, takesType ? new ClassMethod(value) : value);
    return this;
  }

  /** What the body has so far given this name, or null. */
  public @Nullable Object find(String name) {
    Field field = fields.get(name);
    return field != null ? field.constant() : members.getOrDefault(name, enumValues.get(name));
  }

  public TypeBuilder enumMember(String name, Object value) {
    Object actual =
        value == EnumType.AUTO ? EnumType.nextValue(bases, name, enumValues.values()) : value;
    if (enumValues.putIfAbsent(name, actual) != null) {
      throw Errors.typeError(
          "'" + name + "' already defined as " + Text.repr(enumValues.get(name)));
    }
    return this;
  }

  public TypeBuilder enumMember(String name) {
    return enumMember(name, EnumType.AUTO);
  }

  public TypeBuilder ability(String name, Ability ability) {
    abilities.put(name, ability);
    return this;
  }

  public UserType build() {
    UserType type =
        form == Form.ENUM || EnumType.hasEnumBase(bases)
            ? EnumType.define(this)
            : new UserType(this, bases.isEmpty() ? List.of(Types.OBJECT) : bases);
    registry.add(type);
    type.announce();
    return type;
  }

  private TypeBuilder add(Field field) {
    if (form != Form.CLASS && form != Form.ENUM) {
      fields.put(field.name(), field);
      return this;
    }
    // As in Python, what a class declares belongs to the class.
    Object value = field.defaultValue();
    return value == null ? this : member(field.name(), value);
  }
}
