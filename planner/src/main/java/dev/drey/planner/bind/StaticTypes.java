package dev.drey.planner.bind;

import static dev.drey.planner.bind.StaticType.ANY;
import static dev.drey.planner.bind.StaticType.BOOLEAN;
import static dev.drey.planner.bind.StaticType.EDGE;
import static dev.drey.planner.bind.StaticType.FLOAT;
import static dev.drey.planner.bind.StaticType.INTEGER;
import static dev.drey.planner.bind.StaticType.LIST;
import static dev.drey.planner.bind.StaticType.MAP;
import static dev.drey.planner.bind.StaticType.NULL;
import static dev.drey.planner.bind.StaticType.PATH;
import static dev.drey.planner.bind.StaticType.STRING;
import static dev.drey.planner.bind.StaticType.VERTEX;

import dev.drey.planner.expr.Expr;
import dev.drey.planner.expr.Variable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Infers the types of expressions. Where it is unsure it says {@code ANY}, and the run decides. */
final class StaticTypes {
  private record Declared(StaticType type, StaticType element) {}

  private final Map<Variable, Declared> declared = new HashMap<>();

  /**
   * @param element the type of the items, if the variable holds a list
   */
  void declare(Variable variable, StaticType type, StaticType element) {
    declared.put(variable, new Declared(type, element));
  }

  StaticType of(Expr expr) {
    if (expr instanceof Variable variable) {
      return switch (variable.kind()) {
        case VERTEX -> VERTEX;
        case EDGE -> EDGE;
        case VALUE -> declaration(variable).type();
      };
    } else if (expr instanceof Expr.Literal literal) {
      return StaticType.ofValue(literal.value());
    } else if (expr instanceof Expr.Unary unary) {
      return switch (unary.operation()) {
        case MINUS, PLUS -> of(unary.operand());
        case NOT, IS_NULL, IS_NOT_NULL -> BOOLEAN;
      };
    } else if (expr instanceof Expr.Binary binary) {
      return ofBinary(binary);
    } else if (expr instanceof Expr.Call call) {
      return ofCall(call);
    } else if (expr instanceof Expr.Subquery subquery) {
      return switch (subquery.kind()) {
        case EXISTS -> BOOLEAN;
        case COUNT -> INTEGER;
        case COLLECT -> LIST;
      };
    } else if (expr instanceof Expr.And
        || expr instanceof Expr.Or
        || expr instanceof Expr.HasLabel
        || expr instanceof Expr.Quantified) {
      return BOOLEAN;
    } else if (expr instanceof Expr.ListOf || expr instanceof Expr.Comprehension) {
      return LIST;
    } else if (expr instanceof Expr.MapOf || expr instanceof Expr.MapProjection) {
      return MAP;
    }
    return expr instanceof Expr.PathOf ? PATH : ANY;
  }

  /** The type of the items of {@code list}. */
  StaticType elementOf(Expr list) {
    if (list instanceof Variable variable) {
      return declaration(variable).element();
    } else if (list instanceof Expr.Literal literal && literal.value() instanceof List<?> items) {
      return items.stream().map(StaticType::ofValue).reduce(NULL, StaticType::or);
    } else if (list instanceof Expr.ListOf items) {
      return items.items().stream().map(this::of).reduce(NULL, StaticType::or);
    } else if (list instanceof Expr.Slice slice) {
      return elementOf(slice.list());
    } else if (list instanceof Expr.Comprehension comprehension) {
      return of(comprehension.result());
    } else if (list instanceof Expr.Subquery subquery) {
      return of(subquery.value());
    } else if (list instanceof Expr.Call call) {
      return switch (call.function()) {
        case "nodes" -> VERTEX;
        case "relationships" -> EDGE;
        case "range" -> INTEGER;
        case "keys", "labels", "split" -> STRING;
        default -> ANY;
      };
    }
    return ANY;
  }

  private Declared declaration(Variable variable) {
    return declared.getOrDefault(variable, new Declared(ANY, ANY));
  }

  private StaticType ofBinary(Expr.Binary binary) {
    return switch (binary.operation()) {
      case ADD, SUBTRACT, MULTIPLY, DIVIDE, MODULO -> of(binary.left()).or(of(binary.right()));
      case POWER -> FLOAT;
      case SUBSCRIPT -> elementOf(binary.left());
      default -> BOOLEAN;
    };
  }

  private StaticType ofCall(Expr.Call call) {
    return switch (call.function()) {
      case "startnode", "endnode" -> VERTEX;
      case "nodes", "relationships", "range", "keys", "labels", "split" -> LIST;
      case "id", "size", "length", "tointeger" -> INTEGER;
      case "type", "tostring" -> STRING;
      case "properties" -> MAP;
      case "head", "last" -> elementOf(call.arguments().get(0));
      default -> ANY;
    };
  }
}
