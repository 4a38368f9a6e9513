package io.frtm.cli.console;

import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.cli.Frtm;
import java.nio.file.Path;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class ConsoleCommandTest {
  @TempDir Path folder;

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          --port 0                                        | give --kafka HOST:PORT and --model
          DIR                                             | scores.jsonl: no such file
          DIR --kafka 127.0.0.1:1                         | leave out --kafka
          DIR --host 0.0.0.0                              | people must sign in
          DIR --user-header X-User                        | go together
          DIR --public-url https://frtm.example/console   | with no path
          DIR --password-file DIR/absent                  | absent: no such file
          DIR --keep-days 0                               | at least 1
          --kafka 127.0.0.1:1 --model DIR --data DIR/data | no model is there
          --kafka 127.0.0.1:1 --model DIR --notify hidden | --notify number 1 is not a URL
          --data DIR --backup DIR/copy.db                 | console.db: no such file
          """)
  void namesWhatIsWrongWithItsOptions(String options, String cause) {
    Frtm result =
        Frtm.run((Object[]) ("console " + options).replace("DIR", folder.toString()).split(" "));

    assertThat(result.err()).contains(cause).doesNotContain("hidden", "\tat ");
    assertThat(result.status()).isEqualTo(2);
  }
}
