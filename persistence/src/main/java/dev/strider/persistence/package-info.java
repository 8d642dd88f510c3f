/** The store of events and snapshots, and the Pekko Persistence plugins over it. */
@NullMarked
package dev.strider.persistence;

import org.jspecify.annotations.NullMarked;
