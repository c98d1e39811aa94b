package dev.drey.function;

/**
 * How a scalar function may be called.
 *
 * @param name as the manual spells it
 * @param deterministic whether equal arguments give equal results throughout one statement
 */
public record FunctionSignature(
    String name, int minArguments, int maxArguments, boolean deterministic) {}
