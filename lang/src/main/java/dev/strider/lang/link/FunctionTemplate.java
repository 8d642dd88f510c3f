package dev.strider.lang.link;

import dev.strider.lang.syntax.Expr;
import dev.strider.lang.syntax.FunctionDef;
import dev.strider.lang.value.Signature;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What all function values made from one definition have in common.
 *
 * @param parameters in the order of the signature's names
 */
public record FunctionTemplate(
    Signature signature,
    List<FunctionDef.Parameter> parameters,
    @Nullable Expr returns,
    Style style,
    Namespace namespace,
    @Nullable String doc,
    boolean isPublic) {

  /** What a call does with the body. */
  public enum Style {
    /** Runs it. The body is the {@code call} method that has one argument for each parameter. */
    DIRECT,
    /** Runs it. Here and below, the body is {@link CompiledFunction#run}. */
    GENERAL,
    GENERATOR,
    COROUTINE,
    ASYNC_GENERATOR
  }
}
