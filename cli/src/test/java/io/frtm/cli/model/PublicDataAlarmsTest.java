package io.frtm.cli.model;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.core.model.Model;
import io.frtm.core.settings.Method;
import java.util.Collections;
import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PublicDataAlarmsTest {
  @ParameterizedTest
  @CsvSource({"wafers, 30", "screws, 88", "etch, 16"})
  void defaultsCatchFaultsSpareGoodBatchesAndNameADrift(String name, long leastCaught) {
    PublicSet set = PublicSet.read(name);
    Model model = Watched.train(Method.FRTM, set.training(), List.of());
    List<Watched> good = Watched.all(model, set.good());
    List<Watched> faulty = Watched.all(model, set.faulty());

    long mostFalse = Chance.ofFalseAlarms(set.training().size(), good.size()).most();
    assertThat(Watched.alarmed(good)).isLessThanOrEqualTo(mostFalse);
    assertThat(Watched.alarmed(faulty)).isGreaterThanOrEqualTo(leastCaught);
    assertThat(Watched.charted(good)).isGreaterThan(0.9);
    if (name.equals("wafers")) {
      // Good batches like those that were set aside are mostly out of control.
      double setAside = 1 - (double) model.content().provenance().batches() / set.training().size();
      assertThat(Watched.outOfControl(good)).isLessThan(0.05 + 1.5 * setAside);
      assertThat(Watched.outOfControl(faulty)).isGreaterThan(0.45);
    }
    List<Boolean> named = set.driftsNamed(model);
    assertThat(Collections.frequency(named, true))
        .isPositive()
        .isGreaterThanOrEqualTo((int) Math.ceil(0.9 * named.size()));
    assertThat(Watched.alarmed(Watched.all(model, set.goodWithAVariableMissing())))
        .isLessThanOrEqualTo(mostFalse);
  }

  @ParameterizedTest
  @CsvSource({"storage, 28", "two_steps, 58"})
  void defaultsServeShortAndStagedRuns(String name, long leastCaught) {
    PublicSet set = PublicSet.read(name);
    Model model = Watched.train(Method.FRTM, set.training(), List.of());
    assertThat(Watched.alarmed(Watched.all(model, set.good())))
        .isLessThanOrEqualTo(Chance.ofFalseAlarms(set.training().size(), set.good().size()).most());
    assertThat(Watched.alarmed(Watched.all(model, set.faulty())))
        .isGreaterThanOrEqualTo(leastCaught);
  }
}
