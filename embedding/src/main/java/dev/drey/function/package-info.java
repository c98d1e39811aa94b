/**
 * The scalar functions. Each family registers its own with a {@code Library}, and {@link
 * dev.drey.function.Functions} finds them by name.
 */
package dev.drey.function;
