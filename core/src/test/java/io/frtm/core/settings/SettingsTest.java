package io.frtm.core.settings;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SettingsTest {
  @Test
  void theManualListsEverySettingAsDeclared() throws IOException {
    List<String> manual =
        Files.readAllLines(Path.of(System.getProperty("frtm.root"), "docs/settings.md"));
    List<String> rows =
        Arrays.stream(Setting.values())
            .map(
                s ->
                    "| `%s` | %s | %s |"
                        .formatted(
                            s.key(),
                            BigDecimal.valueOf(s.defaultValue())
                                .stripTrailingZeros()
                                .toPlainString(),
                            s.description()))
            .toList();
    assertThat(manual).filteredOn(line -> line.startsWith("| `")).containsExactlyElementsOf(rows);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 0.9, Double.NaN})
  void aValueOutOfRangeIsRefusedWithTheRange(double alpha) {
    assertThatThrownBy(() -> Settings.defaults().with(Setting.ALPHA, alpha))
        .hasMessageContaining("alpha must be from 0.000001 to 0.5");
  }
}
