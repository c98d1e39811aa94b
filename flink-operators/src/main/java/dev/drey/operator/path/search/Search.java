package dev.drey.operator.path.search;

import dev.drey.graph.Ids;
import dev.drey.row.ByteReader;
import dev.drey.row.ByteWriter;
import java.util.Arrays;

/**
 * One search for the best walks from one vertex. It is either a row's own search, or a detour that
 * a {@link Ranking} asks for: the one best way to go on from a given beginning. Hops and costs
 * count from the start of the whole path.
 *
 * <p>Each walk carries a <em>mark</em>: its first edge if it must not turn back, or the number of
 * walks that it stands for if ties are kept.
 */
public final class Search {
  private final Goal goal;
  private final long origin;
  private final Rank start;
  private final Limits limits;
  private final Bans bans;
  private final boolean isDetour;
  private final boolean isFree;

  /** The least and most hops that a walk may have, and the most that it may cost. */
  public record Limits(int min, int max, long ceiling) {}

  Search(Goal goal, long origin, Rank start, Limits limits, Bans bans, boolean isDetour) {
    this.goal = goal;
    this.origin = origin;
    this.start = start;
    this.limits = limits;
    this.bans = bans;
    this.isDetour = isDetour;
    this.isFree = bans.isEmpty();
  }

  /** A row's own search. */
  public static Search from(Goal goal, long origin) {
    Limits limits = new Limits(goal.min(), goal.max(), PathCost.INFINITE);
    return new Search(goal, origin, Rank.EMPTY_PATH, limits, Bans.NONE, false);
  }

  public long origin() {
    return origin;
  }

  public Rank start() {
    return start;
  }

  public Limits limits() {
    return limits;
  }

  public boolean isDetour() {
    return isDetour;
  }

  Bans bans() {
    return bans;
  }

  int count() {
    return isDetour ? 1 : goal.count();
  }

  boolean keepsTies() {
    return !isDetour && goal.keepsTies();
  }

  /** Whether a dearer walk can be worth keeping because it leaves more hops to spare. */
  boolean savesHops() {
    return goal.isBounded() && goal.cheapest() != null;
  }

  long startMark() {
    return keepsTies() ? 1 : Ids.NULL;
  }

  /** Whether a walk with these hops and this mark may go on over an edge to a vertex. */
  public boolean permits(int hops, long mark, long edge, long to) {
    return isFree
        || !((bans.turningBack() && edge == mark)
            || (hops == start.hops() && Arrays.binarySearch(bans.firstEdges(), edge) >= 0)
            || Arrays.binarySearch(bans.edges(), edge) >= 0
            || Arrays.binarySearch(bans.vertices(), to) >= 0);
  }

  public long markAfter(int hops, long mark, long edge) {
    return bans.turningBack() && hops == start.hops() ? edge : mark;
  }

  /** Ties are only broken if someone can see which path won. */
  public long tieAfter(int hops, long tie, long edge) {
    return goal.listsEdges() && !keepsTies() ? tie + Rank.tieOf(edge, hops) : 0;
  }

  public void write(ByteWriter out) {
    out.writeLong(origin);
    start.write(out);
    out.writeVarLong(limits.min());
    out.writeVarLong(limits.max());
    out.writeLong(limits.ceiling());
    bans.write(out);
    out.writeByte(isDetour ? 1 : 0);
  }

  public static Search read(Goal goal, ByteReader in) {
    return new Search(
        goal,
        in.readLong(),
        Rank.read(in),
        new Limits((int) in.readVarLong(), (int) in.readVarLong(), in.readLong()),
        Bans.read(in),
        in.readByte() == 1);
  }
}
