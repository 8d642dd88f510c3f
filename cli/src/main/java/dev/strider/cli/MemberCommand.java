package dev.strider.cli;

import static java.nio.charset.StandardCharsets.UTF_8;

import dev.strider.cli.Signal.Step;
import dev.strider.engine.program.Program;
import java.io.BufferedReader;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.LinkedBlockingQueue;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** A process that a {@link Supervisor} starts. It ends when its standard input does. */
@Command(name = "supervised-member", hidden = true)
final class MemberCommand implements Callable<Integer> {
  @Parameters Path file = Path.of("");

  @Option(names = "--host", required = true)
  String host = "";

  @Option(names = "--port", required = true)
  int port;

  @Mixin ClusterOptions options = new ClusterOptions();

  private final BlockingQueue<Signal> orders = new LinkedBlockingQueue<>();

  @Override
  public Integer call() throws InterruptedException {
    InputStream supervisor = System.in;
    System.setIn(InputStream.nullInputStream());
    Thread.ofPlatform().name("strider-supervisor").daemon().start(() -> listenTo(supervisor));
    try {
      Server server = start();
      Thread.ofPlatform().daemon().start(() -> System.exit(server.awaitRemoval().report()));
      while (true) {
        Step step = orders.take().step();
        answer(step, perform(step, server));
      }
    } catch (RuntimeException | Error e) {
      answer(Step.FAILED, Failure.of(e).text());
      return 1;
    }
  }

  /**
   * The store stays shut until the supervisor has replied to the news that the lock is shared. So
   * it was alive after that, and a later owner is sure to wait for this process.
   */
  private Server start() throws InterruptedException {
    orders.take();
    Program program = Programs.compile(file, List.of());
    DataFiles data = DataFiles.of(file);
    data.lockAsMember();
    answer(Step.PREPARE, "");

    String seed = orders.take().text();
    List<String> seeds = seed.isEmpty() ? List.of() : List.of(seed);
    Server server = new Server(program, data, new Address(host, port), options, seeds);
    answer(Step.JOIN, server.seed());
    return server;
  }

  private static String perform(Step step, Server server) {
    switch (step) {
      case AWAIT_CLUSTER -> server.awaitCluster();
      case INITIALISE -> server.initialise();
      case SERVE -> {
        return server.serve();
      }
      case DRAIN -> server.drain();
      case PREPARE, JOIN, FAILED -> throw new IllegalStateException(step + " is out of turn");
    }
    return "";
  }

  /** The pipe closes however the supervisor ends, even by kill -9. */
  private void listenTo(InputStream supervisor) {
    try {
      new BufferedReader(new InputStreamReader(supervisor, UTF_8))
          .lines()
          .map(Signal::parse)
          .forEach(orders::add);
    } finally {
      System.exit(0);
    }
  }

  private static void answer(Step step, String text) {
    System.err.print(new Signal(step, text).line());
  }
}
