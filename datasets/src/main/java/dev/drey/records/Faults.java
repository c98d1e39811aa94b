package dev.drey.records;

/** Hears what is wrong with the input, within one task. */
public interface Faults {
  /** Stops the job, or returns if bad rows are skipped. The caller then leaves the row out. */
  void reject(long origin, String detail, String message);

  /** Tells the user of a doubtful reading. Only the first on each topic in each file is kept. */
  void warn(long origin, String topic, String message);
}
