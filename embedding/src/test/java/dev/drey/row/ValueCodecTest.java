package dev.drey.row;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.drey.graph.Ids;
import dev.drey.semantics.Comparisons;
import dev.drey.semantics.ValueText;
import dev.drey.value.CypherDuration;
import dev.drey.value.Edge;
import dev.drey.value.Path;
import dev.drey.value.Vertex;
import java.time.LocalDate;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Set;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.Example;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;

class ValueCodecTest {
  @Provide
  Arbitrary<Object> values() {
    return AnyValue.values();
  }

  @Property(seed = "1")
  void readsBackWhatItWrote(@ForAll("values") Object value) {
    ByteReader in = new ByteReader(bytes(value));
    Object read = ValueCodec.read(in);
    assertThat(in.hasMore()).isFalse();
    assertThat(Comparisons.equivalent(read, value)).isTrue();
    assertThat(ValueText.literal(read)).isEqualTo(ValueText.literal(value));
  }

  @Example
  void readsBackResultValues() {
    Vertex from = new Vertex(1, Set.of("A", "B"), Map.of("k", List.of(1L, 2.5)));
    Vertex to = new Vertex(Ids.of(2, 7), Set.of(), Map.of());
    Edge edge = new Edge(Ids.of(3, 0), "T", to.id(), from.id(), Map.of("s", "é"));
    Path path = new Path(List.of(from, to), List.of(edge));
    assertThat(ValueCodec.read(new ByteReader(bytes(path)))).isEqualTo(path);
  }

  @Example
  void keepsTheFormatThatStoresHold() {
    List<Object> values =
        List.of(true, -2L, 1.0, "é", LocalDate.of(1970, 1, 3), new CypherDuration(1, 2, -3, 4));
    assertThat(HexFormat.of().formatHex(bytes(values)))
        .isEqualTo(
            "0606" + "02" + "0303" + "043ff0000000000000" + "0502c3a9" + "0804" + "0d02040504");
  }

  @Example
  void refusesAnUnknownTag() {
    assertThatThrownBy(() -> ValueCodec.read(new ByteReader(new byte[] {99})))
        .hasMessageContaining("unknown tag 99");
  }

  private static byte[] bytes(Object value) {
    ByteWriter out = new ByteWriter();
    ValueCodec.write(value, out);
    return out.toByteArray();
  }
}
