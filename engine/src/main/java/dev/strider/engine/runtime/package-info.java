/** The graph as a running program sees it: live nodes, edges and walkers inside a session. */
@NullMarked
package dev.strider.engine.runtime;

import org.jspecify.annotations.NullMarked;
