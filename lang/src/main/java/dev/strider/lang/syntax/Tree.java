package dev.strider.lang.syntax;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A parsed file. */
public record Tree(Source source, @Nullable String doc, List<Stmt> body) {}
