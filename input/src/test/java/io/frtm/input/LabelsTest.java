package io.frtm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.InputException;
import io.frtm.core.data.SampleTime;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class LabelsTest {
  private static Map<String, Label> read(String text) {
    return Labels.read(Reading.file("labels.csv", text), Reading.DEFAULTS);
  }

  @Test
  void labelsAreReadFromAnySpreadsheetExport() {
    assertThat(
            read("\ufeffQuality review\r\nLabel;Onset;Batch ID;Fault\r\nNormal;;007;\r\n;;;\r\nFAULTY;12,5;B2;leak\r\nunknown;#N/A;B3\r\n")
                .values())
        .containsExactly(
            new Label("007", Label.Truth.NORMAL, null, null),
            new Label("B2", Label.Truth.FAULTY, "leak", SampleTime.ofNumber(12.5)),
            new Label("B3", Label.Truth.UNKNOWN, null, null));
  }

  @Test
  void anOnsetMayBeATimestamp() {
    assertThat(read("batch_id,label,onset\nA,faulty,27-Mar-26 23:59:00\n").get("A").onset())
        .hasToString("2026-03-27T23:59:00Z");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "B,good,,|'good' is not normal",
        "A,faulty,,|labelled differently",
        "B,faulty,,soon|'soon'",
        ",normal,,|id is missing",
        "B,faulty,,1,5|does not fit the header",
        "B,faulty,,01/02/2026|--date-order"
      })
  void anUnclearRowIsAnError(String row, String cause) {
    assertThatThrownBy(() -> read("batch_id,label,fault,onset\nA,normal,,\n" + row))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("labels.csv, line 3", cause);
  }
}
