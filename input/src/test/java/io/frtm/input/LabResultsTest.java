package io.frtm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class LabResultsTest {
  @ParameterizedTest
  @ValueSource(
      strings = {
        "batch_id,viscosity,purity\n007,101.5,99\n7,98,\n",
        "Lab report\nLot;purity;analyst;viscosity\n;%;;cP\n007;99;QC;101,5\n# retest\n7;n/a;QC;98\n",
        ",batch_id,viscosity,purity\n0,007,101.5 cP,99 %\n1,7,98 cP\n",
        "Batch,Test,Result\n007,viscosity,101\n007,purity,99\n7,viscosity,98\n007,viscosity,102\n"
      })
  void theUsualFormsReadAlike(String text) {
    LabResults results = read(text);
    assertThat(results.names()).containsExactly("purity", "viscosity");
    assertThat(results.byBatch().keySet()).containsExactly("007", "7");
    assertThat(results.byBatch().values())
        .map(Arrays::toString)
        .containsExactly("[99.0, 101.5]", "[NaN, 98.0]");
  }

  @Test
  void whatIsLostOrAveragedIsSaid() {
    assertThat(String.join("\n", read("batch_id,x,by\nA,1,QC\nA,2,QC\nB,<0.5,QC\n").notes()))
        .contains("'<0.5' on line 4", "'by'", "mean of the different results given for 'A'");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "sample,x/A,1|no batch_id column",
        "batch_id,x/A,1/,2|line 3: the batch id is missing",
        "batch_id,x/A,1/B,2,5|line 3: the row does not fit",
        "batch_id,x,x/A,1,2|two columns are called 'x'",
        "batch_id,x/A,pass|no result has numbers",
        "batch_id;x/A;1.234|--decimal"
      })
  void anUnclearTableIsRefused(String text, String cause) {
    assertThatThrownBy(() -> read(text.replace('/', '\n'))).hasMessageContaining(cause);
  }

  private static LabResults read(String text) {
    return LabResults.read(Reading.file("lab.csv", text), Reading.DEFAULTS);
  }
}
