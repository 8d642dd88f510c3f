package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import dev.strider.engine.runtime.Session;
import org.jspecify.annotations.Nullable;

/** A function written in Jac. The compiler supplies the subclass. */
public abstract class JacFunction extends JacCallable {
  private final Signature signature;
  private final @Nullable Object[] defaults;
  private String module = "__main__";
  private Object doc = NONE;
  private @Nullable JacDict attributes;

  /** Takes a default, or null, for each name of the signature; or null for no defaults at all. */
  protected JacFunction(Signature signature, @Nullable Object @Nullable [] defaults) {
    this.signature = signature;
    this.defaults = defaults != null ? defaults : signature.noDefaults();
  }

  /** Runs the body with one value for each name of the signature. */
  protected abstract Object invoke(Object[] bound);

  public final Signature signature() {
    return signature;
  }

  /** The default of a parameter, or null if it has none. */
  public final @Nullable Object defaultValue(int parameter) {
    Object value = defaults[parameter];
    if (value != null && !Sharing.isSameEverywhere(value)) {
      Session.requireHome();
    }
    return value;
  }

  public final void describe(String module, @Nullable String doc) {
    this.module = module;
    this.doc = doc != null ? doc : NONE;
  }

  final String module() {
    return module;
  }

  final Object doc() {
    return doc;
  }

  @Override
  @SuppressWarnings("NullAway") // The loop fills every place that binding left empty.
  public Object call(Object[] arguments, String[] keywords) {
    Object[] bound = signature.bind(arguments, keywords, defaults);
    for (int i = 0; i < bound.length; i++) {
      if (bound[i] == null) {
        bound[i] = defaultValue(i);
      }
    }
    return invoke(bound);
  }

  @Override
  protected final boolean isMethod() {
    return true;
  }

  @Override
  public final String qualifiedName() {
    return signature.qualifiedName();
  }

  @Override
  public final JacType type() {
    return Types.FUNCTION;
  }

  /** A function outlives a request, so what is kept on it belongs to the member. */
  @Override
  protected final synchronized JacDict attributes() {
    Session.requireHome();
    if (attributes == null) {
      attributes = new JacDict();
    }
    return attributes;
  }

  @Override
  protected final String repr() {
    return "<function " + qualifiedName() + " at " + Text.address(this) + ">";
  }
}
