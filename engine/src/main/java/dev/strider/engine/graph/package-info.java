/** The graph at rest: immutable node states, and the changes that lead from one to the next. */
@NullMarked
package dev.strider.engine.graph;

import org.jspecify.annotations.NullMarked;
