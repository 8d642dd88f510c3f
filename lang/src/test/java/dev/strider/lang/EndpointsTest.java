package dev.strider.lang;

import static org.assertj.core.api.Assertions.assertThat;

import dev.strider.engine.graph.Id;
import dev.strider.engine.program.DeclaredType;
import dev.strider.engine.program.Endpoint;
import dev.strider.engine.program.Parameter;
import dev.strider.engine.runtime.Archetype;
import dev.strider.engine.runtime.Element;
import dev.strider.engine.runtime.Engine;
import dev.strider.engine.runtime.Node;
import dev.strider.engine.runtime.Walker;
import dev.strider.engine.value.Parts;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Serves the fixture of the HTTP contract, without HTTP. */
class EndpointsTest {
  private static final Id ADA = Id.derived("root", "ada");
  private static final Id BO = Id.derived("root", "bo");

  private JacProgram program;
  private Engine engine;

  @BeforeEach
  void serveFixture() {
    serve(Path.of("..", "conformance", "http", "app.jac"));
  }

  private void serve(Path file) {
    program = JacProgram.compile(file, List.of());
    engine = Scripts.engine(program, _ -> {});
    Scripts.initialise(engine, program, false);
  }

  private Endpoint endpoint(String name) {
    return program.endpoints().stream()
        .filter(it -> it.name().equals(name))
        .findFirst()
        .orElseThrow();
  }

  private Object call(Id caller, String function, Map<String, Object> arguments) {
    return Scripts.valueOf(engine.request(caller, _ -> endpoint(function).invoke(arguments)));
  }

  private List<Object> spawn(Id caller, String walker, Id place, Map<String, Object> fields) {
    return Scripts.valueOf(
        engine.request(
            caller,
            session -> {
              Element start = place.equals(caller) ? session.root() : session.find(place);
              session.spawn(
                  (Walker) endpoint(walker).invoke(fields), Stream.ofNullable(start).toList());
              return session.reports().stream()
                  .map(it -> it instanceof Node node ? node.id() : it)
                  .toList();
            }));
  }

  @Test
  void listsDeclarationsInOrderWithoutHiddenOnes() {
    assertThat(program.endpoints())
        .extracting(Endpoint::name)
        .startsWith("ping", "whoami", "private_ping", "echo")
        .endsWith("add", "norm1", "note_texts", "search", "put_item", "greet");
    assertThat(
            Stream.of("ping", "private_ping", "echo", "add", "note_texts")
                .map(name -> endpoint(name).isPublic()))
        .containsExactly(true, false, false, true, false);
  }

  @Test
  void describesParameters() {
    List<Parameter> echo = endpoint("echo").parameters();

    assertThat(echo).extracting(Parameter::name).containsExactly("text", "times");
    assertThat(echo).extracting(Parameter::isRequired).containsExactly(true, false);
    assertThat(echo.getLast().type()).isEqualTo(new DeclaredType("int", DeclaredType.Simple.INT));
    assertThat(endpoint("note_texts").returnType().shape())
        .isEqualTo(
            new DeclaredType.Items(Parts.LIST, new DeclaredType("str", DeclaredType.Simple.STR)));
  }

  @Test
  void callsFunctionsWithDefaultsAndStructures() {
    var point = (DeclaredType.Structure) endpoint("norm1").parameters().getFirst().type().shape();

    assertThat(call(ADA, "add", Map.of("a", 1L))).isEqualTo(11L);
    assertThat(
            call(ADA, "norm1", Map.of("point", point.construct().apply(Map.of("x", 2L, "y", -3L)))))
        .isEqualTo(5L);
  }

  @Test
  void sharingOpensANoteToOneUserAndClosesItAgain() {
    Id note = (Id) spawn(ADA, "add_note", ADA, Map.of("text", "hello")).getFirst();
    assertThat(spawn(BO, "read_note", note, Map.of())).isEmpty();

    spawn(ADA, "share", note, Map.of("level", "READ", "root_id", BO.toString()));
    assertThat(spawn(BO, "read_note", note, Map.of())).containsExactly(note);

    spawn(ADA, "unshare", note, Map.of("root_id", BO.toString()));
    assertThat(spawn(BO, "read_note", note, Map.of())).isEmpty();

    spawn(ADA, "share", note, Map.of("level", "WRITE"));
    spawn(BO, "edit_note", note, Map.of("text", "edited"));
    assertThat(call(ADA, "note_texts", Map.of())).hasToString("['edited']");
  }

  @Test
  void servesManyThreadsAtOnce() throws Exception {
    List<Callable<Object>> users = new ArrayList<>();
    for (int i = 0; i < 8; i++) {
      Id user = Id.derived("root", "user" + i);
      users.add(
          () ->
              IntStream.range(0, 200)
                  .mapToObj(_ -> spawn(user, "increment", user, Map.of()))
                  .toList()
                  .getLast());
    }

    try (ExecutorService threads = Executors.newVirtualThreadPerTaskExecutor()) {
      assertThat(threads.invokeAll(users))
          .extracting(Future::resultNow)
          .containsOnly(List.of(200L));
    }
  }

  @Test
  void namesArchetypesForStorageAndServesImportedDeclarations(@TempDir Path folder) {
    Scripts.write(folder, "shop.jac", "node Item {} walker:pub Buy {} walker Unseen {}");
    String text =
        """
        import from shop { Buy }
        obj Outer { obj Inner {} }
        walker Refund(Buy) {}
        async def twice(n: int, /, by: list[int] | None = None) -> int { return n * 2; }
        with entry:__main__ { raise ValueError("only in a script"); }
        """;

    serve(Scripts.write(folder, "main.jac", text));

    assertThat(program.endpoints())
        .extracting(Endpoint::name)
        .containsExactly("Buy", "Refund", "twice");
    assertThat(program.endpoints())
        .extracting(Endpoint::isPublic)
        .containsExactly(true, false, false);
    assertThat(call(ADA, "twice", Map.of("n", 4L))).isEqualTo(8L);
    assertThat(Stream.of("Root", "GenericEdge", "Outer.Inner", "shop.Item").map(program::archetype))
        .extracting(Archetype::name)
        .containsExactly("Root", "GenericEdge", "Inner", "Item");
    assertThat(program.archetype("Note")).isNull();
  }
}
