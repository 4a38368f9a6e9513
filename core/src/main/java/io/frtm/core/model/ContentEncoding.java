package io.frtm.core.model;

import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.databind.DeserializationContext;
import com.fasterxml.jackson.databind.DeserializationFeature;
import com.fasterxml.jackson.databind.JsonDeserializer;
import com.fasterxml.jackson.databind.JsonSerializer;
import com.fasterxml.jackson.databind.MapperFeature;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.fasterxml.jackson.databind.PropertyNamingStrategies;
import com.fasterxml.jackson.databind.SerializerProvider;
import com.fasterxml.jackson.databind.cfg.MapperBuilder;
import com.fasterxml.jackson.databind.json.JsonMapper;
import com.fasterxml.jackson.databind.module.SimpleModule;
import com.fasterxml.jackson.dataformat.cbor.databind.CBORMapper;
import java.io.IOException;
import java.nio.ByteBuffer;

/** How the records of a model file become bytes. Long arrays are packed as binary values. */
final class ContentEncoding {
  /** For format 1 and the sources. Its binary values are Base64 text. */
  static final ObjectMapper JSON = strict(JsonMapper.builder(), floats());

  /** For format 2 (RFC 8949). */
  static final ObjectMapper CBOR =
      strict(
          CBORMapper.builder(),
          floats()
              .addSerializer(int[].class, new IntsWriter())
              .addDeserializer(int[].class, new IntsReader()));

  private ContentEncoding() {}

  private static ObjectMapper strict(MapperBuilder<?, ?> builder, SimpleModule arrays) {
    return builder
        .propertyNamingStrategy(PropertyNamingStrategies.SNAKE_CASE)
        .enable(MapperFeature.SORT_PROPERTIES_ALPHABETICALLY)
        .enable(DeserializationFeature.FAIL_ON_MISSING_CREATOR_PROPERTIES)
        .enable(DeserializationFeature.FAIL_ON_NULL_FOR_PRIMITIVES)
        .enable(DeserializationFeature.FAIL_ON_TRAILING_TOKENS)
        .addModule(arrays)
        .build();
  }

  private static SimpleModule floats() {
    return new SimpleModule()
        .addSerializer(float[].class, new FloatsWriter())
        .addDeserializer(float[].class, new FloatsReader());
  }

  private static final class IntsWriter extends JsonSerializer<int[]> {
    @Override
    public void serialize(int[] values, JsonGenerator out, SerializerProvider unused)
        throws IOException {
      ByteBuffer bytes = ByteBuffer.allocate(values.length * Integer.BYTES);
      bytes.asIntBuffer().put(values);
      out.writeBinary(bytes.array());
    }
  }

  private static final class IntsReader extends JsonDeserializer<int[]> {
    @Override
    public int[] deserialize(JsonParser in, DeserializationContext unused) throws IOException {
      byte[] bytes = in.getBinaryValue();
      int[] values = new int[bytes.length / Integer.BYTES];
      ByteBuffer.wrap(bytes).asIntBuffer().get(values);
      return values;
    }
  }

  private static final class FloatsWriter extends JsonSerializer<float[]> {
    @Override
    public void serialize(float[] values, JsonGenerator out, SerializerProvider unused)
        throws IOException {
      ByteBuffer bytes = ByteBuffer.allocate(values.length * Float.BYTES);
      for (float value : values) {
        // NaN has many bit patterns, and the id must not depend on which one a processor makes.
        bytes.putInt(Float.floatToIntBits(value));
      }
      out.writeBinary(bytes.array());
    }
  }

  private static final class FloatsReader extends JsonDeserializer<float[]> {
    @Override
    public float[] deserialize(JsonParser in, DeserializationContext unused) throws IOException {
      byte[] bytes = in.getBinaryValue();
      float[] values = new float[bytes.length / Float.BYTES];
      ByteBuffer.wrap(bytes).asFloatBuffer().get(values);
      return values;
    }
  }
}
