package dev.strider.gateway.grpc;

import com.linecorp.armeria.common.grpc.GrpcSerializationFormats;
import com.linecorp.armeria.server.ServerBuilder;
import com.linecorp.armeria.server.grpc.GrpcService;
import dev.strider.gateway.call.Admission;
import io.grpc.BindableService;
import io.grpc.protobuf.services.ProtoReflectionService;
import io.grpc.protobuf.services.ProtoReflectionServiceV1;

/** The gRPC services: Strider's own, and reflection. */
public final class GrpcApi {
  private final Admission admission;

  public GrpcApi(Admission admission) {
    this.admission = admission;
  }

  public void addTo(ServerBuilder server) {
    server.service(
        GrpcService.builder()
            .addService(new StriderService(admission))
            .addService(ProtoReflectionServiceV1.newInstance())
            .addService(alphaReflection())
            .supportedSerializationFormats(
                GrpcSerializationFormats.PROTO, GrpcSerializationFormats.PROTO_WEB)
            .build());
  }

  /** Python's reflection client, among others, still asks for this version alone. */
  @SuppressWarnings("deprecation")
  private static BindableService alphaReflection() {
    return ProtoReflectionService.newInstance();
  }
}
