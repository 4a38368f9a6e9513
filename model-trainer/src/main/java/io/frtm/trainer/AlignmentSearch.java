package io.frtm.trainer;

import io.frtm.core.chart.Tracking;
import io.frtm.core.registration.Alignment;
import io.frtm.core.registration.Band;
import io.frtm.core.registration.Template;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Signals;
import io.frtm.trainer.engine.Engine;
import io.frtm.trainer.pass.CurveDistancePass;
import io.frtm.trainer.pass.MedoidPass;
import io.frtm.trainer.pass.ProcrustesPass;
import io.frtm.trainer.pass.Roster;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/** Finds the template, λ and the smoothing of the warpings. */
final class AlignmentSearch {
  private static final int ROUGH_SAMPLE = 12;
  private static final int SAMPLE = 40;
  private static final int LAMBDA_COUNT = 13;
  private static final double[] SMOOTHINGS = {1, 2, 3, 4, 6, 8, 12, 16, 24};

  private final Engine engine;
  private final Method method;
  private final Settings settings;
  private double[] lambdas = new double[0];
  private double[] distances = new double[0];

  AlignmentSearch(Engine engine, Method method, Settings settings) {
    this.engine = engine;
    this.method = method;
    this.settings = settings;
  }

  /** All but the last Procrustes round. Trimmed means keep a few bad batches from mattering. */
  Tracking rough(Roster roster, Signals signals) {
    if (!method.aligns()) {
      return new Tracking(method, settings, signals, null);
    }
    Template medoid = engine.run(new MedoidPass(roster, signals, settings)).get(0);
    Alignment first = new Alignment(Objects.requireNonNull(medoid), Band.open(), 1);
    Tracking tracking =
        withLambda(roster, new Tracking(method, settings, signals, first), ROUGH_SAMPLE);
    for (int round = 1; round < settings.count(Setting.PROCRUSTES_ITERATIONS); round++) {
      tracking = procrustes(roster, tracking, 1).get(0);
    }
    tracking = withLambda(roster, tracking, SAMPLE);
    return method == Method.FRTM ? withSmoothing(roster, tracking) : tracking;
  }

  /** A template for each of the roster's fits. They have no band yet. */
  List<Tracking> refine(Roster roster, Tracking rough) {
    return method.aligns()
        ? procrustes(roster, rough, roster.fits())
        : Collections.nCopies(roster.fits(), rough);
  }

  /** The values of λ in the last search. */
  double[] lambdas() {
    return lambdas;
  }

  /** The average curve distance at each. */
  double[] distances() {
    return distances;
  }

  private List<Tracking> procrustes(Roster roster, Tracking tracking, int fits) {
    ProcrustesPass pass = new ProcrustesPass(roster, tracking, fits);
    return pass.templates(engine.run(pass)).stream()
        .map(template -> tracking.with(tracking.learnt().withTemplate(template)))
        .toList();
  }

  /** The largest λ that gives up at most δ of the range of the distances. */
  private Tracking withLambda(Roster roster, Tracking tracking, int sample) {
    if (settings.get(Setting.LAMBDA) > 0) {
      return tracking.with(tracking.learnt().withLambda(settings.get(Setting.LAMBDA)));
    }
    // The exact solver's distances are in sup-norms, and much smaller.
    int lowest = method == Method.FRTM_EXACT ? -5 : -3;
    lambdas =
        IntStream.range(0, LAMBDA_COUNT).mapToDouble(i -> Math.pow(10, lowest + i / 2.0)).toArray();
    List<Alignment> candidates =
        Arrays.stream(lambdas).mapToObj(tracking.learnt()::withLambda).toList();
    distances =
        measure(
            new CurveDistancePass("Choosing λ", roster, tracking, candidates, tracking, sample));
    double least = Arrays.stream(distances).min().orElseThrow();
    double range = distances[distances.length - 1] - least;
    return tracking.with(
        last(candidates, distances, least + settings.get(Setting.ACD_DELTA) * range));
  }

  /**
   * The widest smoothing that leaves little more than the least distance. The mFPCA models what
   * misalignment is left, and a stiff warping follows neither the noise nor a fault.
   */
  private Tracking withSmoothing(Roster roster, Tracking tracking) {
    if (settings.get(Setting.PATH_SMOOTHING) > 0) {
      return tracking.with(tracking.learnt().withSmoothing(settings.get(Setting.PATH_SMOOTHING)));
    }
    List<Alignment> candidates =
        Arrays.stream(SMOOTHINGS).mapToObj(tracking.learnt()::withSmoothing).toList();
    // Slopes are no guide here: a warping that follows the noise can always match them.
    Tracking byValues =
        new Tracking(
            method,
            settings.with(Setting.VALUE_WEIGHT, 1),
            tracking.signals(),
            tracking.alignment());
    double[] found =
        measure(
            new CurveDistancePass(
                "Choosing how stiff warpings are", roster, tracking, candidates, byValues, SAMPLE));
    double least = Arrays.stream(found).min().orElseThrow();
    return tracking.with(
        last(candidates, found, least * (1 + settings.get(Setting.PATH_TOLERANCE))));
  }

  private double[] measure(CurveDistancePass pass) {
    return engine.run(pass).values().stream().mapToDouble(Double::doubleValue).toArray();
  }

  private static Alignment last(List<Alignment> candidates, double[] found, double allowed) {
    int chosen = found.length - 1;
    while (chosen > 0 && found[chosen] > allowed) {
      chosen--;
    }
    return candidates.get(chosen);
  }
}
