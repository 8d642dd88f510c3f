/** Jac source text, its tokens and its tree. Knows nothing of evaluation. */
@NullMarked
package dev.strider.lang.syntax;

import org.jspecify.annotations.NullMarked;
