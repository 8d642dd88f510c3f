package dev.strider.lang.value;

import static dev.strider.engine.value.None.NONE;

import java.util.function.BiConsumer;
import java.util.function.BiFunction;
import java.util.function.Consumer;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Makes one member of a builtin type, whose values are of the Java class {@code S}. Parameters are
 * written as for a {@link Builtin}, without the first.
 */
public record Member<S>(JacType owner, Class<S> selfClass, String name) {
  public Builtin method(Function<S, Object> body) {
    return build("self", (self, _, _, _) -> body.apply(cast(self)));
  }

  public Builtin method(String parameters, BiFunction<S, Object, Object> body) {
    return build("self " + parameters, (self, a, _, _) -> body.apply(cast(self), a));
  }

  public Builtin method(String parameters, Builtin.Of3<S> body) {
    return build("self " + parameters, (self, a, b, _) -> body.apply(cast(self), a, b));
  }

  public Builtin method(String parameters, Builtin.Of4<S> body) {
    return build("self " + parameters, (self, a, b, c) -> body.apply(cast(self), a, b, c));
  }

  /** A method that returns None. */
  public Builtin action(Consumer<S> body) {
    return build(
        "self",
        (self, _, _, _) -> {
          body.accept(cast(self));
          return NONE;
        });
  }

  public Builtin action(String parameter, BiConsumer<S, Object> body) {
    return build(
        "self " + parameter,
        (self, a, _, _) -> {
          body.accept(cast(self), a);
          return NONE;
        });
  }

  /** A method that takes its arguments apart by itself. */
  public Builtin variadic(BiFunction<S, Arguments, Object> body) {
    return Builtin.variadicMethod(
        qualifiedName(), arguments -> body.apply(cast(arguments.get(0)), arguments.withoutFirst()));
  }

  /** An attribute that can only be read. */
  public Property property(Function<S, Object> getter) {
    return new Property(method(getter), NONE, NONE);
  }

  Property property(Function<S, Object> getter, BiConsumer<S, Object> setter) {
    return new Property(method(getter), action("value", setter), NONE);
  }

  /** An attribute that is computed, unless the value has been given one of its own. */
  public Descriptor overridable(Function<S, Object> getter) {
    return new Descriptor() {
      @Override
      Object get(@Nullable Object instance, JacType type) {
        return instance == null ? this : getter.apply(cast(instance));
      }

      @Override
      public JacType type() {
        return Types.PROPERTY;
      }
    };
  }

  private Builtin build(String parameters, Builtin.Of4<Object> body) {
    return new Builtin(qualifiedName(), parameters, true, body);
  }

  private String qualifiedName() {
    return owner.name() + "." + name;
  }

  private S cast(Object self) {
    return selfClass.isInstance(self) ? selfClass.cast(self) : castDerived(self);
  }

  private S castDerived(Object self) {
    Object base = Derived.unwrap(self);
    if (!selfClass.isInstance(base)) {
      throw Errors.typeError(
          "descriptor '%s' for '%s' objects doesn't apply to a %s object"
              .formatted(name, owner.name(), Types.quotedName(self)));
    }
    return selfClass.cast(base);
  }
}
