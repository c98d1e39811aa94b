/** What stands between the public API and the engine. None of it is public API. */
package dev.drey.bridge;
