package io.frtm.trainer.template;

import io.frtm.core.chart.Frame;
import io.frtm.core.registration.Aligner;
import io.frtm.core.registration.Alignment;
import io.frtm.core.registration.Band;
import io.frtm.core.registration.Template;
import io.frtm.core.registration.Warping;
import io.frtm.core.settings.Method;
import io.frtm.core.settings.Setting;
import io.frtm.core.settings.Settings;
import io.frtm.core.smoothing.Curves;
import io.frtm.core.smoothing.Signals;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;

/** Finds a segment's template, λ, waits and the smoothing of its warpings, from finished curves. */
public final class TemplateSearch {
  private static final int ROUGH_SAMPLE = 12;
  private static final int SAMPLE = 40;
  private static final int LAMBDA_COUNT = 13;
  private static final int SHARES = 4;
  private static final double[] SMOOTHINGS = {1, 2, 3, 4, 6, 8, 12, 16, 24};

  private final List<Curves> batches;
  private Frame frame;
  private double[] lambdas = new double[0];
  private double[] distances = new double[0];

  private TemplateSearch(Frame frame, List<Curves> batches) {
    this.frame = frame;
    this.batches = batches;
  }

  /**
   * All but the last Procrustes round, from curves in random order. Trimmed means keep a few bad
   * batches from mattering.
   */
  public static Sketch rough(
      Method method, Frame.Span span, Settings settings, Signals signals, List<Curves> batches) {
    Alignment first =
        Frame.aligns(method, span)
            ? new Alignment(Procrustes.medoid(batches, signals, settings), Band.open(), 1)
            : null;
    TemplateSearch search =
        new TemplateSearch(new Frame(method, span, settings, signals, first, Map.of()), batches);
    if (first != null) {
      search.chooseLambda(ROUGH_SAMPLE);
      for (int round = 1; round < settings.count(Setting.PROCRUSTES_ITERATIONS); round++) {
        search.average();
      }
      search.chooseLambda(SAMPLE);
      search.chooseSmoothing();
    }
    return search.sketch(search.warpings(search.frame, batches.size()), signals.steps());
  }

  /** The last round and the band, which reaches to {@code lastStep}, from screened curves. */
  public static Sketch refined(Sketch rough, List<Curves> batches, int lastStep) {
    TemplateSearch search = new TemplateSearch(rough.frame(), batches);
    search.lambdas = rough.lambdas();
    search.distances = rough.curveDistances();
    if (!rough.frame().aligns()) {
      return search.sketch(List.of(), lastStep);
    }
    search.average();
    List<Warping> warpings = search.warpings(search.frame, batches.size());
    search.frame =
        search.frame.with(
            search
                .frame
                .learnt()
                .withBand(BandFit.of(warpings, lastStep, search.frame.settings())));
    return search.sketch(warpings, lastStep);
  }

  private Sketch sketch(List<Warping> warpings, int lastStep) {
    return new Sketch(
        frame,
        Variation.of(batches, warpings, frame.signals().steps(), lastStep),
        lambdas,
        distances);
  }

  private void average() {
    Template template =
        Procrustes.average(
            batches, warpings(frame, batches.size()), frame.signals(), frame.settings());
    frame = frame.with(frame.learnt().withTemplate(template).withWaitRows(new int[0]));
    if (frame.method() == Method.FRTM && frame.span() == Frame.Span.BATCH) {
      Frame anywhere =
          frame.with(frame.learnt().withWaitRows(WaitFinder.candidates(template)).withSmoothing(1));
      frame =
          frame.with(
              frame
                  .learnt()
                  .withWaitRows(
                      WaitFinder.among(
                          anywhere.learnt(), warpings(anywhere, WaitFinder.SAMPLE), batches)));
    }
  }

  /** The largest λ that gives up at most δ of the range of the distances. */
  private void chooseLambda(int sample) {
    Settings settings = frame.settings();
    if (settings.get(Setting.LAMBDA) > 0) {
      frame = frame.with(frame.learnt().withLambda(settings.get(Setting.LAMBDA)));
      return;
    }
    // The exact solver's distances are in sup-norms, and much smaller.
    int lowest = frame.method() == Method.FRTM_EXACT ? -5 : -3;
    lambdas =
        IntStream.range(0, LAMBDA_COUNT).mapToDouble(i -> Math.pow(10, lowest + i / 2.0)).toArray();
    List<Alignment> candidates =
        Arrays.stream(lambdas).mapToObj(frame.learnt()::withLambda).toList();
    distances = averageDistances(candidates, frame, sample);
    double least = Arrays.stream(distances).min().orElseThrow();
    double range = distances[distances.length - 1] - least;
    frame =
        frame.with(last(candidates, distances, least + settings.get(Setting.ACD_DELTA) * range));
  }

  /**
   * The widest smoothing that leaves little more than the least distance. The mFPCA models what
   * misalignment is left, and a stiff warping follows neither the noise nor a fault.
   */
  private void chooseSmoothing() {
    Settings settings = frame.settings();
    if (frame.method() != Method.FRTM) {
      return;
    }
    if (settings.get(Setting.PATH_SMOOTHING) > 0) {
      frame = frame.with(frame.learnt().withSmoothing(settings.get(Setting.PATH_SMOOTHING)));
      return;
    }
    List<Alignment> candidates =
        Arrays.stream(SMOOTHINGS).mapToObj(frame.learnt()::withSmoothing).toList();
    // Slopes are no guide here: a warping that follows the noise can always match them.
    Frame byValues =
        new Frame(
            frame.method(),
            frame.span(),
            settings.with(Setting.VALUE_WEIGHT, 1),
            frame.signals(),
            frame.alignment(),
            Map.of());
    double[] found = averageDistances(candidates, byValues, SAMPLE);
    double least = Arrays.stream(found).min().orElseThrow();
    frame = frame.with(last(candidates, found, least * (1 + settings.get(Setting.PATH_TOLERANCE))));
  }

  /** The average curve distance (ACD, section 2.1 of the paper) under each candidate. */
  private double[] averageDistances(List<Alignment> candidates, Frame yardstick, int sample) {
    List<double[]> found = eachBatch(sample, () -> distancesUnder(candidates, yardstick));
    return Columns.trimmedMeans(found);
  }

  private Function<Curves, double[]> distancesUnder(List<Alignment> candidates, Frame yardstick) {
    Aligner judge = yardstick.newAligner();
    List<Aligner> aligners =
        candidates.stream().map(candidate -> frame.with(candidate).newAligner()).toList();
    Warping warping = new Warping();
    return curves -> {
      double[] found = new double[aligners.size()];
      for (int candidate = 0; candidate < found.length; candidate++) {
        if (candidate == 0) {
          aligners.get(0).alignFinished(curves, warping);
        } else {
          aligners.get(candidate).realignFinished(aligners.get(candidate - 1), curves, warping);
        }
        found[candidate] = judge.distance(curves, warping);
      }
      return found;
    };
  }

  private List<Warping> warpings(Frame under, int sample) {
    if (!under.aligns()) {
      return List.of();
    }
    return eachBatch(
        sample,
        () -> {
          Aligner aligner = under.newAligner();
          return curves -> {
            Warping warping = new Warping();
            aligner.alignFinished(curves, warping);
            return warping;
          };
        });
  }

  /** Maps the first batches. A search is one task, so it shares them among a few threads itself. */
  private <T> List<T> eachBatch(int sample, Supplier<Function<Curves, T>> forOneThread) {
    int count = Math.min(sample, batches.size());
    return IntStream.range(0, SHARES)
        .parallel()
        .mapToObj(share -> batches.subList(share * count / SHARES, (share + 1) * count / SHARES))
        .flatMap(share -> share.stream().map(forOneThread.get()))
        .toList();
  }

  private static Alignment last(List<Alignment> candidates, double[] found, double allowed) {
    int chosen = found.length - 1;
    while (chosen > 0 && found[chosen] > allowed) {
      chosen--;
    }
    return candidates.get(chosen);
  }
}
