package dev.strider.lang.value;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.Consumer;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;

class CollectionsTest {
  private static final int THREADS = 4;
  private static final long EACH = 20_000;

  @Test
  void dictAgreesWithLinkedHashMap() {
    Random random = new Random(11);
    JacDict dict = new JacDict();
    Map<Object, Object> model = new LinkedHashMap<>();
    for (long step = 0; step < 20_000; step++) {
      // Multiples of a power of two collide in a small table.
      Object key = random.nextLong(40) << random.nextInt(3) * 8;
      if (random.nextInt(5) < 2) {
        assertThat(dict.remove(key)).isEqualTo(model.remove(key));
      } else {
        dict.put(key, step);
        model.put(key, step);
      }
      assertThat(dict.keys()).isEqualTo(List.copyOf(model.keySet()));
    }
    assertThat(dict.values()).isEqualTo(List.copyOf(model.values()));
  }

  @Test
  void sharedDictLosesNothingAndAlwaysFindsWhatStays() {
    JacDict dict = new JacDict();
    AtomicBoolean missed = new AtomicBoolean();

    inParallel(
        key -> {
          dict.put(key, key);
          dict.put(-key - 1, key);
          dict.remove(-key - 1);
          missed.compareAndSet(false, !key.equals(dict.get(key)));
        });

    assertThat(missed).isFalse();
    assertThat(dict.keys()).hasSize((int) (THREADS * EACH));
  }

  @Test
  void sharedListLosesNothing() {
    JacList list = new JacList();

    inParallel(
        item -> {
          list.append(item);
          list.append(Calls.method(list, "pop"));
        });

    assertThat(new HashSet<>(list.asList())).hasSize((int) (THREADS * EACH));
  }

  /** Gives each number to one of several threads. */
  private static void inParallel(Consumer<Long> step) {
    try (ExecutorService threads = Executors.newFixedThreadPool(THREADS)) {
      for (long thread = 0; thread < THREADS; thread++) {
        LongStream numbers = LongStream.range(thread * EACH, (thread + 1) * EACH);
        threads.execute(() -> numbers.forEach(step::accept));
      }
    }
  }
}
