/** The HTTP routes, with their JSON bodies. */
@NullMarked
package dev.strider.gateway.http;

import org.jspecify.annotations.NullMarked;
