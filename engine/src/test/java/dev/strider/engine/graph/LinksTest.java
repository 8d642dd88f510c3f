package dev.strider.engine.graph;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;

class LinksTest {
  @Test
  void appendingToAnyVersionLeavesEveryOtherAsItWas() {
    Random dice = new Random(1);
    List<Links> versions = new ArrayList<>(List.of(Links.EMPTY));
    List<List<Link>> expected = new ArrayList<>(List.of(List.of()));
    for (int serial = 1; serial < 300; serial++) {
      int from = dice.nextInt(4) == 0 ? dice.nextInt(versions.size()) : versions.size() - 1;
      Link link = link(serial);
      versions.add(versions.get(from).plus(List.of(link)));
      expected.add(new ArrayList<>(expected.get(from)));
      expected.getLast().add(link);
    }
    assertThat(versions).isEqualTo(expected);
  }

  private static Link link(int serial) {
    Id root = Id.SYSTEM_ROOT;
    Ref far = new Ref(root, "Root", root);
    return new Link(
        root.edge(serial), "Link", far, true, false, false, root, Grants.NONE, Fields.EMPTY);
  }
}
