package dev.strider.gateway;

import static dev.strider.gateway.Member.json;
import static dev.strider.gateway.NotesProgram.INT;
import static dev.strider.gateway.NotesProgram.STR;
import static dev.strider.gateway.TinyProgram.Access.PUBLIC;
import static dev.strider.gateway.TinyProgram.declared;
import static dev.strider.gateway.TinyProgram.optional;
import static dev.strider.gateway.TinyProgram.required;
import static dev.strider.gateway.TinyProgram.structure;
import static org.assertj.core.api.Assertions.assertThat;

import dev.strider.engine.program.DeclaredType;
import dev.strider.engine.program.DeclaredType.Shape;
import dev.strider.engine.program.DeclaredType.Simple;
import dev.strider.engine.program.Parameter;
import dev.strider.engine.runtime.Archetype;
import dev.strider.engine.runtime.Instance;
import dev.strider.engine.value.Parts;
import dev.strider.gateway.Member.Response;
import dev.strider.gateway.Member.User;
import dev.strider.gateway.TinyValues.Compound;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AutoClose;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Each function is named for the type of its parameter, and describes what it was given. */
class ArgumentsTest {
  @AutoClose private static final Member MEMBER = Member.serving(program());

  private static NotesProgram program() {
    NotesProgram program = new NotesProgram();
    Map<String, DeclaredType> types = new HashMap<>();
    for (Simple simple : Simple.values()) {
      types.put(declared(simple).text(), declared(simple));
    }
    List<Parameter> coordinates = List.of(required("x", INT), optional("y", INT, 0L));
    DeclaredType point = object(program, "Point", coordinates);
    DeclaredType pixel = object(program, "Pixel", coordinates);
    types.put("point", point);
    types.put(
        "user", object(program, "User", List.of(required("x", INT), optional("_y", INT, 0L))));
    types.put("shape", union(point, pixel));
    types.put("points", type(new DeclaredType.Items(Parts.LIST, point)));
    types.put("set", type(new DeclaredType.Items(Parts.SET, DeclaredType.ANY)));
    types.put("pair", type(new DeclaredType.Tuple(List.of(INT, STR))));
    types.put("by_int", type(new DeclaredType.Mapping(INT, STR)));
    types.put("int_or_str", union(INT, STR));
    types.put("maybe_int", union(INT, declared(Simple.NONE)));
    types.put("note", structure(program.note, List.of(required("text", STR))));
    Object red = new Compound(Parts.ENUM, "Colour", "RED", "red");
    types.put("colour", type(new DeclaredType.Choice(Map.of("RED", red))));

    List<Parameter> recursive = new ArrayList<>();
    DeclaredType tree = union(object(program, "Oak", recursive), object(program, "Elm", recursive));
    recursive.add(required("x", tree));
    types.put("tree", tree);

    types.forEach(
        (name, type) ->
            program.function(PUBLIC, name, given -> describe(given.get(0)), required("v", type)));
    return program;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          int        | ' 2 '                      | Long 2
          int        | 2.0                        | Long 2
          int        | -9223372036854775808       | Long -9223372036854775808
          int        | '9223372036854775808'      | BigInteger 9223372036854775808
          float      | 2                          | Double 2.0
          float      | '-1e3'                     | Double -1000.0
          bool       | 'Yes'                      | Boolean true
          bool       | 0                          | Boolean false
          uuid       | '0000000000000000000000000000000A' | uuid[00000000-0000-0000-0000-00000000000a]
          date       | '2024-02-29'               | date[2024-02-29]
          datetime   | '2024-01-02 03:04'         | datetime[2024-01-02T03:04:00]
          datetime   | '2024-01-02T03:04:05.5Z'   | datetime[2024-01-02T03:04:05.500000+00:00]
          any        | {'__type__': 'Point', 'x': [null]} | dict[__type__, Point, x, list[None]]
          point      | {'x': '1', 'z': 2}         | Point[1, 0]
          point      | {'__type__': 'Pixel', 'x': 1} | Point[1, 0]
          user       | {'x': 1, '_y': 2}          | User[1, 0]
          shape      | {'x': 1}                   | Point[1, 0]
          shape      | {'__type__': 'Pixel', 'x': 1} | Pixel[1, 0]
          pair       | ['1', 'a']                 | tuple[1, a]
          by_int     | {'01': 'a'}                | dict[1, a]
          int_or_str | '2'                        | String 2
          int_or_str | 2.0                        | Long 2
          maybe_int  | '2'                        | Long 2
          maybe_int  | null                       | None None
          colour     | 'red'                      | enum[Colour, RED, red]
          note       | {'text': 'new'}            | Note[new]
          """)
  void argumentTakesItsDeclaredType(String type, String argument, String expected) {
    assertThat(call(type, argument, null).data("/result").asText()).isEqualTo(expected);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '`',
      textBlock =
          """
          int        | 2.5                    | v: expected int, got a float that is not whole
          int        | 1e999                  | v: expected int, got a float that is not whole
          int        | 'many'                 | v: expected int, got text that does not read as one
          int        | null                   | v: expected int, got None
          float      | '1d'                   | v: expected float, got text that does not read as one
          str        | 1                      | v: expected str, got int
          bool       | 2                      | v: expected bool, got neither true nor false
          date       | '2023-02-29'           | v: expected a date such as 2024-01-31
          date       | '2024-01-02T03:04:05'  | v: expected a date such as 2024-01-31
          point      | [1]                    | v: expected the fields of Point, got list
          points     | [{'x': 1}, {'y': []}]  | v[1].x: a value is required; v[1].y: expected int, got list
          pair       | [1]                    | v: expected 2 items, got 1
          set        | [[1]]                  | cannot make a set of these items: unhashable type
          int_or_str | []                     | v: fits no choice of T
          maybe_int  | []                     | v: expected int, got list
          colour     | 'blue'                 | v: expected one of "red"
          """)
  void misfitNamesItsPlace(String type, String argument, String message) {
    Response response = call(type, argument, null);

    assertThat(response.failure()).isEqualTo("422 VALIDATION_ERROR");
    assertThat(response.message()).isEqualTo(message);
  }

  @Test
  void detailGivesThePathToEachFault() {
    assertThat(call("points", "[{}]", null).at("/detail"))
        .isEqualTo(
            json(
                "[{'type': 'missing', 'loc': ['body', 'v', 0, 'x'], 'msg': 'a value is required'}]"));
  }

  @Test
  void idNamesStoredNodeOfTheDeclaredTypeThatTheCallerMayRead() {
    User owner = MEMBER.newUser();
    String id =
        MEMBER.post("/walker/add_note", "{'text': 'a'}", owner).data("/reports/0/_jac_id").asText();
    String argument = "{'_jac_id': '%s', 'text': 'ignored'}";

    assertThat(call("note", argument.formatted(id), owner).data("/result").asText())
        .isEqualTo("Note[a]");
    assertThat(call("note", argument.formatted(id), MEMBER.newUser()).message())
        .isEqualTo("v: there is no Note with this id");
    assertThat(call("note", argument.formatted(owner.root()), owner).status()).isEqualTo(422);
  }

  /** Trying each choice afresh at each level would take 2 to the 90th steps. */
  @Test
  void deepMisfitOfRecursiveUnionIsFound() {
    assertThat(call("tree", "{'x': ".repeat(90) + "1" + "}".repeat(90), null).status())
        .isEqualTo(422);
  }

  private static Response call(String type, String argument, User user) {
    return MEMBER.post("/function/" + type, "{'v': " + argument + "}", user);
  }

  private static String describe(Object value) {
    if (value instanceof Instance instance) {
      List<Object> fields = new ArrayList<>();
      for (int slot = 0; slot < instance.type().fieldNames().size(); slot++) {
        fields.add(instance.get(slot));
      }
      return instance.type().name() + fields;
    }
    return (value instanceof Compound ? "" : value.getClass().getSimpleName() + " ") + value;
  }

  private static DeclaredType object(TinyProgram program, String name, List<Parameter> fields) {
    return structure(program.type(Archetype.Kind.OBJECT, name, "x", "y"), fields);
  }

  private static DeclaredType union(DeclaredType... choices) {
    return type(new DeclaredType.Union(List.of(choices)));
  }

  private static DeclaredType type(Shape shape) {
    return new DeclaredType("T", shape);
  }
}
