package dev.drey.operator.path.replicated;

import dev.drey.operator.chain.Step;
import dev.drey.operator.chain.Task;
import dev.drey.operator.path.search.Goal;
import dev.drey.operator.path.search.PathEnds;
import dev.drey.operator.path.search.PathOutput;
import dev.drey.operator.row.Frame;

/** A step that selects paths by searching from each row's origin. */
abstract class SearchStep implements Step {
  final Goal goal;
  final SearchGraph graph;
  final PathEnds ends;
  final PathOutput output;
  private int searchedFrom = -1;
  private int searchedIn;

  SearchStep(Goal goal, Task task, Step next) {
    this.goal = goal;
    graph = new SearchGraph(goal, task);
    ends = new PathEnds(goal, task);
    output = new PathOutput(goal, next);
  }

  /** Shares the graph and the output of another step. */
  SearchStep(SearchStep other) {
    goal = other.goal;
    graph = other.graph;
    ends = other.ends;
    output = other.output;
  }

  @Override
  public final boolean accept(Frame row) {
    if (ends.isHopeless(row)) {
      return true;
    }
    long origin = ends.origin(row);
    long target = ends.target(row);
    if (!graph.contains(origin)) {
      return goal.min() > 0 || !ends.endsAt(origin, target) || output.emit(row, origin, 0);
    }
    graph.bind(row);
    if (target == PathEnds.ANYWHERE) {
      return toAll(row, graph.number(origin));
    }
    return !graph.contains(target) || between(row, graph.number(origin), graph.number(target));
  }

  /** Whether a search from a vertex has to start, because the last one cannot be taken up again. */
  final boolean startsAnew(int origin) {
    boolean anew = origin != searchedFrom || searchedIn != graph.version();
    searchedFrom = origin;
    searchedIn = graph.version();
    return anew;
  }

  /** Pushes on the paths to every vertex, and tells whether more are wanted. */
  abstract boolean toAll(Frame row, int origin);

  /** Pushes on the paths to one vertex, and tells whether more are wanted. */
  abstract boolean between(Frame row, int origin, int target);
}
