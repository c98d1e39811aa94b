package dev.drey.planner;

/** The planner's rules that can be switched off. None of them changes an answer. */
public enum Optimization {
  /** Parts of a pattern that nothing reads are counted instead of listed. */
  FACTORISATION,
  /** A vertex with several edges to known vertices is found by intersecting neighbour lists. */
  INTERSECTION,
  /** Where only distinct ends matter, a breadth-first search replaces the listing of paths. */
  REACHABILITY,
  /** The greedy plan of a pattern is improved by branch and bound. */
  EXHAUSTIVE_SEARCH,
  /** A subquery over replicated edges runs within the outer row's task. */
  NESTED_SUBQUERIES,
  /** A subquery of one partitioned edge is a single outer join with that edge's table. */
  DECORRELATION,
  /** Projections that the order does not need are evaluated after a limit. */
  LATE_PROJECTION,
  /** Tasks group by vertex id, and read the properties that are the keys once for each vertex. */
  LATE_GROUPING_KEYS,
  /** A variable that holds a constant is that constant to the patterns after it. */
  CONSTANT_INLINING,
  /** Scans use indexes and skip blocks by their statistics. */
  SCAN_RANGES,
  /** A distinct aggregate too big for memory is done as two aggregations, which spill. */
  TWO_LEVEL_DISTINCT,
  /** A {@code DISTINCT} over rows that differ anyway is dropped. */
  REDUNDANT_DISTINCT,
  /** The edges of a hub are spread over all tasks in a partitioned join. */
  HOT_KEY_SPLITTING,
  /** Properties too big to cache are read in id order, early or late, whichever is cheaper. */
  BULK_FETCH
}
