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

  static {
    for (int exponent = 0; exponent < UNITS.length; exponent++) {
      UNITS[exponent] = (float) StrictMath.pow(2, -(double) exponent / STEPS_PER_OCTAVE);
    }
  }

  static RoundedLoadings of(float[][] components) {
    int size = components[0].length;
    int quarter = quarter(size);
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
    int[][] words = new int[components.length][quarter];
    for (int component = 0; component < words.length; component++) {
      for (int part = 0, i = 0; part < QUARTERS; part++) {
        for (int j = 0; j < quarter && i < size; j++, i++) {
          int rounded = (int) Math.rint(components[component][i] * inverses[i]);
          words[component][j] |= rounded << 24 >>> (Byte.SIZE * part);
        }
      }
    }
    return new RoundedLoadings(words, exponents);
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
  public float[] scores(float[] vector) {
    int quarter = quarter(vector.length);
    float total = 0;
    for (int i = 0; i < vector.length; i++) {
      total += Math.abs(vector[i]) * unit(i);
    }
    double gain = gain(total);
    int[][] parts = new int[QUARTERS][quarter];
    for (int part = 0, i = 0; part < QUARTERS; part++) {
      int[] whole = parts[part];
      for (int j = 0; j < quarter && i < vector.length; j++, i++) {
        whole[j] = (int) Math.rint(gain * vector[i] * unit(i));
      }
    }
    float[] scores = new float[words.length];
    int[] products = new int[quarter];
    for (int component = 0; component < scores.length; component++) {
      multiply(words[component], parts, products);
      int sum = 0;
      for (int product : products) {
        sum += product;
      }
      scores[component] = (float) (sum / gain);
    }
    return scores;
  }

  @Override
  public float[] remainder(float[] vector, float[] weights) {
    float total = 0;
    for (float weight : weights) {
      total += Math.abs(weight);
    }
    double gain = gain(total);
    int quarter = quarter(vector.length);
    int[][] sums = new int[QUARTERS][quarter];
    for (int component = 0; component < weights.length; component++) {
      int weight = (int) Math.rint(gain * weights[component]);
      for (int part = 0; part < QUARTERS; part++) {
        add(words[component], Byte.SIZE * part, weight, sums[part]);
      }
    }
    float[] out = new float[vector.length];
    float inverse = (float) (1 / gain);
    for (int part = 0, i = 0; part < QUARTERS; part++) {
      for (int j = 0; j < quarter && i < out.length; j++, i++) {
        out[i] = vector[i] - sums[part][j] * inverse * unit(i);
      }
    }
    return out;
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

  private static void add(int[] words, int shift, int weight, int[] sums) {
    for (int j = 0; j < words.length; j++) {
      sums[j] += weight * (words[j] << shift >> 24);
    }
  }

  /** The factor that makes whole numbers of multipliers whose sizes add up to {@code total}. */
  private static double gain(float total) {
    return LARGEST_SUM / Byte.MAX_VALUE / Math.max(total, Float.MIN_NORMAL);
  }

  private static int quarter(int size) {
    return (size + QUARTERS - 1) / QUARTERS;
  }

  private float unit(int entry) {
    return UNITS[Byte.toUnsignedInt(exponents[entry])];
  }
}
