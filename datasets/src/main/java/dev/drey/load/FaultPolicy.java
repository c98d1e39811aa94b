package dev.drey.load;

import dev.drey.records.Origins;
import java.io.Serializable;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What tasks do about a bad row.
 *
 * @param logs the folder in which they note it before going on; null if it stops the job
 */
record FaultPolicy(Origins origins, @Nullable Path logs) implements Serializable {}
