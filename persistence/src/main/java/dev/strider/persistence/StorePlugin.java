package dev.strider.persistence;

import com.typesafe.config.Config;
import com.typesafe.config.ConfigFactory;
import java.util.concurrent.Executor;
import org.apache.pekko.actor.ActorSystem;
import org.apache.pekko.actor.setup.Setup;

/** Connects an actor system to a {@link Store}, which stays the caller's to close. */
public final class StorePlugin {
  private static final class StoreSetup extends Setup {
    private final Store store;

    StoreSetup(Store store) {
      this.store = store;
    }
  }

  private StorePlugin() {}

  /** Hands the store to the plugins {@code strider.journal} and {@code strider.snapshots}. */
  public static Setup setup(Store store) {
    return new StoreSetup(store);
  }

  /**
   * Makes those plugins the default, and suits Pekko's own persistence settings to them. This is
   * apart from reference.conf, where the order of the class path would decide whose value wins.
   */
  public static Config config() {
    return ConfigFactory.parseResources(StorePlugin.class, "/strider-persistence.conf");
  }

  static Store storeOf(ActorSystem system) {
    return system
        .settings()
        .setup()
        .get(StoreSetup.class)
        .orElseThrow(
            () -> new IllegalStateException("start the actor system with StorePlugin.setup(store)"))
        .store;
  }

  /** Where the plugins make the store's blocking reads. */
  static Executor readersOf(ActorSystem system) {
    return system.dispatchers().lookup("strider.store-readers");
  }
}
