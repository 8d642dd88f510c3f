package dev.strider.engine.runtime;

import dev.strider.engine.graph.Id;
import dev.strider.proto.internal.Parcel;
import dev.strider.proto.internal.Traveller;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * How a travelling walker leaves a member.
 *
 * @param destination the node whose shard it goes to next, or null for home
 * @param post parcels to send home ahead of it
 */
public record Leg(Traveller traveller, @Nullable Id destination, List<Parcel> post) {
  /** Sends a walker home as it arrived, to go on from there. */
  public static Leg turnedBack(Traveller arrived) {
    return new Leg(arrived, null, List.of());
  }
}
