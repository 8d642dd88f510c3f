package dev.strider.gateway.grpc;

import com.linecorp.armeria.common.grpc.GrpcSerializationFormats;
import com.linecorp.armeria.server.ServerBuilder;
import com.linecorp.armeria.server.grpc.GrpcService;
import com.linecorp.armeria.server.grpc.GrpcServiceBuilder;
import dev.strider.gateway.call.Admission;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;

/** The gRPC services: Strider's own, and reflection. */
public final class GrpcApi {
  /** Python's reflection client, among others, knows only this name. The messages are the same. */
  private static final String ALPHA_REFLECTION = "/grpc.reflection.v1alpha.ServerReflection";

  private final Admission admission;

  public GrpcApi(Admission admission) {
    this.admission = admission;
  }

  public void addTo(ServerBuilder server) {
    server.service(
        builder()
            .addService(new StriderService(admission))
            .addService(ProtoReflectionServiceV1.newInstance())
            .build());
    // Apart, because Armeria takes reflection only once in a service.
    server.service(
        builder().addService(ALPHA_REFLECTION, ProtoReflectionServiceV1.newInstance()).build());
  }

  private static GrpcServiceBuilder builder() {
    return GrpcService.builder().supportedSerializationFormats(GrpcSerializationFormats.PROTO);
  }
}
