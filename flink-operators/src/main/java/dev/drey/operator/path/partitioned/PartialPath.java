package dev.drey.operator.path.partitioned;

import dev.drey.operator.path.search.IdArrays;
import dev.drey.row.ByteReader;
import dev.drey.row.ByteWriter;

/**
 * A path that is being listed, with the input row that it started from. It travels as a message to
 * the vertex that it has come to.
 *
 * @param target where it must end, or {@link PathEnds#ANYWHERE}
 * @param vertices all of them, but only if it matters whether they repeat
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
record PartialPath(byte[] row, long target, long[] edges, long[] vertices) {
  static PartialPath of(Message message) {
    ByteReader in = new ByteReader(message.body());
    return new PartialPath(
        Message.readBytes(in), in.readLong(), IdArrays.read(in), IdArrays.read(in));
  }

  Message at(long vertex, ByteWriter buffer) {
    buffer.clear();
    Message.writeBytes(row, buffer);
    buffer.writeLong(target);
    IdArrays.write(edges, buffer);
    IdArrays.write(vertices, buffer);
    return new Message(vertex, buffer.toByteArray());
  }

  PartialPath then(long edge, long vertex) {
    return new PartialPath(
        row,
        target,
        IdArrays.append(edges, edge),
        vertices.length == 0 ? vertices : IdArrays.append(vertices, vertex));
  }

  /** Whether it has come back to its first vertex, and may visit no vertex twice otherwise. */
  boolean isClosed() {
    return vertices.length > 1 && vertices[0] == vertices[vertices.length - 1];
  }
}
