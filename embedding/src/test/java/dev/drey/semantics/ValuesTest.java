package dev.drey.semantics;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.drey.error.DreyException;
import dev.drey.graph.EdgeRef;
import dev.drey.value.Edge;
import dev.drey.value.Path;
import dev.drey.value.Vertex;
import java.math.BigInteger;
import java.time.Duration;
import java.time.Instant;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class ValuesTest {
  @Test
  void widensJavaValuesDeeply() {
    Object value = Values.fromJava(Map.of("k", new Object[] {1, 0.1f, 'c', new int[] {2}, null}));
    assertThat(value).isEqualTo(Map.of("k", Arrays.asList(1L, 0.1, "c", List.of(2L), null)));
    assertThat(Values.fromJava(Duration.ofMillis(-1))).hasToString("PT-0.001S");
    assertThat(Values.fromJava(Instant.EPOCH)).hasToString("1970-01-01T00:00Z");
  }

  @Test
  void refusesWhatCypherCannotHold() {
    for (Object value :
        List.of(
            new Object(),
            BigInteger.TWO.pow(63),
            Map.of(1, 2),
            new Vertex(0, Set.of(), Map.of()))) {
      assertThatThrownBy(() -> Values.fromJava(value))
          .isInstanceOfSatisfying(
              DreyException.class,
              e -> assertThat(e.code()).isEqualTo("TypeError.UnsupportedJavaType"));
    }
  }

  @Test
  void onlyScalarsAndTheirListsAreStorable() {
    assertThat(List.of(1L, LocalDate.EPOCH, List.of(), List.of("a"))).allMatch(Types::isStorable);
    assertThat(
            Arrays.asList(
                null, Map.of(), List.of(List.of()), Arrays.asList(1L, null), new EdgeRef(1)))
        .noneMatch(Types::isStorable);
  }

  @Test
  void printsValuesAsTheyAreWritten() {
    Vertex from = new Vertex(1, Set.of("B", "A"), Map.of("odd key", "it's\n"));
    Vertex to = new Vertex(2, Set.of(), Map.of());
    Path path =
        new Path(List.of(from, to), List.of(new Edge(3, "T", 2, 1, Map.of("on", LocalDate.EPOCH))));
    assertThat(ValueText.literal(path))
        .isEqualTo("(:A:B {`odd key`: 'it\\'s\\n'})<-[:T {on: date('1970-01-01')}]-()");
    assertThat(ValueText.plain(LocalDate.EPOCH)).isEqualTo("1970-01-01");
  }
}
