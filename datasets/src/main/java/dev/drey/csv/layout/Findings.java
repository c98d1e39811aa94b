package dev.drey.csv.layout;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** What the user is told about the input, gathered while it is recognised. */
final class Findings {
  final List<String> notes = new ArrayList<>();
  final List<String> warnings = new ArrayList<>();

  /** The keys of which rows that make up one vertex must not give different values. */
  final Set<String> singleValued = new HashSet<>();
}
