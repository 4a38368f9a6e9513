package io.frtm.core.model;

import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.databind.ObjectMapper;
import io.frtm.core.data.InputException;
import io.frtm.core.format.v1.ContentV1;
import io.frtm.core.format.v2.ContentV2;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.UUID;
import java.util.function.Supplier;

/**
 * Reads and writes model files. Numbers are big-endian.
 *
 * <pre>
 * bytes  0 to  7   "FRTMODEL"
 *        8 to 11   format version
 *       12 to 15   length of the sources: the names of the training files, in JSON
 *       16 to 19   length of the content, as that version has it
 *       then       the sources and the content
 *       last 32    SHA-256 of all that comes before
 * </pre>
 */
public final class ModelFile {
  public static final int FORMAT_VERSION = 2;

  private static final byte[] MAGIC = "FRTMODEL".getBytes(StandardCharsets.US_ASCII);
  private static final int HEADER_BYTES = 20;
  private static final int CHECKSUM_BYTES = 32;
  private static final int ID_BYTES = 8;
  private static final long LARGEST_FILE = 1L << 30;

  private ModelFile() {}

  /** Gives freshly trained content its file and its id. It then scores as that file will. */
  public static Model seal(ModelContent trained, List<String> sourceNames) {
    byte[] sources = encode(ContentEncoding.JSON, sourceNames);
    byte[] content = encode(ContentEncoding.CBOR, MapperV2.stored(trained));
    int end = HEADER_BYTES + sources.length + content.length;
    ByteBuffer file = ByteBuffer.allocate(end + CHECKSUM_BYTES);
    file.put(MAGIC).putInt(FORMAT_VERSION).putInt(sources.length).putInt(content.length);
    file.put(sources).put(content);
    return read(file.put(sha256(file.array(), 0, end)).array(), "the new model");
  }

  /** The model's file, in the format version that it was made in. */
  public static byte[] toBytes(Model model) {
    return model.file().clone();
  }

  /** Writes so that a reader sees the old file or the whole new one, even after a crash. */
  public static void write(Model model, Path file) {
    Path target = file.toAbsolutePath();
    Path partial = target.resolveSibling("." + UUID.randomUUID() + ".partial");
    try {
      Files.createDirectories(partial.getParent());
      try {
        Files.write(partial, model.file(), StandardOpenOption.CREATE_NEW);
        try (FileChannel channel = FileChannel.open(partial, StandardOpenOption.WRITE)) {
          channel.force(true);
        }
        Files.move(partial, target, StandardCopyOption.ATOMIC_MOVE);
      } finally {
        Files.deleteIfExists(partial);
      }
    } catch (IOException e) {
      throw new InputException(file + ": cannot write the model: " + describe(e), e);
    }
  }

  /** Whether a file is absent, empty or a model, so that writing there destroys no one's data. */
  public static boolean mayReplace(Path file) {
    if (!Files.exists(file) || file.toString().endsWith(".frtm")) {
      return true;
    }
    try (InputStream in = Files.newInputStream(file)) {
      byte[] start = in.readNBytes(MAGIC.length);
      return start.length == 0 || Arrays.equals(start, MAGIC);
    } catch (IOException e) {
      return false;
    }
  }

  /** Throws {@link InputException}, naming the file, if it is missing, damaged or too new. */
  public static Model read(Path file) {
    byte[] bytes = bytesOf(file);
    byte[] checksum = checksumOf(bytes);
    // Keeping the bytes would double the model's heap, for a copy that is seldom asked for.
    return read(
        bytes,
        file.toString(),
        () -> {
          byte[] again = bytesOf(file);
          if (!Arrays.equals(checksumOf(again), checksum)) {
            throw new InputException(file + ": the model file has changed since it was read");
          }
          return again;
        });
  }

  /** The same for a file's bytes; the model keeps them. {@code name} is for messages. */
  public static Model read(byte[] bytes, String name) {
    return read(bytes, name, () -> bytes);
  }

  private static Model read(byte[] bytes, String name, Supplier<byte[]> file) {
    requireKnownFormat(bytes, name);
    ByteBuffer header = ByteBuffer.wrap(bytes);
    int sourcesLength = header.getInt(12);
    int contentLength = header.getInt(16);
    long expected = (long) HEADER_BYTES + sourcesLength + contentLength + CHECKSUM_BYTES;
    if (sourcesLength < 0 || contentLength < 0 || expected != bytes.length) {
      throw damaged(name, "it has " + bytes.length + " bytes where its header says " + expected);
    }
    int end = bytes.length - CHECKSUM_BYTES;
    if (!Arrays.equals(sha256(bytes, 0, end), checksumOf(bytes))) {
      throw damaged(name, "its checksum does not match");
    }
    try {
      int start = HEADER_BYTES + sourcesLength;
      String[] sources =
          ContentEncoding.JSON.readValue(bytes, HEADER_BYTES, sourcesLength, String[].class);
      int version = header.getInt(MAGIC.length);
      ModelContent content =
          version == 1
              ? MapperV1.live(
                  ContentEncoding.JSON.readValue(bytes, start, contentLength, ContentV1.class))
              : MapperV2.live(
                  ContentEncoding.CBOR.readValue(bytes, start, contentLength, ContentV2.class));
      return new Model(id(bytes, start, contentLength), version, content, List.of(sources), file);
    } catch (IOException | RuntimeException e) {
      throw new InputException(name + ": the model file is damaged: its content is not valid", e);
    }
  }

  private static byte[] checksumOf(byte[] bytes) {
    return Arrays.copyOfRange(bytes, Math.max(0, bytes.length - CHECKSUM_BYTES), bytes.length);
  }

  private static byte[] bytesOf(Path file) {
    try {
      if (Files.isDirectory(file)) {
        throw new InputException(file + ": this is a folder, not a model file");
      }
      // A large file given by mistake is refused by its first bytes, not read whole.
      try (InputStream in = Files.newInputStream(file)) {
        requireKnownFormat(in.readNBytes(HEADER_BYTES), file.toString());
      }
      if (Files.size(file) > LARGEST_FILE) {
        throw damaged(file.toString(), "it is larger than any model");
      }
      return Files.readAllBytes(file);
    } catch (IOException e) {
      throw new InputException(file + ": cannot read the model: " + describe(e), e);
    }
  }

  private static void requireKnownFormat(byte[] start, String name) {
    if (!Arrays.equals(Arrays.copyOf(start, MAGIC.length), MAGIC)) {
      throw new InputException(name + ": not an frtm model file; 'frtm train' makes one");
    }
    if (start.length < HEADER_BYTES) {
      throw damaged(name, "it ends within its header");
    }
    int version = ByteBuffer.wrap(start).getInt(MAGIC.length);
    if (version > FORMAT_VERSION) {
      throw new InputException(
          name
              + ": the model file has format version "
              + version
              + ", from a newer release; this one reads up to version "
              + FORMAT_VERSION);
    }
    if (version < 1) {
      throw damaged(name, "it has no valid format version");
    }
  }

  private static InputException damaged(String name, String how) {
    return new InputException(name + ": the model file is damaged: " + how);
  }

  private static String describe(IOException failure) {
    if (failure instanceof NoSuchFileException) {
      return "no such file";
    }
    return failure instanceof AccessDeniedException
        ? "permission denied"
        : String.valueOf(failure.getMessage());
  }

  private static byte[] encode(ObjectMapper encoding, Object value) {
    try {
      return encoding.writeValueAsBytes(value);
    } catch (JsonProcessingException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static String id(byte[] bytes, int offset, int length) {
    return HexFormat.of().formatHex(sha256(bytes, offset, length), 0, ID_BYTES);
  }

  private static byte[] sha256(byte[] bytes, int offset, int length) {
    try {
      MessageDigest digest = MessageDigest.getInstance("SHA-256");
      digest.update(bytes, offset, length);
      return digest.digest();
    } catch (NoSuchAlgorithmException e) {
      throw new IllegalStateException("every Java platform has SHA-256", e);
    }
  }
}
