package dev.strider.cluster;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import dev.strider.engine.runtime.Engine;
import dev.strider.engine.runtime.EngineSettings;
import dev.strider.engine.runtime.Schema;
import dev.strider.engine.runtime.StoredGraph;
import dev.strider.persistence.Store;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletionStage;

/** A whole cluster in this process. Its members talk over loopback like any others. */
public final class LocalCluster implements AutoCloseable {
  /** These members live and die together, so silence can only be a pause of them all. */
  private static final Config ONE_PROCESS =
      ConfigFactory.parseString(
          "pekko.cluster.failure-detector {heartbeat-interval = 1h, acceptable-heartbeat-pause = 30d}");

  private final List<Member> members = new ArrayList<>();

  private LocalCluster() {}

  /** Returns once the cluster can serve. The store stays the caller's to close. */
  public static LocalCluster start(Store store, int size, Schema schema, EngineSettings settings) {
    LocalCluster cluster = start(store, size);
    cluster.host(schema, settings);
    return cluster;
  }

  /** As above, for a cluster that turns walkers back until {@link #host} is called. */
  public static LocalCluster start(Store store, int size) {
    LocalCluster cluster = new LocalCluster();
    try {
      while (cluster.members.size() < size) {
        List<String> seeds = cluster.members.stream().limit(1).map(Member::address).toList();
        cluster.members.add(new Member(store, new MemberSettings(size, seeds), ONE_PROCESS));
      }
      cluster.members.forEach(Member::awaitCluster);
    } catch (RuntimeException | Error failure) {
      cluster.close();
      throw failure;
    }
    return cluster;
  }

  /** Lets every member run the travelling walkers of this program. */
  public void host(Schema schema, EngineSettings settings) {
    members.forEach(member -> member.host(new Engine(schema, member::graph, settings)));
  }

  /** The graph as the first member sees it. */
  public StoredGraph graph() {
    return members.getFirst().graph();
  }

  public List<Member> members() {
    return List.copyOf(members);
  }

  @Override
  public void close() {
    members.forEach(Member::prepareToStop);
    List<? extends CompletionStage<?>> stopping = members.stream().map(Member::stop).toList();
    stopping.forEach(stopped -> stopped.toCompletableFuture().join());
  }
}
