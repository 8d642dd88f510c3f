/** Carries walkers from shard to shard, and home again. */
@NullMarked
package dev.strider.cluster.travel;

import org.jspecify.annotations.NullMarked;
