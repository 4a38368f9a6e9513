package io.frtm.core.mfpca;

import java.util.Arrays;

/** Loadings in single precision, as short vectors and models of format 1 have them. */
public record ExactLoadings(float[][] components) implements Loadings {
  @Override
  public boolean hasShape(int count, int size) {
    return components.length == count
        && Arrays.stream(components).allMatch(component -> component.length == size);
  }

  @Override
  public float at(int component, int entry) {
    return components[component][entry];
  }

  /** Four sums at a time: the JIT may not reorder one, so one alone waits on each addition. */
  @Override
  public float[] scores(float[] vector, double squares) {
    float[] scores = new float[components.length];
    int last = components.length - 1;
    for (int component = 0; component <= last; component += 4) {
      float[] first = components[component];
      float[] second = components[Math.min(component + 1, last)];
      float[] third = components[Math.min(component + 2, last)];
      float[] fourth = components[Math.min(component + 3, last)];
      float firstSum = 0;
      float secondSum = 0;
      float thirdSum = 0;
      float fourthSum = 0;
      for (int i = 0; i < first.length; i++) {
        float value = vector[i];
        firstSum += value * first[i];
        secondSum += value * second[i];
        thirdSum += value * third[i];
        fourthSum += value * fourth[i];
      }
      scores[component] = firstSum;
      scores[Math.min(component + 1, last)] = secondSum;
      scores[Math.min(component + 2, last)] = thirdSum;
      scores[Math.min(component + 3, last)] = fourthSum;
    }
    return scores;
  }

  @Override
  public float[] remainder(float[] vector, float[] weights) {
    float[] out = vector.clone();
    for (int component = 0; component < weights.length; component++) {
      float weight = weights[component];
      float[] loading = components[component];
      for (int i = 0; i < out.length; i++) {
        out[i] -= weight * loading[i];
      }
    }
    return out;
  }
}
