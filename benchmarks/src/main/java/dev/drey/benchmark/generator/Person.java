package dev.drey.benchmark.generator;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What the rest of the graph needs to know about a person.
 *
 * @param interests ids of tags, the main one first
 * @param friends filled in by {@link Friendships}
 */
record Person(
    long id,
    String name,
    long joined,
    int country,
    String address,
    String browser,
    int[] interests,
    List<Person> friends) {

  // Friends refer to each other, so the generated methods would never return.
  @Override
  public boolean equals(@Nullable Object other) {
    return other instanceof Person person && person.id == id;
  }

  @Override
  public int hashCode() {
    return Long.hashCode(id);
  }

  @Override
  public String toString() {
    return name;
  }
}
