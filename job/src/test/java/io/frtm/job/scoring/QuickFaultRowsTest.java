package io.frtm.job.scoring;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.Cause;
import io.frtm.core.data.Contribution;
import io.frtm.core.data.FaultPattern;
import io.frtm.core.data.Situation;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class QuickFaultRowsTest {
  @Test
  void keepsEachSampleAroundQuickFaultsOnceAndTheMeansElsewhere() {
    Map<Integer, FaultPattern> faults =
        Map.of(
            1000,
            FaultPattern.SPIKE,
            1020,
            FaultPattern.NOISY,
            1100,
            FaultPattern.FROZEN,
            3000,
            FaultPattern.OFFSET);
    QuickFaultRows quick = new QuickFaultRows();
    List<HistoryRow> all = new ArrayList<>();
    for (int i = 0; i < 5000; i++) {
      all.add(new HistoryRow(i, new double[] {i % 2}, Situation.UNKNOWN));
      quick.add(
          all.get(i),
          faults.containsKey(i)
              ? List.of(
                  new AlarmChange.Raised(
                      Cause.LEVEL, List.of(new Contribution("x", 1, "high", faults.get(i)))))
              : List.of());
    }

    List<HistoryRow> rows = quick.spliceInto(History.atMost(512, all));
    assertThat(rows).filteredOn(all::contains).containsExactlyElementsOf(all.subList(920, 1141));
    assertThat(rows).map(HistoryRow::elapsed).isSorted().hasSizeBetween(221 + 450, 221 + 512);
  }
}
