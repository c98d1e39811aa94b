/**
 * Records to store. Row numbers are dense and follow the input, although no task knows how many
 * rows the others have, because loading takes three steps:
 *
 * <ol>
 *   <li>Tasks sort their records by table and stage them in scratch files, as {@code Batch}es.
 *   <li>One task sees the descriptions of all batches, and gives each its table and first row.
 *   <li>Tasks write the store's blocks, each from the batches that reach into it.
 * </ol>
 *
 * <p>Vertices take the first two steps before edges do, whose ends are then looked up in a map per
 * worker or, if that would be too big, joined. Otherwise only descriptions cross the network.
 */
package dev.drey.load;
