package dev.drey.cli;

import static dev.drey.cli.Call.drey;
import static dev.drey.cli.Call.piping;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.StringWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class QueryCommandTest {
  private static final String COUNT = "MATCH (n) RETURN count(*) AS n";

  @TempDir Path folder;
  private Path csv;

  @BeforeEach
  void writeGraph() throws IOException {
    csv = Files.createDirectory(folder.resolve("csv"));
    Files.writeString(
        csv.resolve("nodes.csv"), "id:ID,name,height:int,:LABEL\noak,Oak,30,Tree\nash,Ash,,Tree\n");
    Files.writeString(csv.resolve("edges.csv"), ":START_ID,:END_ID,:TYPE\noak,ash,NEAR\n");
  }

  private Call query(Object... args) {
    return drey(Stream.concat(Stream.of("query", "--graph", csv), Stream.of(args)).toArray());
  }

  private Path store() {
    Path store = folder.resolve("store");
    assertThat(drey("import", csv, store).status()).isZero();
    return store;
  }

  @Test
  void printsCsvAwayFromATerminal() {
    assertThat(query("MATCH (t:Tree) RETURN t.name, t.height ORDER BY t.name"))
        .isEqualTo(new Call(0, "t.name,t.height\nAsh,\nOak,30\n", ""));
  }

  private void writeTablesByType(String likes) throws IOException {
    Files.delete(csv.resolve("edges.csv"));
    Files.writeString(csv.resolve("nodes.csv"), "id\n1\n2\n");
    Files.writeString(csv.resolve("knows.csv"), "src,dst\n1,2\n");
    Files.writeString(csv.resolve("likes.csv"), "src,dst,stars\n" + likes + "\n");
  }

  @Test
  void readsOnlyTheEdgeFilesThatAScriptCanSee() throws IOException {
    writeTablesByType("1,909,5");
    String knows = "MATCH ()-[:KNOWS]->() RETURN count(*) AS n";
    assertThat(query(knows)).isEqualTo(new Call(0, "n\n1\n", ""));
    assertThat(query(knows + "; MATCH ()-->() RETURN 1").err()).contains("likes.csv", "909");
  }

  @Test
  void warnsOfNamesAsIfEveryEdgeFileWereRead() throws IOException {
    writeTablesByType("2,1,5");
    assertThat(query("MATCH ()-[:LIKE]->() RETURN 1").err()).contains("the nearest is `LIKES`");
    assertThat(query("MATCH ()-[k:KNOWS]->() RETURN k.stars IS NULL AS none"))
        .isEqualTo(new Call(0, "none\ntrue\n", ""));
  }

  @Test
  void givesEveryStatementALineOfJson() {
    Call call =
        query("--format", "json", "--keep-going", "RETURN 1.0 AS a; RETURN b; RETURN ';' AS c;");
    assertThat(call.status()).isEqualTo(1);
    assertThat(call.lines())
        .satisfiesExactly(
            line ->
                assertThat(line)
                    .matches(
                        "\\{\"columns\":\\[\"a\"],\"rows\":\\[\\[1.0]],\"seconds\":\\d+\\.\\d+}"),
            line ->
                assertThat(line)
                    .startsWith(
                        "{\"error\":{\"code\":\"SyntaxError.UndefinedVariable\",\"message\":"),
            line -> assertThat(line).contains("[[\";\"]]"));
    assertThat(call.err()).contains("Statement 2 of 3").doesNotContain("\tat ");
  }

  @ParameterizedTest
  @ValueSource(strings = {"no-such-folder", "nosuchscheme://graph"})
  void answersEveryStatementWhenTheGraphCannotBeRead(String graph) {
    Call call =
        drey("query", "--graph", graph, "--format", "json", "--keep-going", COUNT + ";" + COUNT);
    assertThat(call.status()).isEqualTo(1);
    assertThat(call.lines()).hasSize(2).allMatch(line -> line.startsWith("{\"error\":"));
  }

  @Test
  void stopsAtTheFirstFailureOfAScript() {
    Call call =
        piping(
            "\ufeffRETURN 1 AS a;\nRETURN 1 / 0;\nRETURN 3 AS c",
            "query",
            "--graph",
            csv,
            "--file",
            "-");
    assertThat(call.status()).isEqualTo(1);
    assertThat(call.out()).isEqualTo("a\n1\n");
  }

  @Test
  void showsAStackTraceOnlyWhenAsked() {
    assertThat(query("RETURN x", "--verbose").err()).contains("\tat dev.drey");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      quoteCharacter = '~',
      value = {
        "7|7",
        "7.0|7.0",
        "1e3|1000.0",
        "007|\"007\"",
        "Oak|\"Oak\"",
        "\"7\"|\"7\"",
        "null|null",
        "a=b|\"a=b\"",
        "2024-02-29|\"2024-02-29\"",
        "[1, {\"a\": true}]|[1,{\"a\":true}]"
      })
  void readsAParameterAsJsonOrElseAsText(String given, String json) {
    assertThat(query("--format", "json", "--param", "p=" + given, "RETURN $p").out())
        .contains("[[" + json + "]]");
  }

  @Test
  void letsASingleParameterOverrideTheFile() throws IOException {
    Path file =
        Files.writeString(
            folder.resolve("p.json"), "{\"a\": 1, \"b\": 2}", StandardCharsets.UTF_16);
    assertThat(query("--params", file, "--param", "b=3", "RETURN $a AS a, $b AS b").out())
        .isEqualTo("a,b\n1,3\n");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--param p",
        "--param p=[1,",
        "--param p=99999999999999999999",
        "--params missing.json",
        "--format xml",
        "--vertices both",
        "--replicate-limit much",
        "--file also.cypher",
        "--catalog also",
        "--database d",
        "--grpah g"
      })
  void endsAWrongCallWithStatusTwo(String options) {
    Call call = query(Stream.concat(Stream.of(COUNT), Stream.of(options.split(" "))).toArray());
    assertThat(call.status()).isEqualTo(2);
    assertThat(call.out()).isEmpty();
    assertThat(call.err()).isNotBlank().doesNotContain("Exception");
  }

  @Test
  void explainsItself() {
    assertThat(drey().status()).isEqualTo(2);
    assertThat(drey("qurey").err()).contains("query");
    assertThat(drey("--help").out())
        .contains("query", "import", "export", "stats", "shell", "serve");
    assertThat(drey("query", "--help").out()).contains("--replicate-limit");
  }

  @Test
  void passesOnTheMatchingSemantics() {
    String thereAndBack = "MATCH (a)--(b)--(c) RETURN count(*) AS n";
    assertThat(query(thereAndBack).lines()).endsWith("0");
    assertThat(query(thereAndBack, "--edges", "homo").lines()).endsWith("2");
    assertThat(query(thereAndBack, "--edges", "homo", "--vertices", "iso").lines()).endsWith("0");
  }

  @Test
  void warnsOnStandardError() {
    Call call = query("MATCH (n:Tre) RETURN count(*) AS n");
    assertThat(call.out()).isEqualTo("n\n0\n");
    assertThat(call.err()).startsWith("Warning:").contains("Tree");
  }

  @Test
  void writesOnlyToAStore() {
    Call refused = query("CREATE (:Tree)");
    assertThat(refused.status()).isEqualTo(1);
    assertThat(refused.err()).contains("drey import");

    Path store = store();
    assertThat(drey("query", "--graph", store, "--read-only", "CREATE ()").err())
        .contains("--read-only");
    assertThat(drey("query", "--graph", store, "CREATE (:Tree {name: 'Elm'}); " + COUNT))
        .isEqualTo(new Call(0, "n\n3\n", "Added 1 vertex, 1 property.\n"));
  }

  @Test
  void writesOutputAllOrNothing() throws IOException {
    Path file = folder.resolve("out.csv");
    assertThat(query("--output", file, COUNT + "; RETURN 1 / 0").status()).isEqualTo(1);
    assertThat(folder.toFile().list()).containsExactly("csv");

    assertThat(query("--output", file, COUNT)).isEqualTo(new Call(0, "", ""));
    assertThat(query("--output", file, "RETURN 0").err()).contains("--overwrite");
    assertThat(file).hasContent("n\n2");
    query("--output", file, "--overwrite", "RETURN 0 AS z");
    assertThat(file).hasContent("z\n0");
  }

  @Test
  void showsAPlanInEveryFormat() {
    String query = "MATCH (a)-[:NEAR]->(b) RETURN b.name AS name";
    assertThat(query("EXPLAIN " + query).out()).contains("NEAR").doesNotContain("Ash");
    assertThat(query("PROFILE " + query, "--format", "table").out()).contains("Ash", "NEAR");
    assertThat(query("PROFILE " + query, "--format", "json").lines())
        .singleElement()
        .asString()
        .contains(
            "\"rows\":[[\"Ash\"]]",
            "\"plan\":{\"operator\":",
            "\"measured\":{\"rows\":1",
            "\"seconds\":");
    Call profiled = query("PROFILE " + query);
    assertThat(profiled.out()).isEqualTo("name\nAsh\n");
    assertThat(profiled.err()).contains("NEAR");
  }

  @Test
  void endsQuietlyAtAClosedPipeButNotAtAFullDisk() {
    Object[] args = {"query", "--graph", csv, COUNT};
    assertThat(Call.writingTo(failing("Broken pipe"), "", args)).isEqualTo(new Call(0, "", ""));
    Call full = Call.writingTo(failing("No space left on device"), "", args);
    assertThat(full.status()).isEqualTo(3);
    assertThat(full.err()).contains("disk is full");
  }

  private static Writer failing(String reason) {
    return new java.io.FilterWriter(new StringWriter()) {
      @Override
      public void flush() throws IOException {
        throw new IOException(reason);
      }
    };
  }

  @Test
  void listsTheNamesInAGraph() {
    assertThat(
            query("CALL db.labels(); CALL db.relationshipTypes(); CALL db.propertyKeys()").lines())
        .containsExactly(
            "label", "Tree", "relationshipType", "NEAR", "propertyKey", "height", "id", "name");
  }

  @Test
  void summarisesCsvAndAStoreAlike() {
    assertThat(drey("stats", csv).out())
        .isEqualTo(drey("stats", store()).out())
        .isEqualTo(
            """
        Vertices              2
          :Tree               2
            height  integer   1
            id      string    2
            name    string    2

        Edges                 1
          :NEAR               1
            (:Tree)->(:Tree)  1
        """);
    assertThat(drey("stats", csv, "--format", "csv").lines())
        .contains("vertex,Tree,height,INTEGER,1", "edge,NEAR,,,1");
  }
}
