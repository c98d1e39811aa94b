package dev.drey.cypher.ast;

import org.jspecify.annotations.Nullable;

/** A query or a command. */
public sealed interface Statement {
  enum Mode {
    RUN,
    EXPLAIN,
    PROFILE
  }

  record Run(Mode mode, Query query) implements Statement {}

  record CreateIndex(@Nullable String name, String label, String property, boolean ifNotExists)
      implements Statement {}

  record DropIndex(String name, boolean ifExists) implements Statement {}

  record ShowIndexes() implements Statement {}

  record CreateDatabase(String name, boolean ifNotExists) implements Statement {}

  record DropDatabase(String name, boolean ifExists) implements Statement {}

  record ShowDatabases() implements Statement {}

  /** {@code USE name} on its own. */
  record Use(String name) implements Statement {}
}
