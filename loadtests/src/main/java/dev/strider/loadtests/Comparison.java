package dev.strider.loadtests;

import static java.util.Objects.requireNonNull;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** One benchmark's results on jaclang and on Strider. */
record Comparison(List<Row> rows) {
  private static final Pattern RESULT = Pattern.compile("(\\S+) (\\d+(?:\\.\\d+)?) (.+)");

  record Result(double rate, String checksum) {}

  record Row(String name, Result jaclang, Result strider) {
    boolean agrees() {
      return jaclang.checksum().equals(strider.checksum());
    }
  }

  /** Pairs two outputs, in which each result is a line {@code name rate checksum}. */
  static Comparison of(String jaclangOutput, String striderOutput) {
    Map<String, Result> jaclang = results(jaclangOutput);
    Map<String, Result> strider = results(striderOutput);
    if (jaclang.isEmpty() || !jaclang.keySet().equals(strider.keySet())) {
      throw new IllegalArgumentException(
          "nothing to compare: jaclang measured %s and Strider %s"
              .formatted(jaclang.keySet(), strider.keySet()));
    }
    List<Row> rows = new ArrayList<>();
    jaclang.forEach(
        (name, result) -> rows.add(new Row(name, result, requireNonNull(strider.get(name)))));
    return new Comparison(List.copyOf(rows));
  }

  boolean agrees() {
    return rows.stream().allMatch(Row::agrees);
  }

  String table() {
    StringBuilder table = new StringBuilder();
    table.append(
        "%-20s %12s %14s %10s  checksum\n".formatted("", "jaclang/s", "Strider/s", "ratio"));
    for (Row row : rows) {
      Result jaclang = row.jaclang();
      Result strider = row.strider();
      table.append(
          String.format(
              Locale.ROOT,
              "%-20s %,12.0f %,14.0f %,9.1fx  %s\n",
              row.name(),
              jaclang.rate(),
              strider.rate(),
              strider.rate() / jaclang.rate(),
              row.agrees()
                  ? "equal: " + jaclang.checksum()
                  : "DIFFERENT: " + jaclang.checksum() + " and " + strider.checksum()));
    }
    return table.toString();
  }

  private static Map<String, Result> results(String output) {
    Map<String, Result> results = new LinkedHashMap<>();
    for (Matcher line : output.lines().map(RESULT::matcher).filter(Matcher::matches).toList()) {
      results.put(line.group(1), new Result(Double.parseDouble(line.group(2)), line.group(3)));
    }
    return results;
  }
}
