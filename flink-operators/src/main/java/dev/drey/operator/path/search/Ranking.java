package dev.drey.operator.path.search;

import static java.util.Objects.requireNonNull;

import dev.drey.planner.pattern.PathMode;
import it.unimi.dsi.fastutil.longs.LongOpenHashSet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.TreeSet;
import java.util.function.Consumer;

/**
 * Selects the best paths between two vertices under a mode that forbids repeats.
 *
 * <p>Leaving repeating walks out of each vertex's top N would lose answers: all N may have used up
 * a vertex that the way onwards needs. So searches rank walks. If the best walks happen to repeat
 * nothing, they are the answer. Otherwise this class ranks paths as Yen and Lawler do: it splits
 * them into classes by how they begin, and asks for the best walk of each, a <em>detour</em>. The
 * best of all detours is either the next path or, if it repeats something, only a lower bound.
 * Either way its class is split further, by where the other paths leave it.
 *
 * <p>It searches nothing itself, and so serves both strategies. Call {@link #propose} with the best
 * walks, and then {@link #advance} and {@link #solved} in turns.
 */
public final class Ranking {
  private final Goal goal;
  private final EdgeRules rules;
  private final long origin;
  private final long target;
  private final Consumer<Route> selected;
  private final List<Route> proposed = new ArrayList<>();
  private final TreeSet<Candidate> candidates =
      new TreeSet<>(
          Comparator.comparing((Candidate candidate) -> candidate.route().rank())
              .thenComparingInt(Candidate::number));
  private boolean proposalsBreakMode;
  private boolean started;
  private int numbered;
  private long found;
  private int max;

  /** The paths that begin with {@code root}, and the search for the best way to go on. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  public record Detour(long[] root, Search search) {}

  private record Candidate(Route route, Search search, int soundHops, int number) {
    boolean isPath() {
      return soundHops == route.edges().length;
    }
  }

  /** The rules must be bound to the row whenever a method is called. */
  public Ranking(Goal goal, EdgeRules rules, long origin, long target, Consumer<Route> selected) {
    this.goal = goal;
    this.rules = rules;
    this.origin = origin;
    this.target = target;
    this.selected = selected;
    boolean cannotLeave = origin == target && goal.mode().vertices() == PathMode.Vertices.DISTINCT;
    this.max = cannotLeave ? 0 : goal.max();
  }

  /** Takes one of the best walks, in any order. */
  public void propose(Route walk) {
    if (soundHops(walk.edges()) < walk.edges().length) {
      proposalsBreakMode = true;
    } else if (goal.keepsTies()) {
      select(walk);
    } else {
      proposed.add(walk);
    }
  }

  /** Takes the result of a detour's search, unless it found nothing. */
  public void solved(Detour detour, Route onwards) {
    long[] edges = Arrays.copyOf(detour.root(), onwards.rank().hops());
    System.arraycopy(onwards.edges(), 0, edges, detour.root().length, onwards.edges().length);
    Route whole = new Route(edges, onwards.rank());
    candidates.add(new Candidate(whole, detour.search(), soundHops(edges), numbered++));
  }

  /** Selects what has become certain, and returns the detours that it needs next, if any. */
  public List<Detour> advance() {
    List<Detour> detours = new ArrayList<>();
    if (!started) {
      started = true;
      if (!proposalsBreakMode) {
        proposed.sort(Comparator.comparing(Route::rank));
        proposed.forEach(this::select);
      } else if (found == 0) {
        Search.Limits limits = new Search.Limits(goal.min(), max, PathCost.INFINITE);
        long[] none = IdArrays.empty();
        detours.add(detour(none, new long[] {origin}, Rank.EMPTY_PATH, limits, none));
      }
      return detours;
    }
    int tiedHops = -1;
    while (hasCandidate()
        && (detours.isEmpty() || candidates.first().route().rank().hops() == tiedHops)) {
      Candidate best = requireNonNull(candidates.pollFirst());
      tiedHops = goal.keepsTies() ? best.route().rank().hops() : -1;
      if (best.isPath()) {
        select(best.route());
      }
      if (wantsMore()) {
        split(best, detours);
      }
    }
    return detours;
  }

  private boolean wantsMore() {
    return goal.keepsTies() || found < goal.count();
  }

  private boolean hasCandidate() {
    return wantsMore() && !candidates.isEmpty() && candidates.first().route().rank().hops() <= max;
  }

  private void select(Route path) {
    found++;
    max = goal.keepsTies() ? path.rank().hops() : max;
    selected.accept(path);
  }

  /** Splits the rest of a candidate's class by the number of edges that they share with it. */
  private void split(Candidate candidate, List<Detour> detours) {
    long[] edges = candidate.route().edges();
    long[] vertices = vertices(edges);
    Search search = candidate.search();
    long ceiling = ceiling();
    Rank root = search.start();
    long[] taken = search.bans().firstEdges();
    for (int shared = root.hops(); shared <= candidate.soundHops() && shared < max; shared++) {
      if (goal.distinctVertices() && shared > 0 && vertices[shared] == target) {
        return;
      }
      boolean goesOn = shared < edges.length;
      detours.add(
          detour(
              Arrays.copyOf(edges, shared),
              Arrays.copyOf(vertices, shared + 1),
              root,
              new Search.Limits(Math.max(goal.min(), shared + 1), max, ceiling),
              goesOn ? IdArrays.append(taken, edges[shared]) : taken));
      if (goesOn) {
        long cost = PathCost.add(root.cost(), rules.cost(edges[shared]));
        root = new Rank(cost, shared + 1, search.tieAfter(shared, root.tie(), edges[shared]));
        taken = IdArrays.empty();
      }
    }
  }

  private Detour detour(
      long[] edges, long[] vertices, Rank root, Search.Limits limits, long[] taken) {
    long from = vertices[edges.length];
    // A walk comes back to where it set out if it must end there, or to use an edge that it could
    // not take first. With that case covered, a detour repeats nothing unless it must make up hops.
    boolean comesBack = from == target || (taken.length > 0 && !goal.distinctVertices());
    Bans bans =
        new Bans(
            goal.distinctVertices()
                ? Arrays.stream(vertices).filter(vertex -> vertex != target).sorted().toArray()
                : IdArrays.empty(),
            goal.mode().distinctEdges()
                ? Arrays.stream(edges).sorted().toArray()
                : IdArrays.empty(),
            Arrays.stream(taken).sorted().toArray(),
            goal.forbidsTurningBack() && comesBack && limits.min() == edges.length + 1);
    return new Detour(edges, new Search(goal, from, root, limits, bans, true));
  }

  /** A cost within which enough paths are already known. */
  private long ceiling() {
    if (goal.keepsTies()) {
      return PathCost.INFINITE;
    }
    return candidates.stream()
        .filter(Candidate::isPath)
        .skip(goal.count() - found - 1)
        .mapToLong(candidate -> candidate.route().rank().cost())
        .findFirst()
        .orElse(PathCost.INFINITE);
  }

  /** How many edges a walk has before the first that breaks the mode. */
  private int soundHops(long[] edges) {
    LongOpenHashSet seen = new LongOpenHashSet(2 * edges.length + 1);
    seen.add(origin);
    long vertex = origin;
    for (int hop = 0; hop < edges.length; hop++) {
      // Vertices and edges never share an id.
      if (goal.mode().distinctEdges() && !seen.add(edges[hop])) {
        return hop;
      }
      if (goal.distinctVertices()) {
        vertex = rules.across(edges[hop], vertex);
        if (!seen.add(vertex) && !goal.mayRevisit(vertex == origin && hop + 1 == edges.length)) {
          return hop;
        }
      }
    }
    return edges.length;
  }

  private long[] vertices(long[] edges) {
    long[] vertices = new long[edges.length + 1];
    vertices[0] = origin;
    for (int hop = 0; hop < edges.length; hop++) {
      vertices[hop + 1] = rules.across(edges[hop], vertices[hop]);
    }
    return vertices;
  }
}
