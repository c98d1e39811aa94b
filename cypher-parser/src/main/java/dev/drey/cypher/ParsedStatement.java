package dev.drey.cypher;

import dev.drey.cypher.ast.Statement;
import org.jspecify.annotations.Nullable;

/**
 * One statement and its syntax tree, whose positions count code points of {@code text}.
 *
 * @param database the name after a leading {@code USE}, or PGQL's graph name
 */
public record ParsedStatement(
    String text, Language language, @Nullable String database, Statement tree) {}
