package dev.drey.csv.text;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.drey.cluster.CollectionRunner;
import dev.drey.cluster.JobRunner;
import dev.drey.csv.cell.BadValue;
import dev.drey.semantics.ValueText;
import java.io.IOException;
import java.io.StringWriter;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import net.jqwik.api.constraints.IntRange;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVPrinter;
import org.apache.commons.csv.CSVRecord;
import org.apache.commons.csv.QuoteMode;
import org.junit.jupiter.api.Test;

class RowScannerTest {
  private static final Dialect CSV = new Dialect(',', '"', false, false, false);
  private static final int NO_LIMIT = 1 << 20;

  @Property(tries = 300, seed = "1")
  void agreesWithCommonsCsvAtAnyBufferSize(
      @ForAll("tables") List<List<String>> table,
      @ForAll("lineEnds") String lineEnd,
      @ForAll boolean quoteAll,
      @ForAll @IntRange(min = 2, max = 40) int bufferBytes)
      throws IOException {
    StringWriter text = new StringWriter();
    CSVFormat format =
        CSVFormat.RFC4180
            .builder()
            .setRecordSeparator(lineEnd)
            .setQuoteMode(quoteAll ? QuoteMode.ALL : QuoteMode.MINIMAL)
            .get();
    try (CSVPrinter printer = new CSVPrinter(text, format)) {
      printer.printRecords(table);
    }
    List<String> wanted = new ArrayList<>();
    try (CSVParser parser = CSVParser.parse(text.toString(), CSVFormat.RFC4180)) {
      long line = 1;
      for (CSVRecord record : parser) {
        if (!String.join("", record).isEmpty() || record.size() == 1) {
          wanted.add(line + " " + ValueText.literal(record.toList()));
        }
        line = parser.getCurrentLineNumber() + 1;
      }
    }

    List<String> rows = inFile(text.toString(), CSV, split -> rows(split, NO_LIMIT, bufferBytes));
    assertThat(rows).isEqualTo(wanted);
  }

  @Property(tries = 300, seed = "2")
  void splitsHoldTheRowsOfTheWholeFileEvenIfItIsBroken(
      @ForAll("noise") String text,
      @ForAll boolean trims,
      @ForAll boolean backslashes,
      @ForAll @IntRange(min = 1, max = 30) int splitBytes)
      throws IOException {
    assertSplitsAgree(text, new Dialect(',', '"', trims, backslashes, false), splitBytes);
  }

  @Test
  void aFileIsCutBetweenFieldsThatLookLikeRows() throws IOException {
    String text = "1,\"a\n2,b\n3,\"\"c\"\"\n\",5\" nail\r\n".repeat(200);

    assertThat(assertSplitsAgree(text, CSV, 100)).isGreaterThan(10);
  }

  @Test
  void aStrayQuoteCostsOnlyItsOwnLine() throws IOException {
    List<String> rows = inFile("1,\"open\n2,\"b\"\n3,c", CSV, split -> rows(split, NO_LIMIT, 8));

    assertThat(rows).containsExactly("1 UnclosedQuote", "2 ['2', 'b']", "3 ['3', 'c']");
  }

  @Test
  void fieldsAndRowsHaveLimits() {
    assertThatThrownBy(() -> inFile("a\n" + "x".repeat(101), CSV, split -> rows(split, 100, 8)))
        .hasMessageContainingAll("line 2", "100 bytes", "--max-field-size");
    assertThatThrownBy(() -> inFile("x,".repeat(999), CSV, split -> rows(split, 100, 8)))
        .hasMessageContainingAll("line 1", "400 bytes");
  }

  @Provide
  Arbitrary<List<List<String>>> tables() {
    return Arbitraries.strings()
        .withChars("a1é€,\"\n\r \\")
        .ofMaxLength(8)
        .list()
        .ofMinSize(1)
        .ofMaxSize(4)
        .list()
        .ofMaxSize(8);
  }

  @Provide
  Arbitrary<String> lineEnds() {
    return Arbitraries.of("\n", "\r\n", "\r");
  }

  @Provide
  Arbitrary<String> noise() {
    return Arbitraries.of(
            "a", ",", "\n", "\r\n", "\r", " ", "\\", "\"", ",\"x\ny\",", "b\n", "\n\"\n\"\"\n\"\n")
        .list()
        .ofMaxSize(40)
        .map(parts -> String.join("", parts));
  }

  private static int assertSplitsAgree(String text, Dialect dialect, int splitBytes)
      throws IOException {
    return inFile(
        text,
        dialect,
        whole -> {
          try (JobRunner runner = new CollectionRunner()) {
            List<Split> splits = Splitter.cut(runner, List.of(whole), splitBytes).get(0);
            assertThat(
                    splits.stream().flatMap(split -> rows(split, NO_LIMIT, 16).stream()).toList())
                .isEqualTo(rows(whole, NO_LIMIT, 4096));
            return splits.size();
          }
        });
  }

  private static <T> T inFile(String text, Dialect dialect, Function<Split, T> work)
      throws IOException {
    Path file = Files.writeString(Files.createTempFile("rows", ".csv"), text);
    try {
      var path = new org.apache.flink.core.fs.Path(file.toUri());
      return work.apply(
          Split.from(
              new TextFile(0, path, "rows.csv", Files.size(file), TextFile.Compression.NONE, null),
              dialect,
              0,
              1));
    } finally {
      Files.delete(file);
    }
  }

  private static List<String> rows(Split split, int maxFieldBytes, int bufferBytes) {
    List<String> rows = new ArrayList<>();
    try (RowScanner scanner = new RowScanner(split, maxFieldBytes, bufferBytes)) {
      for (Row row = scanner.next(); row != null; row = scanner.next()) {
        try {
          row.requireWellFormed();
          rows.add(
              row.line()
                  + " "
                  + ValueText.literal(IntStream.range(0, row.size()).mapToObj(row::text).toList()));
        } catch (BadValue fault) {
          rows.add(row.line() + " " + fault.detail());
        }
      }
    }
    return rows;
  }
}
