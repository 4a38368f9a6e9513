package io.frtm.simulation.evaluation;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Rows of text under a header, in columns that line up. */
public final class TextTable {
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(List<String> header) {
    add(header);
  }

  /** A number to three digits, or a dash for none. */
  public static String figure(double number) {
    return Double.isFinite(number)
        ? new BigDecimal(number, new MathContext(3)).stripTrailingZeros().toPlainString()
        : "-";
  }

  /** Adds a row. Characters that a terminal would act on are replaced. */
  public void add(List<String> cells) {
    rows.add(cells.stream().map(cell -> cell.replaceAll("\\p{Cc}", "?")).toList());
  }

  public String plain() {
    return rows.stream()
        .map(row -> String.join("  ", padded(row)).stripTrailing() + "\n")
        .collect(Collectors.joining());
  }

  public String markdown() {
    List<List<String>> lines = new ArrayList<>(rows.stream().map(this::padded).toList());
    lines.add(1, lines.get(0).stream().map(cell -> "-".repeat(cell.length())).toList());
    return lines.stream()
        .map(cells -> "| " + String.join(" | ", cells) + " |\n")
        .collect(Collectors.joining());
  }

  private List<String> padded(List<String> cells) {
    return IntStream.range(0, cells.size())
        .mapToObj(
            column -> cells.get(column) + " ".repeat(width(column) - cells.get(column).length()))
        .toList();
  }

  private int width(int column) {
    return rows.stream().mapToInt(row -> row.get(column).length()).max().orElse(0);
  }
}
