package dev.drey.operator.aggregate;

import static java.util.Objects.requireNonNull;

import dev.drey.operator.chain.Task;
import dev.drey.operator.expression.ExpressionCompiler;
import dev.drey.operator.flow.GroupMerge;
import dev.drey.operator.row.Frame;
import dev.drey.planner.expr.Aggregation;
import dev.drey.planner.expr.Variable;
import dev.drey.row.ByteReader;
import java.util.List;
import java.util.function.Supplier;

/** Merges the states that {@link PartialAggregateStage} wrote for a group. */
public record FinalAggregate(List<Aggregation> aggregations, Variable state) implements GroupMerge {
  @Override
  public Merger open(Task task) {
    List<Supplier<Accumulator>> kinds =
        aggregations.stream()
            .map(each -> AggregateFunction.compile(each, task.expressions()).newState())
            .toList();
    Accumulator[] merged = kinds.stream().map(Supplier::get).toArray(Accumulator[]::new);
    return new Merger() {
      @Override
      public void add(Frame row) {
        if (merged.length > 0) {
          ByteReader states = new ByteReader((byte[]) requireNonNull(row.values[state.slot()]));
          for (Accumulator accumulator : merged) {
            accumulator.merge(states);
          }
        }
      }

      @Override
      public void finish(Frame row) {
        for (int i = 0; i < merged.length; i++) {
          ExpressionCompiler.assign(row, aggregations.get(i).result(), merged[i].result());
          merged[i] = kinds.get(i).get();
        }
      }
    };
  }
}
