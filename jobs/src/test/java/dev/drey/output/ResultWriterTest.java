package dev.drey.output;

import static org.assertj.core.api.Assertions.assertThat;

import dev.drey.error.DreyException;
import dev.drey.value.Vertex;
import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;

class ResultWriterTest {
  @Test
  void csvKeepsNullTextAndNumbersApart() {
    assertThat(
            written(Format.CSV, 0, null, "", "7", 7L, 7.0, " a", "a\"\nb", "NA", List.of(1L, "x")))
        .isEqualTo("value\n\n\"\"\n\"7\"\n7\n7.0\n\" a\"\n\"a\"\"\nb\"\nNA\n\"[1, 'x']\"\n");
  }

  @Test
  void noTextBecomesAFormulaInASpreadsheet() {
    assertThat(
            written(
                Format.EXCEL_CSV,
                0,
                "=1+1",
                " @x",
                "\t+1",
                "-x",
                "a;=1",
                -1L,
                "01234",
                1234567890123456L,
                "Zoë"))
        .isEqualTo(
            "\uFEFFvalue\r\n'=1+1\r\n' @x\r\n\"'\t+1\"\r\n'-x\r\n\"a;'=1\"\r\n-1\r\n'01234\r\n'1234567890123456\r\nZoë\r\n");
  }

  @Test
  void jsonIsOneLineInWhichFloatsStayFloats() {
    assertThat(
            written(
                Format.JSON,
                0,
                1L,
                1.0,
                Double.NaN,
                LocalDate.of(2024, 3, 4),
                new Vertex(3, Set.of("A"), Map.of("k", "\n"))))
        .isEqualTo(
            """
            {"columns":["value"],"rows":[[1],[1.0],["NaN"],["2024-03-04"],\
            [{"id":3,"labels":["A"],"properties":{"k":"\\n"}}]],"seconds":0.5000}
            """);
  }

  @Test
  void tablesEscapeControlCharactersAndFitTheirWidth() {
    assertThat(
            written(
                Format.TABLE,
                16,
                "\u001B[0m\n",
                "松鼠",
                42L,
                null,
                "null",
                "a very long line indeed"))
        .isEqualTo(
            """
            ┌──────────────┐
            │ value        │
            ├──────────────┤
            │ \\u001B[0m\\n  │
            │ 松鼠         │
            │           42 │
            │ null         │
            │ 'null'       │
            │ a very long… │
            └──────────────┘
            """);
  }

  @Test
  void aClosedPipeIsToldFromAFullDisk() {
    assertThat(OutputFailures.isClosedPipe(failure("Broken pipe"))).isTrue();
    assertThat(failure("No space left on device"))
        .hasMessage("Cannot write the result: the disk is full.");
  }

  private static DreyException failure(String reason) {
    Writer failing =
        new java.io.FilterWriter(Writer.nullWriter()) {
          @Override
          public void flush() throws IOException {
            throw new IOException(reason);
          }
        };
    return org.junit.jupiter.api.Assertions.assertThrows(
        DreyException.class,
        () ->
            ResultWriter.write(
                Format.CSV, List.of("a"), Collections.emptyIterator(), () -> 0, failing, 0));
  }

  private static String written(Format format, int width, @Nullable Object... values) {
    StringWriter out = new StringWriter();
    ResultWriter.write(
        format,
        List.of("value"),
        Arrays.stream(values).map(Collections::<@Nullable Object>singletonList).iterator(),
        () -> 0.5,
        out,
        width);
    return out.toString();
  }
}
