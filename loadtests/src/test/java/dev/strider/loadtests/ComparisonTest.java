package dev.strider.loadtests;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import org.junit.jupiter.api.Test;

class ComparisonTest {
  @Test
  void showsTheRatioOfEachRate() {
    Comparison comparison =
        Comparison.of("compiling\nvisits 5000 42\nhops 10 7\n", "hops 25 7\nvisits 6000000 42\n");

    assertThat(comparison.agrees()).isTrue();
    assertThat(comparison.table())
        .containsIgnoringWhitespaces(
            "visits 5,000 6,000,000 1,200.0x equal: 42 hops 10 25 2.5x equal: 7");
  }

  @Test
  void noticesADifferentChecksum() {
    Comparison comparison = Comparison.of("a 1 1\nb 1 2", "a 1 1\nb 1 3");

    assertThat(comparison.agrees()).isFalse();
    assertThat(comparison.table()).contains("DIFFERENT: 2 and 3");
  }

  @Test
  void refusesMissingResults() {
    assertThatThrownBy(() -> Comparison.of("a 1 1\nb 1 2", "a 1 1"))
        .hasMessage("nothing to compare: jaclang measured [a, b] and Strider [a]");
    assertThatThrownBy(() -> Comparison.of("", "")).hasMessageStartingWith("nothing to compare");
  }
}
