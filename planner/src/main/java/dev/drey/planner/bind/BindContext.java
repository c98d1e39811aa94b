package dev.drey.planner.bind;

import dev.drey.graph.GraphSchema;
import dev.drey.planner.expr.Expr;
import dev.drey.procedure.Procedure;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a statement's names are resolved against.
 *
 * @param schema null if unknown, in which case there are no warnings
 * @param distinctVertices null for the language's default
 * @param distinctEdges null for the language's default
 * @param constants evaluates an expression without variables, such as that of a {@code LIMIT}
 */
public record BindContext(
    @Nullable GraphSchema schema,
    Map<String, @Nullable Object> parameters,
    @Nullable Boolean distinctVertices,
    @Nullable Boolean distinctEdges,
    Map<String, Procedure> procedures,
    Function<Expr, @Nullable Object> constants) {}
