/**
 * {@code drey serve}. Netty's threads only check and route requests; statements run on workers, so
 * that a connection that drops is noticed, and its statement cancelled, while it runs.
 */
package dev.drey.server;
