package dev.drey.server;

import java.time.Duration;

/**
 * What one server lets its clients ask for.
 *
 * @param timeout for a statement, including its time in the queue
 * @param running how many statements run at once
 * @param waiting how many more may wait their turn
 */
public record Limits(
    int bodyBytes, int rows, int responseBytes, Duration timeout, int running, int waiting) {}
