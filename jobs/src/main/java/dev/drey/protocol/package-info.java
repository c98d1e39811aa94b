/** The JSON that the server and its clients exchange, in the shape of Neo4j's Query API. */
package dev.drey.protocol;
