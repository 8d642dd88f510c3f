package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.util.ArrayList;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/** An enum that a program or a standard module defined. */
public final class EnumType extends UserType {
  private static final JacType.Members FUNCTIONAL_FORM = new FunctionalForm();

  public static final JacType ENUM = JacType.builtin("enum.Enum", FUNCTIONAL_FORM);
  public static final JacType INT_ENUM =
      JacType.builtin("enum.IntEnum", FUNCTIONAL_FORM, Types.INT, ENUM);
  public static final JacType STR_ENUM =
      JacType.builtin("enum.StrEnum", FUNCTIONAL_FORM, Types.STR, ENUM);
  public static final JacType FLAG = JacType.builtin("enum.Flag", FUNCTIONAL_FORM, ENUM);
  public static final JacType INT_FLAG =
      JacType.builtin("enum.IntFlag", FUNCTIONAL_FORM, Types.INT, FLAG);

  /** What {@code auto()} gives: it stands for the next value. */
  public static final Object AUTO = new Derived(JacType.plain("enum.auto"), null);

  private final Map<String, Object> byName = new LinkedHashMap<>();
  private final List<EnumMember> distinct = new ArrayList<>();
  private final Map<Long, EnumMember> combinations = new ConcurrentHashMap<>();

  private EnumType(TypeBuilder body, List<JacType> bases) {
    super(body, bases);
  }

  static EnumType define(TypeBuilder body) {
    // In a class that derives from Enum, the members are written as plain attributes.
    for (Map.Entry<String, Object> entry : new LinkedHashMap<>(body.members).entrySet()) {
      String name = entry.getKey();
      if (body.form != TypeBuilder.Form.ENUM
          && !name.startsWith("_")
          && !Sharing.isDefinition(entry.getValue())) {
        body.members.remove(name);
        body.enumMember(name, entry.getValue());
      }
    }
    EnumType type = new EnumType(body, withEnumBase(body.bases));
    JacDict members = new JacDict();
    for (Map.Entry<String, Object> entry : body.enumValues.entrySet()) {
      members.put(entry.getKey(), type.add(entry.getKey(), entry.getValue()));
    }
    type.declareConstant("__members__", members);
    return type;
  }

  static boolean hasEnumBase(List<JacType> bases) {
    for (JacType base : bases) {
      if (base.isSubtypeOf(ENUM)) {
        return true;
      }
    }
    return false;
  }

  private static List<JacType> withEnumBase(List<JacType> bases) {
    if (bases.equals(List.of(Types.INT))) {
      return List.of(INT_ENUM);
    }
    if (bases.equals(List.of(Types.STR))) {
      return List.of(STR_ENUM);
    }
    List<JacType> all = new ArrayList<>(bases);
    if (!hasEnumBase(bases)) {
      all.add(ENUM);
    }
    return all;
  }

  /** The value of a member that was given none. */
  static Object nextValue(List<JacType> bases, String name, Collection<Object> earlier) {
    Object highest = null;
    for (Object value : earlier) {
      if (Ints.isInt(value) && (highest == null || Compare.greater(value, highest))) {
        highest = value;
      }
    }
    for (JacType base : withEnumBase(bases)) {
      if (base.isSubtypeOf(STR_ENUM)) {
        return name.toLowerCase(Locale.ROOT);
      }
      if (base.isSubtypeOf(FLAG) && highest != null) {
        return Arithmetic.shiftLeft(1L, (long) Ints.big(highest).bitLength());
      }
    }
    return highest == null ? 1L : Arithmetic.add(highest, 1L);
  }

  private EnumMember add(String name, Object given) {
    JacType base = builtinBase();
    Object[] arguments = given instanceof JacTuple tuple ? tuple.toArray() : new Object[] {given};
    Object value = base == null ? given : base.call(arguments, Calls.NO_KEYWORDS);
    EnumMember member = withValue(value);
    if (member == null) {
      member = new EnumMember(this, name, value);
      JacCallable initializer = override("__init__");
      if (initializer != null) {
        Calls.withSelf(initializer, member, arguments, Calls.NO_KEYWORDS);
      }
      distinct.add(member);
    }
    byName.put(name, member);
    declareConstant(name, member);
    return member;
  }

  /** The members by name, aliases included, in the order of their declaration. */
  public Map<String, Object> members() {
    return Collections.unmodifiableMap(byName);
  }

  boolean isFlag() {
    return isSubtypeOf(FLAG);
  }

  /** The members that iteration gives: no aliases, and of a flag only the single bits. */
  List<EnumMember> canonical() {
    return isFlag()
        ? distinct.stream().filter(member -> Long.bitCount(member.bits()) == 1).toList()
        : distinct;
  }

  long allBits() {
    return canonical().stream().mapToLong(EnumMember::bits).reduce(0, (a, b) -> a | b);
  }

  private @Nullable EnumMember withValue(Object value) {
    for (EnumMember member : distinct) {
      if (member == value || Compare.sameOrEqual(member.value(), value)) {
        return member;
      }
    }
    return null;
  }

  private EnumMember combination(long bits) {
    List<String> names =
        canonical().stream()
            .filter(member -> (member.bits() & bits) != 0)
            .map(EnumMember::name)
            .toList();
    return combinations.computeIfAbsent(
        bits, _ -> new EnumMember(this, String.join("|", names), bits));
  }

  @Override
  public Object call1(Object value) {
    EnumMember member =
        value instanceof EnumMember given && given.type() == this ? given : withValue(value);
    if (member != null) {
      return member;
    }
    if (isFlag()
        && value instanceof Long bits
        && bits >= 0
        && ((bits & ~allBits()) == 0 || isSubtypeOf(INT_FLAG))) {
      return combination(bits);
    }
    Object fallback = lookup("_missing_") == null ? NONE : Calls.method(this, "_missing_", value);
    if (fallback == NONE) {
      throw Errors.valueError(Text.repr(value) + " is not a valid " + qualifiedName());
    }
    return fallback;
  }

  @Override
  public Object call(Object[] arguments, String[] keywords) {
    return call1(new Arguments(name(), arguments, keywords).bind("value")[0]);
  }

  @Override
  void assign(String name, @Nullable Object value) {
    if (byName.containsKey(name)) {
      throw Errors.attributeError("cannot reassign member '" + name + "'");
    }
    super.assign(name, value);
  }

  @Override
  protected int length() {
    return canonical().size();
  }

  @Override
  protected JacIterator iterate() {
    return JacTuple.copyOf(canonical()).iterate();
  }

  @Override
  protected boolean contains(Object item) {
    return Types.of(item) == this || withValue(item) != null;
  }

  @Override
  protected Object getItem(Object name) {
    Object member = Derived.unwrap(name) instanceof String text ? byName.get(text) : null;
    if (member == null) {
      throw Errors.keyError(name);
    }
    return member;
  }

  @Override
  protected String repr() {
    return (isFlag() ? "<flag '" : "<enum '") + name() + "'>";
  }

  /** Defines an enum by a call, as in {@code Enum("Side", ["LEFT", "RIGHT"])}. */
  private static final class FunctionalForm implements JacType.Members {
    @Override
    public @Nullable Object make(JacType base, String member) {
      return member.equals(CONSTRUCTOR)
          ? Builtin.of(
              base.name(), "value names", (name, names) -> define(base, Strings.from(name), names))
          : null;
    }

    private static Object define(JacType base, String name, Object names) {
      TypeBuilder builder = TypeBuilder.unregistered(TypeBuilder.Form.ENUM, name).base(base);
      Object entries =
          switch (names) {
            case String text -> Calls.method(text.replace(',', ' '), "split");
            case JacDict dict -> new DictView(dict, DictView.Part.ITEMS);
            default -> names;
          };
      Ops.iterate(entries)
          .forEach(
              entry -> {
                Object[] pair =
                    entry instanceof String ? new Object[] {entry, AUTO} : Ops.unpack(entry, 2);
                builder.enumMember(Strings.from(pair[0]), pair[1]);
              });
      return builder.build();
    }
  }
}
