package dev.strider.lang.value;

import java.lang.invoke.SwitchPoint;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A type. This class itself serves the builtin ones, which never change and are shared by all
 * programs. Their members are made one by one, when first asked for, to keep start-up short.
 */
public class JacType extends JacCallable {
  /** The member that is called when a builtin type is. No program can spell the name. */
  public static final String CONSTRUCTOR = "<new>";

  /** A program can ask for any name, so only so many answers are kept. */
  private static final int MAX_REMEMBERED = 1024;

  /** Makes the members that a builtin type itself declares. */
  @FunctionalInterface
  public interface Members {
    @Nullable Object make(JacType type, String name);
  }

  /** What has been looked up since the type, or one of its bases, last changed. */
  static final class Lookups {
    final Map<String, Optional<Binding>> bindings = new ConcurrentHashMap<>();
    private @Nullable SwitchPoint switchPoint;
  }

  final Map<String, Binding> declared = new ConcurrentHashMap<>();
  volatile Lookups lookups = new Lookups();

  private final String module;
  private final String qualifiedName;
  private final String name;
  private final List<JacType> bases;
  private final List<JacType> mro;
  private final @Nullable Members members;
  private @Nullable JacCallable constructor;

  JacType(String module, String qualifiedName, List<JacType> bases, @Nullable Members members) {
    this.module = module;
    this.qualifiedName = qualifiedName;
    this.name = qualifiedName.substring(qualifiedName.lastIndexOf('.') + 1);
    this.bases = List.copyOf(bases);
    this.members = members;
    this.mro = Linearization.of(this, bases);
  }

  /** A builtin type. Its name may begin with that of its module, as in {@code uuid.UUID}. */
  public static JacType builtin(String name, @Nullable Members members, JacType... bases) {
    int dot = name.lastIndexOf('.');
    return new JacType(
        dot < 0 ? "builtins" : name.substring(0, dot),
        name.substring(dot + 1),
        bases.length == 0 ? List.of(BuiltinMembers.OBJECT) : List.of(bases),
        members);
  }

  /** A builtin type with no members of its own. */
  public static JacType plain(String name) {
    return builtin(name, null);
  }

  public final String module() {
    return module;
  }

  @Override
  public final String name() {
    return name;
  }

  @Override
  public final String qualifiedName() {
    return qualifiedName;
  }

  /** The qualified name, after that of the module unless the type is a builtin. */
  public final String fullName() {
    return module.equals("builtins") ? qualifiedName : module + "." + qualifiedName;
  }

  public final List<JacType> bases() {
    return bases;
  }

  /** This type and its bases, in the order in which members are looked for. */
  public final List<JacType> mro() {
    return mro;
  }

  public final boolean isSubtypeOf(JacType other) {
    for (int i = 0; i < mro.size(); i++) {
      if (mro.get(i) == other) {
        return true;
      }
    }
    return false;
  }

  /** The member of this name, as it was declared here or in a base; or null. */
  public final @Nullable Object lookup(String member) {
    Binding binding = binding(member);
    return binding == null ? null : binding.read();
  }

  /** The member of this name if it is a plain method, which takes the instance first. */
  public final @Nullable JacCallable method(String member) {
    Binding binding = binding(member);
    return binding != null && binding.peek() instanceof JacCallable callable && callable.isMethod()
        ? callable
        : null;
  }

  /** The special method of this name if a user defined it. It takes the instance first. */
  @Nullable JacCallable override(String member) {
    return null;
  }

  /** Becomes invalid once an answer that this type gave about its methods or slots may be wrong. */
  public final synchronized SwitchPoint stability() {
    Lookups current = lookups;
    if (current.switchPoint == null) {
      current.switchPoint = new SwitchPoint();
    }
    return current.switchPoint;
  }

  final synchronized void forgetLookups() {
    SwitchPoint old = lookups.switchPoint;
    lookups = new Lookups();
    if (old != null) {
      SwitchPoint.invalidateAll(new SwitchPoint[] {old});
    }
  }

  final @Nullable Binding binding(String member) {
    Map<String, Optional<Binding>> known = lookups.bindings;
    Optional<Binding> binding = known.get(member);
    if (binding == null) {
      binding = Optional.ofNullable(search(member));
      if (binding.isPresent() || known.size() < MAX_REMEMBERED) {
        known.put(member, binding);
      }
    }
    return binding.orElse(null);
  }

  private @Nullable Binding search(String member) {
    for (JacType type : mro) {
      Binding binding = type.declared(member);
      if (binding != null) {
        return binding;
      }
    }
    return null;
  }

  /** The member of this name in this very type, or null. */
  final @Nullable Binding declared(String member) {
    Binding binding = declared.get(member);
    Object made = binding != null || members == null ? null : members.make(this, member);
    if (made == null) {
      return binding;
    }
    declared.putIfAbsent(member, new Binding(this, made, false));
    return declared.get(member);
  }

  /** Sets a member, or deletes it if the value is null. */
  void assign(String member, @Nullable Object value) {
    throw Errors.typeError(
        "cannot set '" + member + "' attribute of immutable type '" + name + "'");
  }

  private JacCallable constructor() {
    JacCallable known = constructor;
    if (known == null) {
      Binding binding = declared(CONSTRUCTOR);
      if (binding == null) {
        throw Errors.typeError("cannot create '" + name + "' instances");
      }
      known = (JacCallable) binding.peek();
      constructor = known;
    }
    return known;
  }

  @Override
  public Object call1(Object a) {
    return constructor().call1(a);
  }

  @Override
  public Object call2(Object a, Object b) {
    return constructor().call2(a, b);
  }

  @Override
  public Object call3(Object a, Object b, Object c) {
    return constructor().call3(a, b, c);
  }

  @Override
  public Object call(Object[] arguments, String[] keywords) {
    return constructor().call(arguments, keywords);
  }

  @Override
  public final JacType type() {
    return Types.TYPE;
  }

  @Override
  protected Object getItem(Object key) {
    Object custom = lookup("__class_getitem__");
    return custom != null
        ? Calls.call1(Descriptor.read(custom, null, this), key)
        : new GenericAlias(this, key);
  }

  @Override
  protected final @Nullable Object operate(Operator operator, Object left, Object right) {
    return TypeUnion.operateOn(operator, left, right);
  }

  @Override
  protected String repr() {
    return "<class '" + fullName() + "'>";
  }
}
