package dev.strider.lang.builtin;

import static java.util.Objects.requireNonNull;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.strider.lang.value.Calls;
import dev.strider.lang.value.JacBytes;
import dev.strider.lang.value.JacList;
import dev.strider.lang.value.Text;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OpenFileTest {
  private static final Object OPEN = requireNonNull(Builtins.make("open"));

  @TempDir private Path folder;

  @Test
  void textIsReadByCharactersWithAnyLineEnd() throws IOException {
    Object file = open(Files.writeString(folder.resolve("a.txt"), "é😀x\r\ntwo\rthree\nend"), "r");

    assertThat(Calls.method(file, "read", 2L)).isEqualTo("é😀");
    assertThat(Calls.method(file, "readline")).isEqualTo("x\n");
    assertThat(JacList.from(file).asList()).containsExactly("two\n", "three\n", "end");
    Calls.method(file, "close");
    assertThatThrownBy(() -> Calls.method(file, "read"))
        .hasMessage("ValueError: I/O operation on closed file.");
  }

  @Test
  void writesArriveWithoutClosing() {
    Path path = folder.resolve("b.txt");

    assertThat(Calls.method(open(path, "w"), "write", "é1")).isEqualTo(2L);
    Calls.method(open(path, "a"), "write", "23");
    Object file = open(path, "rb+");
    Calls.method(file, "seek", -2L, 2L);
    Calls.method(file, "write", JacBytes.of(new byte[] {'_'}));

    assertThat(path).hasContent("é1_3");
    assertThat(Text.repr(Calls.method(file, "read"))).isEqualTo("b'3'");
  }

  @Test
  void failuresNameTheirCause() throws IOException {
    Path missing = folder.resolve("missing");
    Path present = Files.createFile(folder.resolve("present"));

    assertThatThrownBy(() -> open(missing, "r"))
        .hasMessage("FileNotFoundError: [Errno 2] No such file or directory: '%s'", missing);
    assertThatThrownBy(() -> open(present, "x"))
        .hasMessage("FileExistsError: [Errno 17] File exists: '%s'", present);
    assertThatThrownBy(() -> open(folder, "r"))
        .hasMessage("IsADirectoryError: [Errno 21] Is a directory: '%s'", folder);
    assertThatThrownBy(() -> open(present, "q")).hasMessage("ValueError: invalid mode: 'q'");
    assertThatThrownBy(() -> Calls.method(open(present, "r"), "write", "a"))
        .hasMessage("UnsupportedOperation: not writable");
  }

  private static Object open(Path path, String mode) {
    return Calls.call2(OPEN, path.toString(), mode);
  }
}
