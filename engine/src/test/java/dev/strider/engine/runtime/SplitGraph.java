package dev.strider.engine.runtime;

import dev.strider.engine.graph.Id;
import dev.strider.engine.testing.MemoryGraph;
import dev.strider.proto.internal.Parcel;
import dev.strider.proto.internal.Traveller;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;

/** A graph that three members share by taking turns on one thread, and that weighs their mail. */
final class SplitGraph extends MemoryGraph {
  Engine host;
  long bytesSent;
  int legsBeforeLoss = Integer.MAX_VALUE;

  Runnable whileAway = () -> {};

  private String here = "member 0";

  @Override
  public String member() {
    return here;
  }

  @Override
  public String memberOf(Id id) {
    return "member " + id.slot() % 3;
  }

  @Override
  public Optional<Traveller> travel(Id destination, Traveller traveller, Consumer<Parcel> parcels) {
    String home = here;
    try {
      Leg leg = new Leg(traveller, destination, List.of());
      while (leg.destination() != null) {
        if (legsBeforeLoss-- == 0) {
          return Optional.empty();
        }
        bytesSent += leg.traveller().getSerializedSize();
        here = memberOf(leg.destination());
        leg = host.host(leg.traveller());
        leg.post().forEach(parcels.andThen(parcel -> bytesSent += parcel.getSerializedSize()));
      }
      whileAway.run();
      return Optional.of(leg.traveller());
    } finally {
      here = home;
    }
  }
}
