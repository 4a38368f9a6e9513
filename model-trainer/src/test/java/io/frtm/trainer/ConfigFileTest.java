package io.frtm.trainer;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.InputException;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class ConfigFileTest {
  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE"})
  void readsNamesAndNumbersAmongComments(String encoding) throws IOException {
    byte[] content = "\uFEFF# δ\r\n\r\nBatch_Alpha = 1e-2 # rare\r\nlag:\u00A03".getBytes(encoding);
    Settings settings = ConfigFile.read(content, "a.conf");
    assertThat(settings.get(Setting.BATCH_ALPHA)).isEqualTo(0.01);
    assertThat(settings.count(Setting.LAG)).isEqualTo(3);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "lamda = 1|unknown setting 'lamda'",
        "alpha = 0,1|must be a number",
        "alpha = 2|must be from",
        "alpha|expected name = number",
        "lag = 2|set twice"
      })
  void aBadLineIsNamed(String line, String cause) {
    assertThatThrownBy(
            () -> ConfigFile.read(("lag = 1\n" + line).getBytes(StandardCharsets.UTF_8), "a.conf"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("a.conf, line 2: ")
        .hasMessageContaining(cause);
  }
}
