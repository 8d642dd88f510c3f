/** A member of a cluster, and the stored graph that it offers to an engine. */
@NullMarked
package dev.strider.cluster;

import org.jspecify.annotations.NullMarked;
