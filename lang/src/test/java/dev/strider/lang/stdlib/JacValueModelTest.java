package dev.strider.lang.stdlib;

import static dev.strider.engine.value.None.NONE;
import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strider.engine.runtime.GraphException;
import dev.strider.engine.value.Parts;
import dev.strider.engine.value.ValueModel;
import dev.strider.lang.value.Attributes;
import dev.strider.lang.value.Calls;
import dev.strider.lang.value.Compare;
import dev.strider.lang.value.ExceptionTypes;
import dev.strider.lang.value.Generator;
import dev.strider.lang.value.JacBytes;
import dev.strider.lang.value.JacDict;
import dev.strider.lang.value.JacList;
import dev.strider.lang.value.JacRange;
import dev.strider.lang.value.JacSet;
import dev.strider.lang.value.JacTuple;
import dev.strider.lang.value.JacValue;
import dev.strider.lang.value.Ops;
import dev.strider.lang.value.Text;
import dev.strider.lang.value.TypeBuilder;
import dev.strider.lang.value.Types;
import dev.strider.lang.value.UserType;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

class JacValueModelTest {
  private final Environment home = new Environment(List.of());
  private final Environment away = new Environment(List.of());

  static List<Object> values() {
    Environment environment = new Environment(List.of());
    JacDict dict = new JacDict();
    dict.put("b", JacList.copyOf(List.of(1L, NONE)));
    dict.put(JacTuple.of(1L, "a"), 2.5);
    Object hour = call(environment, "datetime", "timedelta", 0L, 3600L);
    Object zone = call(environment, "datetime", "timezone", hour, "CET");
    return List.of(
        dict,
        JacTuple.EMPTY,
        JacSet.from("strider"),
        JacSet.frozen(JacTuple.of(10L, 2L, 5L)),
        JacBytes.of(new byte[] {0, -1}),
        JacBytes.mutable(new byte[] {65}),
        new JacRange(9, -3, -4),
        Types.DICT,
        ExceptionTypes.KEY_ERROR,
        call(environment, "uuid", "uuid4"),
        call(environment, "datetime", "date", 33L, 2L, 28L),
        call(environment, "datetime", "datetime", 2024L, 1L, 2L),
        call(environment, "datetime", "datetime", 2024L, 1L, 2L, 3L, 4L, 5L, 60L, zone),
        call(environment, "datetime", "time", 23L, 59L, 0L, 1L, zone),
        call(environment, "datetime", "timedelta", -999_999_999L, 1L),
        zone);
  }

  @ParameterizedTest
  @MethodSource("values")
  void copyIsEqualAndPrintsTheSame(Object value) {
    Object copy = carry(value);

    assertThat(Compare.equal(copy, value)).isTrue();
    assertThat(Text.repr(copy)).isEqualTo(Text.repr(value));
  }

  @Test
  void copyOfSetKeepsItsOrderThroughLaterChanges() {
    Random random = new Random(7);
    for (int round = 0; round < 200; round++) {
      JacSet original = new JacSet();
      change(List.of(original), random, round % 2 == 0);
      Object copy = carry(original);
      assertThat(Text.repr(copy)).isEqualTo(Text.repr(original));

      change(List.of(original, copy), random, round % 3 == 0);
      assertThat(Text.repr(copy)).isEqualTo(Text.repr(original));
    }
  }

  @Test
  void typesAndEnumMembersBecomeThoseOfTheReceivingProgram() {
    UserType sent = colours(home, "RED", "BLUE");
    UserType received = colours(away, "BLUE", "RED");

    assertThat(carry(sent)).isSameAs(received);
    assertThat(carry(Attributes.get(sent, "RED"))).isSameAs(Attributes.get(received, "RED"));
  }

  @Test
  void memberOfStandardEnumArrivesBeforeItsModuleIsImported() {
    Object copy = carry(call(home, "http", "HTTPStatus", 404L));

    assertThat(copy).isSameAs(call(away, "http", "HTTPStatus", 404L));
  }

  @Test
  void storedMemberThatTheProgramLacksIsNamed() {
    Object blue = Attributes.get(colours(home, "RED", "BLUE"), "BLUE");
    colours(away, "RED");

    assertThatThrownBy(() -> carry(blue))
        .isInstanceOf(GraphException.class)
        .hasMessageContaining("Colour.BLUE");
  }

  @Test
  void whatCannotBeRebuiltIsNotOpened() {
    UserType replaced = colours(home, "RED");
    colours(home, "RED");

    for (Object value :
        List.of(replaced, requireNonNull(home.builtin("len")), Ops.iterate("a"), Types.FUNCTION)) {
      assertThat(home.values().open(value)).isNull();
    }
  }

  @Test
  void onlyGeneratorsAreStreams() {
    Generator generator = new Generator("pair", self -> self.yieldFrom("ab"));

    assertThat(home.values().stream(generator)).toIterable().containsExactly("a", "b");
    assertThat(home.values().stream(JacList.from("ab"))).isNull();
  }

  private static void change(List<Object> sets, Random random, boolean withText) {
    for (int step = 0; step < 40; step++) {
      long number = random.nextInt(60);
      Object item = withText && number % 9 == 0 ? "n" + number : number;
      String method = random.nextInt(3) == 0 ? "discard" : "add";
      sets.forEach(set -> Calls.method(set, method, item));
    }
  }

  private static UserType colours(Environment environment, String... names) {
    TypeBuilder builder =
        new TypeBuilder(environment.types(), TypeBuilder.Form.ENUM, "__main__", "Colour", "Colour");
    Arrays.stream(names).forEach(builder::enumMember);
    return builder.build();
  }

  private static Object call(
      Environment environment, String module, String name, Object... arguments) {
    return Calls.method(requireNonNull(environment.module(module)), name, arguments);
  }

  /** Copies a value from one program to the other, as the engine does. */
  private Object carry(Object value) {
    if (!(value instanceof JacValue)) {
      return value;
    }
    Parts parts = requireNonNull(home.values().open(value));
    List<Object> items = parts.items().stream().map(this::carry).toList();
    ValueModel model = away.values();
    if (!model.isMutable(parts.tag())) {
      return model.build(parts.tag(), items);
    }
    Object copy = model.blank(parts.tag());
    model.refill(copy, items);
    return copy;
  }
}
