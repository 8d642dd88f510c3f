package dev.strider.cli;

import static java.util.concurrent.TimeUnit.SECONDS;

import dev.strider.cli.Signal.Step;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Function;

/** Runs each member of a cluster as a process on this host, and stops them when it is stopped. */
final class Supervisor {
  /** A little longer than a gateway waits for the requests in hand. */
  private static final int DRAIN_SECONDS = 22;

  private static final int STOP_SECONDS = 10;

  private final Path file;
  private final Address first;
  private final ClusterOptions options;
  private final List<MemberProcess> members = new CopyOnWriteArrayList<>();
  private volatile boolean serving;

  Supervisor(Path file, Address first, ClusterOptions options) {
    this.file = file;
    this.first = first;
    this.options = options;
  }

  /** Blocks until a member fails to start or the last one ends, and then throws. */
  void run() {
    Shutdown.register(this::stop);
    for (int index = 0; index < options.members; index++) {
      members.add(launch(index));
    }
    formCluster();
    // One at a time, so that the program's entry blocks do not race.
    for (MemberProcess member : members) {
      await(member.order(Step.INITIALISE, ""));
    }
    for (MemberProcess member : members) {
      String url = await(member.order(Step.SERVE, ""));
      System.err.printf("strider: %s is serving %s at %s%n", member, file, url);
    }
    serving = true;
    all(members, member -> member.failure().thenAccept(text -> new Failure(text, 1).report()))
        .join();
    throw new Failure("no member is left");
  }

  private MemberProcess launch(int index) {
    Address address = first.ofMember(index);
    List<String> arguments = new ArrayList<>(options.asArguments());
    arguments.addAll(
        List.of("--host=" + address.host(), "--port=" + address.port(), "--", file.toString()));
    // Members warn as they see each other go, which is no news to one who is stopping them.
    return MemberProcess.start("member " + (index + 1), arguments, Shutdown::hasBegun);
  }

  private void formCluster() {
    await(all(members, member -> member.order(Step.PREPARE, "")));
    String seed = await(members.getFirst().order(Step.JOIN, ""));
    await(all(members.subList(1, members.size()), member -> member.order(Step.JOIN, seed)));
    await(all(members, member -> member.order(Step.AWAIT_CLUSTER, "")));
  }

  /** Waits for a step of starting, unless any member fails first. */
  private <T> T await(CompletableFuture<T> step) {
    CompletableFuture<?>[] failures =
        members.stream().map(MemberProcess::failure).toArray(CompletableFuture[]::new);
    CompletableFuture<Object> firstFailure = CompletableFuture.anyOf(failures);
    CompletableFuture.anyOf(step, firstFailure).join();
    if (firstFailure.isDone()) {
      throw new Failure(firstFailure.join().toString(), 1);
    }
    return step.join();
  }

  /** All drain before any ends, because a request in hand may need every member. */
  private void stop() {
    if (serving) {
      allow(
          DRAIN_SECONDS,
          member -> CompletableFuture.anyOf(member.order(Step.DRAIN, ""), member.failure()));
    }
    allow(STOP_SECONDS, MemberProcess::stop);
    members.forEach(MemberProcess::kill);
  }

  private void allow(int seconds, Function<MemberProcess, CompletableFuture<?>> step) {
    all(members, step).completeOnTimeout(null, seconds, SECONDS).join();
  }

  private static CompletableFuture<Void> all(
      List<MemberProcess> members, Function<MemberProcess, CompletableFuture<?>> step) {
    return CompletableFuture.allOf(members.stream().map(step).toArray(CompletableFuture[]::new));
  }
}
