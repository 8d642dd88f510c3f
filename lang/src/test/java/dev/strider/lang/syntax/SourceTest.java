package dev.strider.lang.syntax;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SourceTest {
  private static final String TEXT = "glob a = \"\"\"é\n😀\"\"\";\n";

  @ParameterizedTest
  @CsvSource({"UTF-8, false", "UTF-8, true", "UTF-16LE, true", "UTF-16BE, true"})
  void readsEachEncodingAndLineEnding(Charset charset, boolean hasMark) {
    for (String lineEnd : List.of("\n", "\r\n", "\r")) {
      String saved = (hasMark ? "\uFEFF" : "") + TEXT.replace("\n", lineEnd);

      assertThat(Source.decode("a.jac", saved.getBytes(charset)).text()).isEqualTo(TEXT);
    }
  }

  @Test
  void namesTheLineOfInvalidText() {
    assertThatThrownBy(() -> Source.decode("a.jac", "# one\r\n# café\r\n".getBytes(ISO_8859_1)))
        .hasMessage("a.jac:2:6: the text is not valid UTF-8; save the file as UTF-8");
  }

  @Test
  void refusesUtf16WithoutAMark() {
    assertThatThrownBy(() -> Source.decode("a.jac", TEXT.getBytes(UTF_16LE)))
        .hasMessage("a.jac:1:2: the file holds a NUL character; save it as UTF-8 text");
  }
}
