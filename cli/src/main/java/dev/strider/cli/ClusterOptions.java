package dev.strider.cli;

import dev.strider.engine.runtime.EngineSettings;
import dev.strider.engine.runtime.Placement;
import dev.strider.engine.runtime.Travel;
import java.util.List;
import java.util.function.Consumer;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that {@code run} and {@code start} share. */
final class ClusterOptions {
  private static final int MAX_MEMBERS = 64;

  static final class MemberCount implements ITypeConverter<Integer> {
    @Override
    public Integer convert(String text) {
      int count = text.matches("[0-9]{1,9}") ? Integer.parseInt(text) : 0;
      if (count < 1 || count > MAX_MEMBERS) {
        throw new TypeConversionException(
            "'%s' is not a number from 1 to %d".formatted(text, MAX_MEMBERS));
      }
      return count;
    }
  }

  @Option(
      names = "--members",
      paramLabel = "N",
      converter = MemberCount.class,
      description = "How many members the cluster has. Default: 1.")
  int members = 1;

  @Option(
      names = "--travel",
      paramLabel = "auto|always|never",
      description = "When a walker moves to its next node's member. Default: auto.")
  Travel travel = Travel.AUTO;

  @Option(
      names = "--placement",
      paramLabel = "local|scatter",
      description = "Whether a new node lies with its neighbour or anywhere. Default: local.")
  Placement placement = Placement.LOCAL;

  EngineSettings engineSettings(Consumer<String> output) {
    return new EngineSettings(travel, placement, output);
  }

  List<String> asArguments() {
    return List.of("--members=" + members, "--travel=" + travel, "--placement=" + placement);
  }
}
