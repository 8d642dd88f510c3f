/** The commit protocol in plain Java. It is handed its network, storage, clock and randomness. */
@NullMarked
package dev.strider.cluster.commit;

import org.jspecify.annotations.NullMarked;
