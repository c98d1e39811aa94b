package dev.drey.planner.explain;

import java.util.List;
import java.util.Locale;
import java.util.Map;

/**
 * A plan as users see it.
 *
 * @param measured what {@code PROFILE} counted, such as {@code rows} and {@code bytes shuffled}
 */
public record PlanDescription(
    String operator,
    String details,
    double estimatedRows,
    Map<String, Long> measured,
    List<PlanDescription> children) {

  /** The plan as a tree, one operator to a line. Rows flow from the bottom up. */
  public String render() {
    StringBuilder text = new StringBuilder();
    render(text, "", "");
    return text.toString();
  }

  // A single input stays at its parent's depth, so that long chains do not drift off the screen.
  private void render(StringBuilder text, String firstIndent, String indent) {
    text.append(firstIndent).append(operator).append(details.isEmpty() ? "" : " " + details);
    text.append(String.format(Locale.ROOT, "  (estimated %,.0f", estimatedRows));
    measured.forEach(
        (name, count) -> text.append(String.format(Locale.ROOT, "; %s %,d", name, count)));
    text.append(")\n");
    if (children.size() == 1) {
      children.get(0).render(text, indent, indent);
      return;
    }
    for (int i = 0; i < children.size(); i++) {
      boolean last = i == children.size() - 1;
      children
          .get(i)
          .render(text, indent + (last ? "└─ " : "├─ "), indent + (last ? "   " : "│  "));
    }
  }
}
