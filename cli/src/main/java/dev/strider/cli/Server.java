package dev.strider.cli;

import dev.strider.cluster.Member;
import dev.strider.cluster.MemberSettings;
import dev.strider.engine.program.Program;
import dev.strider.engine.runtime.Engine;
import dev.strider.gateway.Gateway;
import dev.strider.persistence.Store;
import java.util.List;

/** One member that serves a program until the process ends. Its steps are taken in this order. */
final class Server {
  private final Program program;
  private final Gateway gateway;
  private final String url;
  private final Member member;
  private final Engine engine;

  /** Takes the port and starts to join the seeds' cluster, or founds one if there are none. */
  Server(
      Program program,
      DataFiles data,
      Address address,
      ClusterOptions options,
      List<String> seeds) {
    this.program = program;
    Store store = data.openStore();
    gateway = address.bind();
    url = "http://" + new Address(address.host(), gateway.port());
    member = Member.start(store, new MemberSettings(options.members, seeds));
    engine = new Engine(program, member::graph, options.engineSettings(Console::print));
    Shutdown.register(member);
    Shutdown.register(gateway);
  }

  /** What other members pass as their seed. */
  String seed() {
    return member.address();
  }

  void awaitCluster() {
    member.awaitCluster();
  }

  /** Runs the program's top level, and then accepts travelling walkers. */
  void initialise() {
    Programs.initialise(engine, program);
    member.host(engine);
  }

  /** Starts to answer clients, and gives the URL for them. */
  String serve() {
    try {
      gateway.serve(engine, program);
    } catch (IllegalStateException e) {
      throw new Failure("cannot serve: " + e.getMessage());
    }
    return url;
  }

  /** Finishes the requests in hand and takes no more, but goes on working for other members. */
  void drain() {
    gateway.close();
  }

  /** Blocks for as long as the member runs. */
  Failure awaitRemoval() {
    member.whenStopped().toCompletableFuture().join();
    return new Failure("the member at " + url + " was removed from its cluster");
  }
}
