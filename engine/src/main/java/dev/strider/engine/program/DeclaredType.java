package dev.strider.engine.program;

import dev.strider.engine.runtime.Archetype;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;

/**
 * A type annotation, as far as it decides what a client may send.
 *
 * @param text the annotation as its author wrote it
 */
public record DeclaredType(String text, Shape shape) {
  /** What a missing annotation means. */
  public static final DeclaredType ANY = new DeclaredType("any", Simple.ANY);

  /** The values that fit a type. */
  public sealed interface Shape {}

  /** A type without parts. An annotation that the engine has no rule for is {@code ANY}. */
  public enum Simple implements Shape {
    ANY,
    NONE,
    BOOL,
    INT,
    FLOAT,
    STR,
    BYTES,
    UUID,
    DATE,
    DATETIME
  }

  /** Any number of like items. The tag is that of a list, tuple, set or frozen set. */
  public record Items(String tag, DeclaredType item) implements Shape {}

  /** A tuple of fixed length. */
  public record Tuple(List<DeclaredType> items) implements Shape {}

  /** A dict. */
  public record Mapping(DeclaredType key, DeclaredType value) implements Shape {}

  /** Any one of several types. */
  public record Union(List<DeclaredType> choices) implements Shape {}

  /** An enum, with its members by name. */
  public record Choice(Map<String, Object> members) implements Shape {}

  /**
   * An object, node or edge.
   *
   * @param includes whether an archetype is this one or a subtype
   * @param parameters the constructor's parameters; lazy, because types may refer to themselves
   * @param construct runs the constructor in the current session
   */
  public record Structure(
      Archetype archetype,
      Predicate<Archetype> includes,
      Supplier<List<Parameter>> parameters,
      Function<Map<String, Object>, Object> construct)
      implements Shape {}
}
