package dev.strider.lang.link;

import dev.strider.lang.syntax.Expr;

/** A type annotation, which running code never evaluates, with the globals that it can name. */
public record Annotation(Expr type, Namespace namespace) {}
