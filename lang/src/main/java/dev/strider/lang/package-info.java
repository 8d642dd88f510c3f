/** Compiles Jac programs for the engine. */
@NullMarked
package dev.strider.lang;

import org.jspecify.annotations.NullMarked;
