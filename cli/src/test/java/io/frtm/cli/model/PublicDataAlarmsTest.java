package io.frtm.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.model.Model;
import io.frtm.core.settings.Method;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicDataAlarmsTest {
  /** The bounds on good batches are the binomial 95 % interval of 5 %, or 3 for the few of etch. */
  @ParameterizedTest
  @CsvSource({"wafers, 1, 10, 30", "screws, 5, 17, 88", "etch, 0, 3, 17"})
  void defaultsCatchFaultsSpareGoodBatchesAndNameADrift(
      String name, long leastFalse, long mostFalse, long leastCaught) {
    PublicSet set = PublicSet.read(name);
    Model model = Watched.train(Method.FRTM, set.training(), List.of());
    List<Watched> good = Watched.all(model, set.good());
    List<Watched> faulty = Watched.all(model, set.faulty());

    assertThat(Watched.alarmed(good)).isBetween(leastFalse, mostFalse);
    assertThat(Watched.alarmed(faulty)).isGreaterThanOrEqualTo(leastCaught);
    assertThat(Watched.charted(good)).isGreaterThan(0.9);
    if (name.equals("wafers")) {
      assertThat(Watched.outOfControl(good)).isBetween(0.025, 0.075);
      assertThat(Watched.outOfControl(faulty)).isGreaterThan(0.45);
    }
    List<Boolean> named = set.driftsNamed(model);
    assertThat(Collections.frequency(named, true))
        .isPositive()
        .isGreaterThanOrEqualTo((int) Math.ceil(0.9 * named.size()));
    assertThat(Watched.alarmed(Watched.all(model, set.goodWithAVariableMissing())))
        .isLessThanOrEqualTo(mostFalse);
  }
}
