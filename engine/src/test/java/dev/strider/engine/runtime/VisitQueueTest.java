package dev.strider.engine.runtime;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strider.engine.testing.Toy;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class VisitQueueTest {
  @Test
  void behavesLikeAList() {
    Toy toy = new Toy();
    Random dice = new Random(1);
    VisitQueue queue = new VisitQueue();
    List<Element> expected = new ArrayList<>();
    for (int step = 0; step < 2000; step++) {
      if (!expected.isEmpty() && dice.nextInt(5) < 3) {
        assertThat(queue.take()).isSameAs(expected.removeFirst());
      } else {
        int index = dice.nextInt(expected.size() + 1);
        List<Node> places = Stream.generate(() -> toy.item(0L)).limit(dice.nextInt(5)).toList();
        queue.insert(index, places);
        expected.addAll(index, places);
      }
      assertThat(queue).isEqualTo(expected);
    }
  }
}
