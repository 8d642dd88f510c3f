/** The gRPC service. */
@NullMarked
package dev.strider.gateway.grpc;

import org.jspecify.annotations.NullMarked;
