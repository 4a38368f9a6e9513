package io.frtm.core.mfpca;

import java.util.Arrays;

/**
 * Loadings of one byte each, which are most of a model. Entry i of a component is its byte times
 * 2^(-exponents[i] / 8), so that small entries keep their precision beside large ones.
 *
 * <p>The arithmetic is on whole numbers, four bytes to a word, because the JIT vectorises that and
 * no loop that mixes bytes and floats.
 *
 * @param words for each component; word j holds entry j of each quarter of the vector
 */
public record RoundedLoadings(int[][] words, byte[] exponents) implements Loadings {
  /** In shorter vectors so little is left to SPE that the rounding would show in it. */
  static final int LEAST_SIZE = 64;

  private static final int QUARTERS = Integer.BYTES;
  private static final int STEPS_PER_OCTAVE = 8;
  private static final int LARGEST_EXPONENT = 255;
  private static final float[] UNITS = new float[LARGEST_EXPONENT + 1];

  /** No sum may pass this, which leaves room for the rounding of its terms. */
  private static final double LARGEST_SUM = 1 << 30;

  /** Keeps the factor that makes whole numbers within a float. */
  private static final double SHORTEST = 1e-20;

  static {
    for (int exponent = 0; exponent < UNITS.length; exponent++) {
      UNITS[exponent] = (float) StrictMath.pow(2, -(double) exponent / STEPS_PER_OCTAVE);
    }
  }

  static RoundedLoadings of(float[][] components) {
    int size = components[0].length;
    float[] largest = new float[size];
    for (float[] component : components) {
      for (int i = 0; i < size; i++) {
        largest[i] = Math.max(largest[i], Math.abs(component[i]));
      }
    }
    byte[] exponents = new byte[size];
    float[] inverses = new float[size];
    for (int i = 0; i < size; i++) {
      double octaves = Math.log(Byte.MAX_VALUE / (double) largest[i]) / Math.log(2);
      int exponent = (int) Math.min(LARGEST_EXPONENT, STEPS_PER_OCTAVE * octaves);
      exponents[i] = (byte) exponent;
      inverses[i] = 1 / UNITS[exponent];
    }
    int[][] words = new int[components.length][];
    Arrays.setAll(words, component -> pack(components[component], inverses));
    return new RoundedLoadings(words, exponents);
  }

  private static int[] pack(float[] component, float[] inverses) {
    int[] words = new int[quarter(component.length)];
    for (int part = 0; part < QUARTERS; part++) {
      int start = part * words.length;
      for (int i = start; i < Math.min(component.length, start + words.length); i++) {
        words[i - start] |= round(component[i] * inverses[i]) << 24 >>> (Byte.SIZE * part);
      }
    }
    return words;
  }

  @Override
  public boolean hasShape(int components, int size) {
    return words.length == components
        && exponents.length == size
        && Arrays.stream(words).allMatch(component -> component.length == quarter(size));
  }

  @Override
  public float at(int component, int entry) {
    int[] own = words[component];
    return unit(entry) * (own[entry % own.length] << (Byte.SIZE * (entry / own.length)) >> 24);
  }

  @Override
  public float[] scores(float[] vector, double squares) {
    int quarter = quarter(vector.length);
    // No score is larger than the vector is long. Partial sums may overflow, and come back.
    float gain = (float) (LARGEST_SUM / Math.max(Math.sqrt(squares), SHORTEST));
    int[][] parts = new int[QUARTERS][quarter];
    for (int part = 0; part < QUARTERS; part++) {
      toWhole(vector, part * quarter, gain, parts[part]);
    }
    float[] scores = new float[words.length];
    int[] products = new int[quarter];
    for (int component = 0; component < scores.length; component++) {
      multiply(words[component], parts, products);
      int sum = 0;
      for (int product : products) {
        sum += product;
      }
      scores[component] = sum / gain;
    }
    return scores;
  }

  @Override
  public float[] remainder(float[] vector, float[] weights) {
    float total = 0;
    for (float weight : weights) {
      total += Math.abs(weight);
    }
    double gain = LARGEST_SUM / Byte.MAX_VALUE / Math.max(total, SHORTEST);
    int quarter = quarter(vector.length);
    int[][] sums = new int[QUARTERS][quarter];
    for (int component = 0; component < weights.length; component++) {
      int weight = round(gain * weights[component]);
      add(words[component], weight, sums);
    }
    float[] out = new float[vector.length];
    float inverse = (float) (1 / gain);
    for (int part = 0; part < QUARTERS; part++) {
      subtract(vector, part * quarter, sums[part], inverse, out);
    }
    return out;
  }

  private void toWhole(float[] vector, int start, float gain, int[] whole) {
    int count = Math.min(whole.length, vector.length - start);
    for (int j = 0; j < count; j++) {
      whole[j] = round(gain * vector[start + j] * unit(start + j));
    }
  }

  private void subtract(float[] vector, int start, int[] sums, float factor, float[] out) {
    int count = Math.min(sums.length, vector.length - start);
    for (int j = 0; j < count; j++) {
      out[start + j] = vector[start + j] - sums[j] * factor * unit(start + j);
    }
  }

  /** Apart from its sum, with which the loop would not be vectorised. */
  private static void multiply(int[] words, int[][] parts, int[] products) {
    int[] first = parts[0];
    int[] second = parts[1];
    int[] third = parts[2];
    int[] fourth = parts[3];
    for (int j = 0; j < words.length; j++) {
      int word = words[j];
      products[j] =
          first[j] * (word >> 24)
              + second[j] * (word << 8 >> 24)
              + third[j] * (word << 16 >> 24)
              + fourth[j] * (word << 24 >> 24);
    }
  }

  private static void add(int[] words, int weight, int[][] sums) {
    int[] first = sums[0];
    int[] second = sums[1];
    int[] third = sums[2];
    int[] fourth = sums[3];
    for (int j = 0; j < words.length; j++) {
      int word = words[j];
      first[j] += weight * (word >> 24);
      second[j] += weight * (word << 8 >> 24);
      third[j] += weight * (word << 16 >> 24);
      fourth[j] += weight * (word << 24 >> 24);
    }
  }

  /** Without the checks of a cast: at this size a double's last bits are the whole number. */
  private static int round(double value) {
    return (int) Double.doubleToRawLongBits(value + 0x1.8p52);
  }

  private static int quarter(int size) {
    return (size + QUARTERS - 1) / QUARTERS;
  }

  private float unit(int entry) {
    return UNITS[Byte.toUnsignedInt(exponents[entry])];
  }
}
