package io.frtm.trainer.fit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;

class KernelDensityTest {
  @Test
  void bandwidthAndQuantileAreThoseThatRComputes() throws IOException {
    Path file = Path.of(System.getProperty("frtm.root"), "testdata/reference/chisq.csv");
    KernelDensity density =
        new KernelDensity(
            Files.readAllLines(file).stream().skip(1).mapToDouble(Double::parseDouble).toArray());
    assertThat(density.bandwidth()).isCloseTo(0.7901, withinPercentage(0.5));
    assertThat(density.quantile(Math.sqrt(0.95))).isCloseTo(16.283, withinPercentage(0.1));
  }

  @Test
  void tiedAndFarFlungValuesStillGiveAQuantile() {
    double[] values = new double[400];
    assertThat(new KernelDensity(values).quantile(0.975)).isZero();
    values[0] = 1e6;
    assertThat(new KernelDensity(values).quantile(0.975)).isBetween(0.0, 1e4);
    assertThat(new KernelDensity(new double[] {1, 2}).quantile(0.5)).isCloseTo(1.5, within(1e-3));
  }
}
