package io.frtm.core.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.InputException;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.MessageDigest;
import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class ModelFileTest {
  private static final Path KEPT = Path.of(System.getProperty("frtm.root"), "testdata/v1");

  private static byte[] kept(String name) throws IOException {
    return Files.readAllBytes(KEPT.resolve(name));
  }

  private static void assertRefused(byte[] bytes, String cause) {
    assertThatThrownBy(() -> ModelFile.read(bytes, "plant.frtm"))
        .isInstanceOf(InputException.class)
        .hasMessageStartingWith("plant.frtm: ")
        .hasMessageContaining(cause);
  }

  @ParameterizedTest
  @ValueSource(strings = {"model.frtm", "pointwise.frtm", "two-variables.frtm"})
  void aFileOfVersionOneOpensWhole(String name) throws IOException {
    Model model = ModelFile.read(KEPT.resolve(name));
    assertThat(ModelFile.toBytes(model)).isEqualTo(kept(name));
    assertThat(model.formatVersion()).isEqualTo(1);
  }

  @Test
  void eachKindOfBadFileIsNamed() throws IOException {
    byte[] good = kept("pointwise.frtm");
    assertRefused(new byte[0], "not an frtm model");
    assertRefused("batch_id,time,x\n".getBytes(StandardCharsets.UTF_8), "not an frtm model");
    assertRefused(Arrays.copyOf(good, 12), "ends within its header");
    assertRefused(Arrays.copyOf(good, good.length - 1), "where its header says");
    assertRefused(
        ByteBuffer.wrap(good.clone()).putInt(8, 3).array(), "version 3, from a newer release");
    assertRefused(ByteBuffer.wrap(good.clone()).putInt(8, 0).array(), "no valid format version");
    assertRefused(ByteBuffer.wrap(good.clone()).putInt(500, 0).array(), "checksum");
  }

  @Test
  void noChangedByteGoesUnnoticed() throws IOException {
    byte[] good = kept("pointwise.frtm");
    Random random = new Random(1);
    for (int round = 0; round < 500; round++) {
      byte[] bytes = good.clone();
      bytes[random.nextInt(round < 100 ? 20 : bytes.length)] ^= (byte) (1 + random.nextInt(255));
      assertRefused(bytes, "model");
    }
  }

  @Test
  void damageBehindAValidChecksumGivesOnlyOurOwnError() throws Exception {
    byte[] good = kept("two-variables.frtm");
    Random random = new Random(2);
    int refused = 0;
    for (int round = 0; round < 300; round++) {
      byte[] bytes = good.clone();
      int end = bytes.length - 32;
      bytes[20 + random.nextInt(end - 20)] = (byte) "{}[]\",:0-n".charAt(random.nextInt(10));
      byte[] checksum = MessageDigest.getInstance("SHA-256").digest(Arrays.copyOf(bytes, end));
      System.arraycopy(checksum, 0, bytes, end, checksum.length);
      try {
        ModelFile.read(bytes, "plant.frtm");
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isGreaterThan(150);
  }

  @Test
  void writingReplacesTheFileAndLeavesNothingElse(@TempDir Path folder) throws IOException {
    Path file = folder.resolve("models/a.frtm");
    ModelFile.write(ModelFile.read(KEPT.resolve("model.frtm")), file);
    ModelFile.write(ModelFile.read(KEPT.resolve("pointwise.frtm")), file);
    assertThat(file).hasBinaryContent(kept("pointwise.frtm"));
    assertThat(file.getParent().toFile().list()).containsExactly("a.frtm");
  }
}
