/** Jac's graph operations and built-in names, bound to the engine's session. */
@NullMarked
package dev.strider.lang.graph;

import org.jspecify.annotations.NullMarked;
