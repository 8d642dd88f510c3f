package dev.strider.engine.client;

import static java.util.stream.Collectors.joining;

import dev.strider.engine.graph.Id;
import dev.strider.engine.program.DeclaredType;
import dev.strider.engine.program.DeclaredType.Choice;
import dev.strider.engine.program.DeclaredType.Items;
import dev.strider.engine.program.DeclaredType.Mapping;
import dev.strider.engine.program.DeclaredType.Simple;
import dev.strider.engine.program.DeclaredType.Structure;
import dev.strider.engine.program.DeclaredType.Tuple;
import dev.strider.engine.program.DeclaredType.Union;
import dev.strider.engine.program.Parameter;
import dev.strider.engine.runtime.Archetype;
import dev.strider.engine.runtime.Element;
import dev.strider.engine.runtime.ProgramException;
import dev.strider.engine.runtime.Session;
import dev.strider.engine.value.Parts;
import dev.strider.engine.value.ValueModel;
import dev.strider.proto.v1.Dict;
import dev.strider.proto.v1.Value;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;

/**
 * Turns what a client sent into a program's values, by their declared types. The client never
 * chooses a type that was not declared, and no constructor runs unless every argument fits.
 */
public final class Binder {
  private static final Mapping ANY_DICT = new Mapping(DeclaredType.ANY, DeclaredType.ANY);

  private final Session session;
  private final ValueModel model;
  private final Coercions coercions;

  /** Without it, a union of recursive types would take time exponential in a value's depth. */
  private final Map<Attempt, IdentityHashMap<Value, Match>> structures = new HashMap<>();

  private record Attempt(Archetype archetype, boolean exact) {}

  private Binder(Session session) {
    this.session = session;
    this.model = session.schema().values();
    this.coercions = new Coercions(model);
  }

  /**
   * The program's value for each parameter that the client filled in. Other names are dropped.
   *
   * @throws InvalidArgumentsException if an argument is missing or does not fit
   */
  public static Map<String, Object> bind(
      Session session, List<Parameter> parameters, Map<String, Value> arguments) {
    List<Parameter> offered = offered(parameters);
    List<Object> bound = new Binder(session).matchAll(offered, arguments, false).makeParts();
    return byName(offered, arguments, bound);
  }

  /** The parameters that clients may fill in. One with an underscore and a default is private. */
  public static List<Parameter> offered(List<Parameter> parameters) {
    List<Parameter> offered = new ArrayList<>(parameters);
    offered.removeIf(parameter -> parameter.name().startsWith("_") && !parameter.isRequired());
    return offered;
  }

  /** An exact match allows no coercion of coercions. */
  private Match match(DeclaredType type, Value value, boolean exact) {
    return switch (type.shape()) {
      case Simple.ANY -> matchAny(value);
      case Simple simple ->
          exact && Coercions.typeOf(value) != simple
              ? Match.wrongKind("type", type.text(), value)
              : coercions.match(simple, value);
      case Items items -> matchItems(items.tag(), items.item(), value, exact);
      case Tuple tuple -> matchTuple(tuple, value, exact);
      case Mapping mapping -> matchMapping(mapping, value, exact);
      case Union union -> matchUnion(type.text(), union, value, exact);
      case Choice choice -> matchChoice(choice, value, exact);
      case Structure structure -> matchStructureOnce(structure, value, exact);
    };
  }

  private Match matchAny(Value value) {
    Simple scalar = Coercions.typeOf(value);
    if (scalar != null) {
      return coercions.match(scalar, value);
    }
    return switch (value.getKindCase()) {
      case LIST_VALUE -> matchItems(Parts.LIST, DeclaredType.ANY, value, false);
      case TUPLE_VALUE -> matchItems(Parts.TUPLE, DeclaredType.ANY, value, false);
      case SET_VALUE -> matchItems(Parts.SET, DeclaredType.ANY, value, false);
      case DICT_VALUE -> matchMapping(ANY_DICT, value, false);
      case REFERENCE_VALUE -> matchStored(value.getReferenceValue().getId(), "node", _ -> true);
      default -> Match.wrongKind("any_type", "plain data, as no type is declared", value);
    };
  }

  private Match matchItems(String tag, DeclaredType itemType, Value value, boolean exact) {
    List<Value> items = itemsOf(value);
    if (items == null) {
      return Match.wrongKind(tag + "_type", tag, value);
    }
    Match.Whole whole = new Match.Whole();
    for (int i = 0; i < items.size(); i++) {
      whole.add(i, match(itemType, items.get(i), exact));
    }
    return whole.assemble(parts -> container(tag, parts));
  }

  private Match matchTuple(Tuple tuple, Value value, boolean exact) {
    List<Value> items = itemsOf(value);
    if (items == null) {
      return Match.wrongKind("tuple_type", "tuple", value);
    }
    int size = tuple.items().size();
    if (items.size() != size) {
      return Match.misfit(
          items.size() > size ? "too_long" : "too_short",
          "expected " + size + " items, got " + items.size());
    }
    Match.Whole whole = new Match.Whole();
    for (int i = 0; i < size; i++) {
      whole.add(i, match(tuple.items().get(i), items.get(i), exact));
    }
    return whole.assemble(parts -> container(Parts.TUPLE, parts));
  }

  private Match matchMapping(Mapping mapping, Value value, boolean exact) {
    if (!value.hasDictValue()) {
      return Match.wrongKind("dict_type", "dict", value);
    }
    Match.Whole whole = new Match.Whole();
    List<Dict.Entry> entries = value.getDictValue().getEntriesList();
    for (int i = 0; i < entries.size(); i++) {
      Value key = entries.get(i).getKey();
      String place = key.hasStringValue() ? key.getStringValue() : "(entry " + i + ")";
      whole.add(place, match(mapping.key(), key, exact));
      whole.add(place, match(mapping.value(), entries.get(i).getValue(), exact));
    }
    return whole.assemble(parts -> container(Parts.DICT, parts));
  }

  /** Takes the first choice that fits as it is, or else the first that fits with coercion. */
  private Match matchUnion(String text, Union union, Value value, boolean exact) {
    List<DeclaredType> choices = candidates(union, value);
    if (choices.size() == 1) {
      return match(choices.getFirst(), value, exact);
    }
    Match fit = firstFit(choices, value, true);
    if (fit == null && !exact) {
      fit = firstFit(choices, value, false);
    }
    return fit != null ? fit : Match.misfit("union_type", "fits no choice of " + text);
  }

  /** The choices worth trying. A value that names one of the declared types means that one. */
  private static List<DeclaredType> candidates(Union union, Value value) {
    String named = namedType(value);
    List<DeclaredType> choices = new ArrayList<>();
    for (DeclaredType choice : union.choices()) {
      if (choice.shape() instanceof Structure structure
          && structure.archetype().name().equals(named)) {
        return List.of(choice);
      }
      if (value.hasNoneValue() || choice.shape() != Simple.NONE) {
        choices.add(choice);
      }
    }
    return choices;
  }

  private @Nullable Match firstFit(List<DeclaredType> choices, Value value, boolean exact) {
    for (DeclaredType choice : choices) {
      if (match(choice, value, exact) instanceof Match.Fit fit) {
        return fit;
      }
    }
    return null;
  }

  /** A member is given by its value, as replies show it, or by name as a typed enum member. */
  private Match matchChoice(Choice choice, Value value, boolean exact) {
    Presenter presenter = new Presenter(session, Presenter.Style.PLAIN);
    List<Value> allowed = new ArrayList<>();
    for (Map.Entry<String, Object> member : choice.members().entrySet()) {
      Value shown = presenter.present(member.getValue());
      boolean named =
          value.hasEnumValue() && value.getEnumValue().getName().equals(member.getKey());
      boolean spelled =
          !exact
              && shown.hasIntValue()
              && value.equals(Values.of(Long.toString(shown.getIntValue())));
      if (named || spelled || shown.equals(value)) {
        return Match.fit(member.getValue());
      }
      allowed.add(shown);
    }
    return Match.misfit(
        "enum", "expected one of " + allowed.stream().map(Binder::spell).collect(joining(", ")));
  }

  private Match matchStructureOnce(Structure structure, Value value, boolean exact) {
    IdentityHashMap<Value, Match> known =
        structures.computeIfAbsent(
            new Attempt(structure.archetype(), exact), _ -> new IdentityHashMap<>());
    Match match = known.get(value);
    if (match == null) {
      match = matchStructure(structure, value, exact);
      known.put(value, match);
    }
    return match;
  }

  private Match matchStructure(Structure structure, Value value, boolean exact) {
    Archetype archetype = structure.archetype();
    String id = namedId(value);
    boolean storable =
        archetype.kind() == Archetype.Kind.NODE || archetype.kind() == Archetype.Kind.EDGE;
    if (storable && !id.isEmpty()) {
      return matchStored(id, archetype.name(), structure.includes());
    }
    if (!value.hasDictValue() && !value.hasInstanceValue()) {
      return Match.wrongKind("model_type", "the fields of " + archetype.name(), value);
    }
    Map<String, Value> fields =
        value.hasDictValue()
            ? Values.members(value.getDictValue())
            : value.getInstanceValue().getFieldsMap();
    List<Parameter> parameters = offered(structure.parameters().get());
    return matchAll(parameters, fields, exact)
        .assemble(parts -> structure.construct().apply(byName(parameters, fields, parts)));
  }

  /** One that the caller may not read is refused in the same words as one that does not exist. */
  private Match matchStored(String id, String expected, Predicate<Archetype> includes) {
    Element element = Id.parse(id).map(session::find).orElse(null);
    return element != null && includes.test(element.type())
        ? Match.fit(element)
        : Match.misfit("not_found", "there is no " + expected + " with this id");
  }

  private Match.Whole matchAll(
      List<Parameter> parameters, Map<String, Value> arguments, boolean exact) {
    Match.Whole whole = new Match.Whole();
    for (Parameter parameter : parameters) {
      Value argument = arguments.get(parameter.name());
      if (argument != null) {
        whole.add(parameter.name(), match(parameter.type(), argument, exact));
      } else if (parameter.isRequired()) {
        whole.add(parameter.name(), Match.misfit("missing", "a value is required"));
      }
    }
    return whole;
  }

  /** Names the parts that {@link #matchAll} gathered. */
  private static Map<String, Object> byName(
      List<Parameter> parameters, Map<String, Value> arguments, List<Object> parts) {
    Map<String, Object> named = new LinkedHashMap<>();
    int next = 0;
    for (Parameter parameter : parameters) {
      if (arguments.containsKey(parameter.name())) {
        named.put(parameter.name(), parts.get(next++));
      }
    }
    return named;
  }

  private Object container(String tag, List<Object> items) {
    try {
      if (!model.isMutable(tag)) {
        return model.build(tag, items);
      }
      Object container = model.blank(tag);
      model.refill(container, items);
      return container;
    } catch (ProgramException unhashable) {
      throw InvalidArgumentsException.of(
          "hashable_type", "cannot make a " + tag + " of these items: " + unhashable.summary());
    }
  }

  private static @Nullable List<Value> itemsOf(Value value) {
    return switch (value.getKindCase()) {
      case LIST_VALUE -> value.getListValue().getItemsList();
      case TUPLE_VALUE -> value.getTupleValue().getItemsList();
      case SET_VALUE -> value.getSetValue().getItemsList();
      default -> null;
    };
  }

  private static String namedId(Value value) {
    return switch (value.getKindCase()) {
      case REFERENCE_VALUE -> value.getReferenceValue().getId();
      case INSTANCE_VALUE -> value.getInstanceValue().getId();
      default -> tag(value, List.of("_jac_id"));
    };
  }

  private static String namedType(Value value) {
    return value.hasInstanceValue()
        ? value.getInstanceValue().getType()
        : tag(value, List.of("__type__", "_jac_type"));
  }

  /** The string that a dict holds under one of these keys, or else an empty one. */
  private static String tag(Value value, List<String> keys) {
    for (Dict.Entry entry : value.getDictValue().getEntriesList()) {
      if (keys.contains(entry.getKey().getStringValue())) {
        return entry.getValue().getStringValue();
      }
    }
    return "";
  }

  private static String spell(Value member) {
    return switch (member.getKindCase()) {
      case STRING_VALUE -> '"' + member.getStringValue() + '"';
      case INT_VALUE -> Long.toString(member.getIntValue());
      case FLOAT_VALUE -> Double.toString(member.getFloatValue());
      default -> "...";
    };
  }
}
