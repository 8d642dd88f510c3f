package dev.strider.cli;

import dev.strider.engine.program.Program;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
    name = "start",
    description = "Serves a Jac program's walkers and functions over HTTP and gRPC.")
final class StartCommand implements Runnable {
  private static final int MAX_PORT = 65_535;

  @Parameters(arity = "0..1", paramLabel = "FILE", description = "The program. Default: main.jac.")
  Path file = Path.of("main.jac");

  @Option(
      names = {"-p", "--port"},
      paramLabel = "P",
      description = "The first member's port; the others take the next. Default: 8000.")
  int port = 8000;

  @Option(
      names = "--host",
      paramLabel = "H",
      description = "The address to listen on. Default: 127.0.0.1.")
  String host = "127.0.0.1";

  @Mixin ClusterOptions options = new ClusterOptions();

  @SuppressWarnings("NullAway.Init") // Set by picocli.
  @Spec
  CommandSpec spec;

  @Override
  public void run() {
    int highestPort = MAX_PORT - options.members + 1;
    if (port < 0 || port > highestPort) {
      throw new ParameterException(
          spec.commandLine(), "--port must be from 0 to %d, not %d".formatted(highestPort, port));
    }
    Program program = Programs.compile(file, List.of());
    Address first = new Address(host, port);
    for (int index = 0; index < options.members; index++) {
      first.ofMember(index).requireFree();
    }
    DataFiles data = DataFiles.of(file);
    data.lockAsOwner();
    if (options.members == 1) {
      serveHere(new Server(program, data, first, options, List.of()));
    } else {
      new Supervisor(file, first, options).run();
    }
  }

  private void serveHere(Server server) {
    server.awaitCluster();
    server.initialise();
    System.err.printf("strider: serving %s at %s%n", file, server.serve());
    throw server.awaitRemoval();
  }
}
