package com.example;

import dev.drey.api.CypherGraph;
import dev.drey.api.Drey;
import dev.drey.api.EdgeData;
import dev.drey.api.VertexData;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.apache.flink.api.common.typeinfo.Types;
import org.apache.flink.api.java.DataSet;
import org.apache.flink.api.java.ExecutionEnvironment;
import org.apache.flink.api.java.tuple.Tuple2;
import org.apache.flink.api.java.tuple.Tuple3;
import org.apache.flink.configuration.Configuration;

/** Finds money that comes back to its sender in three steps, and totals it with Flink. */
public final class PaymentRings {
  private PaymentRings() {}

  public static void main(String[] args) throws Exception {
    ExecutionEnvironment env =
        ExecutionEnvironment.createLocalEnvironment(
            Configuration.fromMap(Map.of("jobmanager.bind-host", "localhost")));
    DataSet<String> accounts = env.fromElements("A", "B", "C", "D");
    DataSet<Tuple3<String, String, Integer>> payments =
        env.fromElements(
            Tuple3.of("A", "B", 900),
            Tuple3.of("B", "C", 850),
            Tuple3.of("C", "A", 800),
            Tuple3.of("B", "D", 40),
            Tuple3.of("D", "A", 30));

    try (Drey drey = Drey.on(env)) {
      CypherGraph bank =
          drey.fromDataSets(
              accounts,
              name -> new VertexData(name, Set.of("Account"), Map.of("name", name)),
              payments,
              paid -> new EdgeData(paid.f0, paid.f1, "PAID", Map.of("amount", paid.f2)));
      String rings =
          """
          MATCH (a:Account)-[x:PAID]->()-[y:PAID]->()-[z:PAID]->(a)
          WHERE x.amount > y.amount > z.amount
          RETURN a.name AS sender, z.amount AS returned""";

      List<Tuple2<String, Long>> totals =
          bank.cypher(rings)
              .map(row -> Tuple2.of(row.getString("sender"), row.getLong("returned")))
              .returns(Types.TUPLE(Types.STRING, Types.LONG))
              .groupBy(0)
              .sum(1)
              .collect();

      System.out.println(totals);
      if (!totals.equals(List.of(Tuple2.of("A", 830L)))) {
        throw new IllegalStateException("830 should have come back to A");
      }
    }
  }
}
