/** Node actors, the states they publish, and where each shard is. */
@NullMarked
package dev.strider.cluster.shard;

import org.jspecify.annotations.NullMarked;
