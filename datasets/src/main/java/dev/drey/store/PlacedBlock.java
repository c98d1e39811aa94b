package dev.drey.store;

import java.io.Serializable;

/** A block that is to take the place {@code number} in a table. */
record PlacedBlock(int table, int number, Block block) implements Serializable {}
