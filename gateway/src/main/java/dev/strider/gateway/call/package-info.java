/** Running walkers and functions for clients, whatever their protocol. */
@NullMarked
package dev.strider.gateway.call;

import org.jspecify.annotations.NullMarked;
