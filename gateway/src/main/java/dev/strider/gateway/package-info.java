/** A member's front door: HTTP and gRPC on one port. */
@NullMarked
package dev.strider.gateway;

import org.jspecify.annotations.NullMarked;
