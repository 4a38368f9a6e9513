package io.frtm.job.scoring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.flink.api.common.state.ListState;
import org.junit.jupiter.api.Test;

class HistoryTest {
  private final Rows rows = new Rows();
  private final History history = new History();

  @Test
  void aMillionSamplesAreKeptEvenlyInBoundedRowsAndHardlyEverRewritten() throws Exception {
    for (int i = 0; i < 1_000_000; i++) {
      history.add(i, new double[] {2.0 * i, i % 3 == 0 ? Double.NaN : 7}, rows);
      assertThat(rows.list.size() <= History.MAX_ROWS).isTrue();
    }
    assertThat(rows.rewrites).isBetween(1, 15);
    List<double[]> kept = history.read(rows);
    for (int i = 1; i < kept.size(); i++) {
      assertThat(kept.get(i)[0] - kept.get(i - 1)[0]).isBetween(0.0, 5000.0);
      assertThat(kept.get(i)[1]).isCloseTo(2 * kept.get(i)[0], within(1e-3));
      assertThat(kept.get(i)[2]).isEqualTo(7);
    }
  }

  @Test
  void aBurstAtOneInstantCostsTheSparseSamplesAfterItNothing() throws Exception {
    for (int i = 0; i < 5000; i++) {
      history.add(0, new double[] {i % 2}, rows);
    }
    for (int time = 1; time <= 100; time++) {
      history.add(time, new double[] {time}, rows);
    }
    List<double[]> kept = history.read(rows);
    assertThat(kept.subList(kept.size() - 100, kept.size()))
        .containsExactlyElementsOf(
            IntStream.rangeClosed(1, 100).mapToObj(time -> new double[] {time, time}).toList());
  }

  private static final class Rows implements ListState<double[]> {
    final List<double[]> list = new ArrayList<>();
    int rewrites;

    @Override
    public Iterable<double[]> get() {
      return list;
    }

    @Override
    public void add(double[] row) {
      list.add(row);
    }

    @Override
    public void addAll(List<double[]> more) {
      list.addAll(more);
    }

    @Override
    public void update(List<double[]> all) {
      rewrites++;
      clear();
      addAll(all);
    }

    @Override
    public void clear() {
      list.clear();
    }
  }
}
