package dev.strider.cluster.shard;

import dev.strider.proto.internal.Locate;
import dev.strider.proto.internal.Located;
import dev.strider.proto.internal.Retire;
import org.apache.pekko.actor.AbstractActor.Receive;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.persistence.RecoveryCompleted;

/**
 * Marks a shard as this member's for as long as it lives. Pekko stops every entity of a shard
 * before it starts any elsewhere, so no node changes on another member during a keeper's life. It
 * stores nothing.
 */
final class Keeper implements Entity.Role {
  private final Entity actor;
  private final int shard;
  private final PublishedStates table;

  Keeper(Entity actor, int shard, PublishedStates table) {
    this.actor = actor;
    this.shard = shard;
    this.table = table;
  }

  @Override
  public Receive recovering() {
    return actor
        .receiveBuilder()
        .match(RecoveryCompleted.class, _ -> table.beginTenure(shard))
        .build();
  }

  @Override
  public Receive running() {
    String member = Cluster.get(actor.getContext().getSystem()).selfAddress().toString();
    Located here = Located.newBuilder().setMember(member).build();
    return actor
        .receiveBuilder()
        .match(Locate.class, _ -> actor.getSender().tell(here, actor.getSelf()))
        .match(Retire.class, _ -> actor.getContext().stop(actor.getSelf()))
        .build();
  }

  @Override
  public void stopped() {
    table.endTenure(shard);
  }
}
