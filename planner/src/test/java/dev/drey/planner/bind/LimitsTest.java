package dev.drey.planner.bind;

import static dev.drey.planner.bind.Statements.bind;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.drey.cypher.Limit;
import dev.drey.error.DreyException;
import dev.drey.error.ErrorKind;
import dev.drey.planner.logical.LogicalPlan;
import dev.drey.planner.logical.Plans;
import java.io.IOException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.util.concurrent.FutureTask;
import java.util.function.IntFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LimitsTest {
  private static final int FAR_TOO_MANY = 5000;
  private static final long USUAL_STACK = 1 << 20;

  /** Grows a statement until it is refused. The largest that is not must fit a usual stack. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      emptyValue = "",
      textBlock =
          """
      RETURN            # (                       # 1        # )      # NestingTooDeep
      RETURN            # [rand(),                # 1        # ]      # NestingTooDeep
      RETURN            # {k:                     # 1        # }      # NestingTooDeep
      RETURN            # 1 + 1 + 1 + abs(        # 1        # )      # NestingTooDeep
      RETURN            # CASE WHEN true THEN     # 1        # END    # NestingTooDeep
      RETURN            # [x IN [1] |             # x        # ]      # NestingTooDeep
      RETURN            # 0 < (                   # 1        # ) < 2  # NestingTooDeep
      RETURN            # EXISTS { MATCH () WHERE # true     # }      # NestingTooDeep
      MATCH (n) RETURN NOT # (n)--(n WHERE        # true     # )      # NestingTooDeep
      MATCH (n) RETURN n: # !(                    # A        # )      # NestingTooDeep
      ''                # CALL {                  # CREATE () # }     # NestingTooDeep
      RETURN            # NOT                     # true     # ''     # ExpressionTooDeep
      RETURN            # -                       # rand()   # ''     # ExpressionTooDeep
      RETURN            # 1 +                     # 1        # ''     # ExpressionTooDeep
      RETURN            # ''                      # null     # .k     # ExpressionTooDeep
      ''                # WITH 1 AS x             # RETURN x # ''     # TooManyClauses
      MATCH ()          # -->()                   # RETURN 1 # ''     # PatternTooLarge
      SELECT 1 FROM MATCH () WHERE # (            # true     # )      # NestingTooDeep
      SELECT 1 FROM MATCH (a) WHERE # EXISTS (SELECT 1 FROM MATCH (a) WHERE # true # ) # NestingTooDeep
      SELECT 1 FROM MATCH (a) WHERE # a.k ||      # a.k = 1  # ''     # ExpressionTooDeep
      """)
  void refusesGrowthBeforeTheStackEnds(
      String start, String open, String middle, String close, String detail) throws Exception {
    IntFunction<String> statement =
        size ->
            String.join(" ", start, (open + " ").repeat(size), middle, (close + " ").repeat(size));
    FutureTask<Void> task = new FutureTask<>(() -> grow(statement, detail), null);
    new Thread(null, task, "limits", USUAL_STACK).start();
    task.get();
  }

  @Test
  void acceptsLongListsAndConjunctions() {
    assertThat(
            bind("RETURN ["
                    + "1, ".repeat(10_000)
                    + "1] AS list, "
                    + "true AND ".repeat(10_000)
                    + "true AS all")
                .columns())
        .hasSize(2);
  }

  @Test
  void refusesALongStatement() {
    assertThatThrownBy(() -> bind("RETURN 1" + " ".repeat(Limit.LENGTH.most())))
        .hasMessageContaining("at most 4,000,000 characters");
  }

  private static void grow(IntFunction<String> statement, String detail) {
    assertThat(refusal(statement.apply(FAR_TOO_MANY))).isEqualTo(detail);
    int accepted = 0;
    for (int step = 512; step > 0; step /= 2) {
      if (refusal(statement.apply(accepted + step)) == null) {
        accepted += step;
      }
    }
    assertThat(accepted).isGreaterThanOrEqualTo(45);
  }

  /**
   * The detail of the limit that a statement is past, or null if its expressions can be shipped.
   */
  private static String refusal(String text) {
    try (ObjectOutputStream shipped = new ObjectOutputStream(OutputStream.nullOutputStream())) {
      if (bind(text).plan() instanceof LogicalPlan.Step last) {
        shipped.writeObject(Plans.expressions(last));
      }
      return null;
    } catch (DreyException error) {
      assertThat(error.kind()).as(error.getMessage()).isEqualTo(ErrorKind.UNSUPPORTED);
      return error.detail();
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
  }
}
