package dev.drey.load;

import java.util.List;
import org.apache.flink.core.fs.Path;
import org.jspecify.annotations.Nullable;

/**
 * What an import found and did.
 *
 * @param recognised the layout, and how each group of files was read, a line each
 * @param warnings what the user should hear even when the import is only a step of a query
 * @param rejects the file that holds the skipped rows, if there were any
 */
public record ImportReport(
    List<String> recognised,
    List<String> warnings,
    long vertices,
    long edges,
    long skippedRows,
    @Nullable Path rejects) {}
