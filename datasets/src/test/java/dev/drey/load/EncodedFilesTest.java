package dev.drey.load;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.drey.cluster.CollectionRunner;
import dev.drey.cluster.JobRunner;
import dev.drey.csv.ReadOptions;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** The same table in other bytes gives the same graph. */
class EncodedFilesTest {
  private static final String NODES = "id,name\n1,Zoë\n2,“Bo”\n";
  private static final List<String> GRAPH =
      List.of("({id: 1, name: 'Zoë'})", "({id: 2, name: '“Bo”'})");

  @TempDir Path temporary;

  @Test
  void byteOrderMarksAndLineEnds() throws IOException {
    for (String charset : List.of("UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE")) {
      for (String lineEnd : List.of("\n", "\r\n", "\r")) {
        assertThat(
                read(
                    ("\uFEFF" + NODES.replace("\n", lineEnd)).getBytes(Charset.forName(charset)),
                    null))
            .isEqualTo(GRAPH);
      }
    }
    assertThat(read(NODES.strip().getBytes(StandardCharsets.UTF_16LE), null)).isEqualTo(GRAPH);
  }

  @Test
  void windows1252IsGuessedAloud() throws IOException {
    assertThat(read(NODES.getBytes(Charset.forName("windows-1252")), null))
        .containsAll(GRAPH)
        .contains(
            "nodes.csv, line 2: 'Zoë' is not UTF-8 and was read as Windows-1252. If that is wrong, pass --encoding.");
  }

  @Test
  void aStrayByteSpoilsNothingAroundIt() throws IOException {
    byte[] nodes = "id,name\n1,Zo? Müller-Lüß\n".getBytes(StandardCharsets.UTF_8);
    nodes[12] = (byte) 'ë';

    assertThat(read(nodes, null)).contains("({id: 1, name: 'Zoë Müller-Lüß'})").hasSize(2);
  }

  @Test
  void otherCodePagesMustBeNamed() throws IOException {
    byte[] cyrillic = "id,name\n1,Белка\n".getBytes(Charset.forName("windows-1251"));

    assertThatThrownBy(() -> read(cyrillic, null)).hasMessageContainingAll("line 2", "--encoding");
    assertThat(read(cyrillic, "windows-1251")).containsExactly("({id: 1, name: 'Белка'})");
  }

  @Test
  void gzipAndZip() throws IOException {
    assertThat(read(gzip(NODES.getBytes(StandardCharsets.UTF_16)), null)).isEqualTo(GRAPH);
    assertThat(read(zip("a.csv"), null)).isEqualTo(GRAPH);
    assertThatThrownBy(() -> read(zip("a.csv", "b.csv"), null))
        .hasMessageContaining("several files");
  }

  @Test
  void aTruncatedGzipFileIsRefusedWhereverItEnds() throws IOException {
    String rows =
        LongStream.range(0, 20_000)
            .mapToObj(id -> id + ",x\n")
            .collect(Collectors.joining("", "id,name\n", ""));
    byte[] whole = gzip(rows.getBytes(StandardCharsets.UTF_8));

    for (int length : new int[] {5, 40, whole.length / 2, whole.length - 3}) {
      assertThatThrownBy(() -> read(Arrays.copyOf(whole, length), null))
          .hasMessageMatching("nodes.csv, line \\d+: the gzip file is truncated.");
    }
  }

  /** The graph, and then the warnings. */
  private List<String> read(byte[] nodes, @Nullable String encoding) throws IOException {
    try (JobRunner runner = new CollectionRunner()) {
      var store = runner.newScratchPath();
      ImportOptions options =
          ImportOptions.defaults().withReading(ReadOptions.builder().encoding(encoding).build());
      ImportReport report =
          new Importer(runner)
              .importGraph(
                  Folders.flink(Folders.of(temporary, nodes, "src,dst\n")), store, options);
      return Stream.concat(GraphText.of(store).stream(), report.warnings().stream()).toList();
    }
  }

  private static byte[] gzip(byte[] bytes) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (OutputStream out = new GZIPOutputStream(packed)) {
      out.write(bytes);
    }
    return packed.toByteArray();
  }

  private static byte[] zip(String... names) throws IOException {
    ByteArrayOutputStream packed = new ByteArrayOutputStream();
    try (ZipOutputStream out = new ZipOutputStream(packed)) {
      for (String name : names) {
        out.putNextEntry(new ZipEntry(name));
        out.write(NODES.getBytes(StandardCharsets.UTF_8));
      }
    }
    return packed.toByteArray();
  }
}
