/** Requests and replies of any size between members. */
@NullMarked
package dev.strider.cluster.transport;

import org.jspecify.annotations.NullMarked;
