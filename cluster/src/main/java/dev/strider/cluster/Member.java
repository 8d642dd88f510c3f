package dev.strider.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.strider.engine.runtime.Engine;
import dev.strider.engine.runtime.Interruption;
import dev.strider.engine.runtime.StoredGraph;
import dev.strider.persistence.Store;
import dev.strider.persistence.StorePlugin;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.locks.LockSupport;
import java.util.function.Consumer;
import org.apache.pekko.actor.AbstractActor;
import org.apache.pekko.actor.ActorRef;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.AddressFromURIString;
import org.apache.pekko.actor.BootstrapSetup;
import org.apache.pekko.actor.Props;
import org.apache.pekko.actor.setup.ActorSystemSetup;
import org.apache.pekko.cluster.Cluster;
import org.apache.pekko.cluster.ClusterEvent;
import org.apache.pekko.cluster.sharding.ShardRegion;
import org.apache.pekko.event.Logging;
import org.apache.pekko.pattern.Patterns;

/** One member of a cluster: an actor system that holds some of the shards. */
public final class Member implements AutoCloseable {
  private static final Duration JOIN_PATIENCE = Duration.ofMinutes(2);
  private static final Duration JOIN_POLL = Duration.ofMillis(20);
  private static final Duration REGION_ANSWER_TIME = Duration.ofSeconds(1);
  private static final Duration STOP_PATIENCE = Duration.ofSeconds(10);

  private final ActorSystem system;
  private final Cluster cluster;
  private final int clusterSize;
  private final ClusterGraph graph;

  Member(Store store, MemberSettings settings, Config overrides) {
    Config config =
        ConfigFactory.load(
            overrides
                .withFallback(ConfigFactory.parseResources(Member.class, "/strider-cluster.conf"))
                .withFallback(StorePlugin.config()));
    system =
        ActorSystem.create(
            "strider",
            ActorSystemSetup.create(BootstrapSetup.create(config), StorePlugin.setup(store)));
    cluster = Cluster.get(system);
    clusterSize = settings.clusterSize();
    if (settings.seeds().isEmpty()) {
      cluster.join(cluster.selfAddress());
    } else if (settings.seeds().size() == 1) {
      // Spares the round of finding out which seed is alive.
      cluster.join(AddressFromURIString.parse(settings.seeds().getFirst()));
    } else {
      cluster.joinSeedNodes(settings.seeds().stream().map(AddressFromURIString::parse).toList());
    }
    graph = new ClusterGraph(system, store, address(), this::members);
    ActorRef watcher =
        system.actorOf(Props.create(Watcher.class, () -> new Watcher(graph::memberLeft)));
    cluster.subscribe(
        watcher, ClusterEvent.initialStateAsEvents(), ClusterEvent.MemberRemoved.class);
  }

  /** Binds a free loopback port and starts to join. The store stays the caller's to close. */
  public static Member start(Store store, MemberSettings settings) {
    return new Member(store, settings, ConfigFactory.empty());
  }

  /** This member's name, which others can use as a seed. */
  public String address() {
    return cluster.selfAddress().toString();
  }

  /** Waits until all members have joined, and the shards are spread among them. */
  public void awaitCluster() {
    long deadline = System.nanoTime() + JOIN_PATIENCE.toNanos();
    while (regions() < clusterSize) {
      if (System.nanoTime() - deadline > 0 || whenStopped().toCompletableFuture().isDone()) {
        throw new Interruption.Unavailable(
            "the cluster did not form: %d of %d members joined"
                .formatted(members().size(), clusterSize));
      }
      LockSupport.parkNanos(JOIN_POLL.toNanos());
    }
    if (clusterSize > 1) {
      // Placed at first use, shards would go round the members in step with users signing up, and
      // every user's root could land on the same one.
      graph.placeAllShards();
    }
  }

  public StoredGraph graph() {
    return graph;
  }

  /** From now on, runs the walkers that travel here. */
  public void host(Engine engine) {
    graph.host(engine);
  }

  /** Completes when the member has stopped, be it closed or removed by the others. */
  public CompletionStage<?> whenStopped() {
    return system.getWhenTerminated();
  }

  /** Stops without handing shards over: all that they hold is in the store. */
  @Override
  public void close() {
    prepareToStop();
    stop().toCompletableFuture().join();
  }

  void prepareToStop() {
    graph.finishCommits(STOP_PATIENCE);
    // What follows is connections closing, which is no news.
    system.eventStream().setLogLevel(Logging.levelFor("off").get().asInt());
  }

  CompletionStage<?> stop() {
    var _ = system.terminate();
    return whenStopped();
  }

  private int regions() {
    if (members().size() < clusterSize) {
      return 0;
    }
    return Patterns.ask(graph.region, ShardRegion.getCurrentRegionsInstance(), REGION_ANSWER_TIME)
        .handle(
            (reply, _) ->
                reply instanceof ShardRegion.CurrentRegions regions
                    ? regions.getRegions().size()
                    : 0)
        .toCompletableFuture()
        .join();
  }

  private List<String> members() {
    List<String> members = new ArrayList<>();
    cluster.state().getMembers().forEach(member -> members.add(member.address().toString()));
    return members;
  }

  private static final class Watcher extends AbstractActor {
    private final Consumer<String> left;

    Watcher(Consumer<String> left) {
      this.left = left;
    }

    @Override
    public Receive createReceive() {
      return receiveBuilder()
          .match(
              ClusterEvent.MemberRemoved.class,
              removed -> left.accept(removed.member().address().toString()))
          .build();
    }
  }
}
