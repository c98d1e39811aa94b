package dev.drey.tck;

import dev.drey.error.DreyException;
import dev.drey.procedure.Procedure;
import dev.drey.store.GraphStore;
import dev.drey.tck.Backend.Statement;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.opencypher.tools.tck.api.CypherValueRecords;
import org.opencypher.tools.tck.api.ExecutionFailed;
import org.opencypher.tools.tck.api.Graph;
import org.opencypher.tools.tck.api.InitQuery$;
import org.opencypher.tools.tck.api.ProcedureSupport;
import org.opencypher.tools.tck.api.QueryType;
import org.opencypher.tools.tck.api.SideEffectQuery$;
import org.opencypher.tools.tck.constants.TCKErrorPhases;
import org.opencypher.tools.tck.values.CypherValue;
import scala.Option;
import scala.util.Either;
import scala.util.Left;
import scala.util.Right;

/** The graph of one scenario, as the TCK drives it. */
final class ScenarioGraph implements Graph, ProcedureSupport {
  private final Backend backend;
  private final List<Statement> setUp = new ArrayList<>();
  private final Map<String, Procedure> procedures = new HashMap<>();
  private GraphStore ownStore;
  private StoreContents contents;

  ScenarioGraph(Backend backend) {
    this.backend = backend;
  }

  @Override
  public void registerProcedure(String signature, CypherValueRecords table) {
    Procedure procedure = TableProcedure.of(signature, table);
    procedures.put(procedure.signature().name(), procedure);
  }

  @Override
  public Either<ExecutionFailed, CypherValueRecords> cypher(
      String query,
      scala.collection.immutable.Map<String, CypherValue> parameters,
      QueryType type) {
    if (type == SideEffectQuery$.MODULE$) {
      if (contents == null) {
        contents = new StoreContents(store());
      }
      return new Right<>(contents.answer(query));
    }
    contents = null;
    Statement statement = new Statement(query, TckValues.fromTck(parameters));
    if (type == InitQuery$.MODULE$ && ownStore == null) {
      setUp.add(statement);
      return new Right<>(CypherValueRecords.empty());
    }
    try {
      return new Right<>(run(statement));
    } catch (DreyException e) {
      return new Left<>(
          new ExecutionFailed(e.kind().title(), phase(e, statement), e.detail(), Option.apply(e)));
    }
  }

  private GraphStore store() {
    return ownStore != null ? ownStore : backend.storeAfter(setUp);
  }

  private CypherValueRecords run(Statement statement) {
    if (ownStore == null) {
      try {
        return backend.run(store(), statement, procedures, true);
      } catch (DreyException e) {
        if (!e.code().equals("StoreError.ReadOnly")) {
          throw e;
        }
        ownStore = store();
        backend.stopSharing(setUp);
      }
    }
    return backend.run(ownStore, statement, procedures, false);
  }

  /**
   * Only errors from before the job point into the text. Drey compiles a statement together with
   * its parameters, so it finds early what the TCK expects at run time from them.
   */
  private static String phase(DreyException error, Statement statement) {
    if (error.location().isEmpty()) {
      return TCKErrorPhases.RUNTIME();
    }
    return statement.parameters().isEmpty()
        ? TCKErrorPhases.COMPILE_TIME()
        : TCKErrorPhases.ANY_TIME();
  }
}
