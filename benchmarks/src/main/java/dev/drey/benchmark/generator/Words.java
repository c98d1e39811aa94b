package dev.drey.benchmark.generator;

import dev.drey.benchmark.snb.SnbTable;
import java.util.List;

/** Made-up names and texts. */
final class Words {
  private static final String CONSONANTS = "bdfghjklmnprstvz";
  private static final String VOWELS = "aeiou";
  private static final List<String> PROSE =
      List.of(
          ("the of and a in was river song early town later known music people north house film "
                  + "school world first between written during island")
              .split(" "));

  private Words() {}

  /** A pronounceable name of at least three syllables, which no other number has. */
  static String name(int number) {
    StringBuilder name = new StringBuilder();
    for (int rest = number; rest > 0 || name.length() < 6; ) {
      name.append(CONSONANTS.charAt(rest % CONSONANTS.length()));
      rest /= CONSONANTS.length();
      name.append(VOWELS.charAt(rest % VOWELS.length()));
      rest /= VOWELS.length();
    }
    return SnbTable.capitalise(name.toString());
  }

  /** A text of about 100 characters. */
  static String about(String topic, Dice dice) {
    StringBuilder text = new StringBuilder("About ").append(topic).append(',');
    int length = 70 + dice.skewed(120, 3);
    while (text.length() < length) {
      text.append(' ').append(dice.oneOf(PROSE));
    }
    return text.toString();
  }
}
