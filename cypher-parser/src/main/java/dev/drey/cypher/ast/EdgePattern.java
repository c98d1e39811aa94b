package dev.drey.cypher.ast;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * {@code -[variable:TYPE {key: value} WHERE condition]->}, all parts optional.
 *
 * @param conditions what the edge, or each edge of a repetition, must meet
 */
public record EdgePattern(
    @Nullable Name variable,
    Arrow arrow,
    @Nullable Labels types,
    @Nullable Expression properties,
    List<Expression> conditions,
    @Nullable Repeat repeat,
    int at) {

  public enum Arrow {
    RIGHT,
    LEFT,
    EITHER;

    public static Arrow of(boolean left, boolean right) {
      return left == right ? EITHER : left ? LEFT : RIGHT;
    }
  }

  /**
   * Makes the edge stand for a path.
   *
   * @param left the vertex before each edge, as in {@code ((left)-->(right))+}
   * @param once whether each pair of ends matches once, however many paths join it
   */
  public record Repeat(int min, int max, VertexPattern left, VertexPattern right, boolean once) {
    public static final int UNBOUNDED = Integer.MAX_VALUE;

    public static Repeat of(int min, int max, int at) {
      return new Repeat(min, max, VertexPattern.anonymous(at), VertexPattern.anonymous(at), false);
    }
  }

  /** This edge with its arrow turned round. */
  public EdgePattern reversed() {
    Arrow turned = Arrow.of(arrow == Arrow.RIGHT, arrow == Arrow.LEFT);
    return new EdgePattern(variable, turned, types, properties, conditions, repeat, at);
  }

  /** This edge as the body of the group {@code (left this right WHERE where){min,max}}. */
  public EdgePattern repeated(Repeat group, @Nullable Expression where) {
    List<Expression> all = Stream.concat(conditions.stream(), Stream.ofNullable(where)).toList();
    return new EdgePattern(variable, arrow, types, properties, all, group, at);
  }
}
