package dev.strider.lang;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strider.engine.runtime.ProgramException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CompileErrorTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiterString = " => ",
      quoteCharacter = '~',
      textBlock =
          """
          with entry { x = 1 } => 1:19 => expected ';' before '}'
          with entry { x = ; } => 1:18 => expected an expression, found ';'
          with entry { f(1 2); } => 1:18 => expected ',' or ')', found '2'
          with entry { if x { => 1:19 => this '{' is never closed
          with entry { x = "abc; } => 1:18 => this string is never closed
          glob x = 1; #* note => 1:13 => this comment is never closed
          glob x = 1 $ 2; => 1:12 => unexpected character '$' (U+0024)
          glob x = 12ab; => 1:10 => '12ab' is not a number
          glob x = "\\xZZ"; => 1:11 => \\x needs 2 hex digits
          glob x = f"{1 2}"; => 1:15 => expected '}' to close this field of the f-string
          glob x = f"a}"; => 1:13 => a single '}' in an f-string must be written '}}'
          glob x = b"a" "b"; => 1:15 => bytes and text cannot be joined
          print(1); => 1:1 => expected a declaration, found 'print'; statements go inside 'with entry { }'
          node N { has x; } => 1:15 => expected ':' and the type of 'x', found ';'
          node N { x = 1; } => 1:10 => expected 'has', 'def', 'can' or '}', found 'x'
          node N { has visit: int; } => 1:14 => 'visit' is a keyword; write `visit to use it as a name
          walker W { can go with Root { } } => 1:29 => expected 'entry' or 'exit', found '{'
          can go with entry { } => 1:5 => an ability belongs inside a walker, a node or an edge
          def f(a: int, a: int) { } => 1:15 => the parameter 'a' is declared twice
          def f(a: int = 1, b: int) { } => 1:19 => the parameter 'b' needs a default, because 'a' before it has one
          glob x = f(a=1, a=2); => 1:17 => the argument 'a' is given twice
          glob x = f(a=1, 2); => 1:17 => a positional argument follows a named one
          with entry { f() = 1; } => 1:14 => only a name, a field or an item can be assigned to
          with entry { (*a, *b) = c; } => 1:14 => an assignment can have only one starred name
          with entry { x = *y; } => 1:18 => a starred value belongs in a call, a list, a tuple or a set
          with entry { break; } => 1:14 => 'break' belongs inside a loop or a switch
          with entry { return 1; } => 1:14 => 'return' belongs inside a function or an ability
          with entry { visit [-->]; } => 1:14 => 'visit' belongs inside an ability
          with entry { yield 1; } => 1:14 => 'yield' belongs inside a function
          def f { super.f(); } => 1:9 => 'super' belongs inside a method
          def f { nonlocal x; } => 1:18 => no enclosing function has a variable 'x'
          impl T.f { } => 1:1 => 'T.f' is not declared
          with entry { a +>: E :-> b; } => 1:23 => expected ':+>' to end the arrow, found '->'
          glob x = [a -->:E:]; => 1:16 => an edge's type goes inside the arrow, as in [->:Type:->]
          glob x = xs[?1 > a]; => 1:14 => expected a condition that starts with the name of a field, found '1'
          with entry { spawn W() on n; } => 1:14 => 'spawn' goes between a place and a walker, as in 'root spawn Walker()'
          with entry { for i to i < 3 by i += 1 { } } => 1:20 => a counting loop needs a start, as in 'for i = 0 to i < n by i += 1'
          """)
  void namesThePlaceAndTheCause(String program, String place, String message) {
    assertThat(Scripts.failureOf(folder, program).lines().findFirst())
        .contains("main.jac:" + place + ": SyntaxError: " + message);
  }

  @Test
  void reportsEveryMisplacedStatementWithItsLine() {
    assertThat(Scripts.failureOf(folder, "with entry {\r\n\tbreak;\r\n  continue;\r\n}"))
        .isEqualTo(
            """
            main.jac:2:2: SyntaxError: 'break' belongs inside a loop or a switch
              2 |     break;
                |     ^^^^^
            main.jac:3:3: SyntaxError: 'continue' belongs inside a loop
              3 |   continue;
                |   ^^^^^^^^""");
  }

  @Test
  void namesTheImportedFileThatDoesNotCompile() {
    Scripts.write(folder, "other.jac", "\nglob x = ;");

    assertThat(Scripts.failureOf(folder, "import other;"))
        .startsWith("other.jac:2:10: SyntaxError");
  }

  @Test
  void namesAMissingFile() {
    Path missing = folder.resolve("absent.jac");

    assertThatThrownBy(() -> JacProgram.compile(missing, List.of()))
        .isInstanceOf(ProgramException.class)
        .hasMessage("OSError: cannot read " + missing + ": there is no such file");
  }

  @Test
  void refusesWhatTheJvmCannotHold() {
    assertThat(Scripts.failureOf(folder, "glob x = " + "[".repeat(5000)))
        .contains("the code is nested more than 120 levels deep");
    assertThat(Scripts.failureOf(folder, "glob x = 1" + " + 1".repeat(200_000) + ";"))
        .contains("too long to compile");
    assertThat(Scripts.failureOf(folder, "def f {" + "print(1, 2);".repeat(6000) + "}"))
        .contains("this code is too large to compile");
  }

  @Test
  void runsLargeStatementsThatTogetherExceedOneMethod() {
    String table = "glob table = {" + "1: 2,".repeat(1000) + "};";
    Path file =
        Scripts.write(folder, "main.jac", table.repeat(20) + "with entry { print(table); }");

    assertThat(Scripts.run(file)).isEqualTo("{1: 2}\n");
  }

  @Test
  void runsALongTopLevelAndLongJumps() {
    String steps = "n += 1;".repeat(2500);
    String program =
        "def f(n: int) -> int { if n { def g {} %s } return n; } with entry { n = f(1); %s print(n); }";

    assertThat(
            Scripts.run(
                Scripts.write(folder, "main.jac", program.formatted(steps, steps.repeat(4)))))
        .isEqualTo("12501\n");
  }
}
