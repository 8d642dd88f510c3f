package dev.strider.lang.link;

import static java.util.Objects.requireNonNull;

import dev.strider.engine.runtime.Ability;
import dev.strider.lang.graph.Walks;
import dev.strider.lang.value.Attributes;
import dev.strider.lang.value.Calls;
import dev.strider.lang.value.ClassMethod;
import dev.strider.lang.value.JacCallable;
import dev.strider.lang.value.StaticMethod;
import dev.strider.lang.value.TypeBuilder;
import dev.strider.lang.value.UserType;
import org.jspecify.annotations.Nullable;

/** The steps of declaring an archetype that need more than one call of its builder. */
public final class Definitions {
  /** Set on every walker type, so that a subtype of a public walker is not public by descent. */
  private static final String PUBLIC = "__jac_public__";

  private Definitions() {}

  public static TypeBuilder begin(
      Namespace namespace, TypeBuilder.Form form, String qualifiedName) {
    return new TypeBuilder(
        namespace.environment().types(),
        form,
        namespace.moduleName(),
        qualifiedName,
        namespace.storedName(qualifiedName));
  }

  public static void describeWalker(TypeBuilder type, boolean isPublic, boolean isAsync) {
    type.member(PUBLIC, isPublic);
    if (isAsync) {
      Walks.markAsync(type);
    }
  }

  public static boolean isPublic(UserType walker) {
    return Attributes.find(walker, PUBLIC) instanceof Boolean isPublic && isPublic;
  }

  public static Object staticMethod(Object function) {
    return new StaticMethod(function);
  }

  public static Object classMethod(Object function) {
    return new ClassMethod(function);
  }

  /** Makes a method, which is already a member of the type, an ability too. */
  public static void ability(
      TypeBuilder type, String name, boolean isEntry, @Nullable Object trigger) {
    Ability.Phase phase = isEntry ? Ability.Phase.ENTRY : Ability.Phase.EXIT;
    JacCallable body = Calls.callable(requireNonNull(type.find(name)));
    type.ability(name, new JacAbility(phase, trigger, body));
  }
}
