package io.frtm.job.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import io.frtm.core.data.Situation;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private final CountedPages pages = new CountedPages();
  private final History history = new History(0);

  @Test
  void aMillionSamplesAreKeptEvenlyInBoundedRowsAndHardlyEverRewritten() throws Exception {
    for (int i = 0; i < 1_000_000; i++) {
      add(i, Situation.UNKNOWN, 2.0 * i, i % 3 == 0 ? Double.NaN : 7);
    }
    assertThat(pages.most).isBetween(40, 60);
    assertThat(pages.written).isLessThan(15 * pages.most);
    List<HistoryRow> kept = history.read(pages);
    for (int i = 1; i < kept.size(); i++) {
      HistoryRow row = kept.get(i);
      assertThat(row.elapsed() - kept.get(i - 1).elapsed()).isBetween(0.0, 5000.0);
      assertThat(row.values()[0]).isCloseTo(2 * row.elapsed(), within(1e-3));
      assertThat(row.values()[1]).isEqualTo(7);
    }
  }

  @Test
  void aBurstAtOneInstantCostsTheSparseSamplesAfterItNothing() throws Exception {
    for (int i = 0; i < 5000; i++) {
      add(0, Situation.UNKNOWN, i % 2);
    }
    for (int time = 1; time <= 100; time++) {
      add(time, Situation.UNKNOWN, time);
    }
    List<HistoryRow> kept = history.read(pages);
    for (int time = 1; time <= 100; time++) {
      HistoryRow row = kept.get(kept.size() - 101 + time);
      assertThat(new double[] {row.elapsed(), row.values()[0]}).containsExactly(time, time);
    }
  }

  @Test
  void noMeanSpansTwoStagesOrTheStartOfAHold() throws Exception {
    List<Situation> recipe =
        List.of(
            new Situation("R1", "fill", false),
            new Situation("R1", "heat", false),
            new Situation("R1", "heat", true));
    for (int i = 0; i < 20_000; i++) {
      int place = i < 7001 ? 0 : i < 7004 ? 1 : 2;
      add(i, recipe.get(place), place);
    }
    List<HistoryRow> kept = history.read(pages);
    assertThat(kept.stream().map(HistoryRow::situation).distinct()).isEqualTo(recipe);
    assertThat(kept).allMatch(row -> row.values()[0] == recipe.indexOf(row.situation()));
  }

  @Test
  void aStageThatChangesWithEverySampleDoesNotUndoTheBound() throws Exception {
    for (int i = 0; i < 20_000; i++) {
      add(i, new Situation(null, "step " + i, false), 1);
    }
    assertThat(history.read(pages).size()).isBetween(300, History.MAX_ROWS + 1);
  }

  private void add(double elapsed, Situation situation, double... values) throws Exception {
    history.add(new HistoryRow(elapsed, values, situation), pages);
  }

  private static final class CountedPages implements HistoryPages {
    final Map<Long, Packed> stored = new HashMap<>();
    int written;
    int most;

    @Override
    public Packed get(long key) {
      return stored.get(key);
    }

    @Override
    public void put(long key, Packed page) {
      stored.put(key, page);
      written++;
      most = Math.max(most, stored.size());
    }

    @Override
    public void remove(long key) {
      stored.remove(key);
    }
  }
}
