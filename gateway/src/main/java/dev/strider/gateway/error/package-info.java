/** Why a request fails, in terms that HTTP and gRPC share. */
@NullMarked
package dev.strider.gateway.error;

import org.jspecify.annotations.NullMarked;
