/** The {@code drey} command: one class for each subcommand and for each group of options. */
package dev.drey.cli;
