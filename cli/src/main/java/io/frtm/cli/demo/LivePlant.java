package io.frtm.cli.demo;

import io.frtm.core.data.BatchData;
import io.frtm.core.data.Origin;
import io.frtm.core.data.Sample;
import io.frtm.core.data.SampleTime;
import io.frtm.simulation.SimulatedBatch;
import io.frtm.simulation.reactor.Complication;
import io.frtm.simulation.reactor.ReactorFault;
import io.frtm.simulation.reactor.ReactorSimulator;
import java.time.Instant;
import java.time.temporal.ChronoUnit;
import java.util.List;
import java.util.Set;
import java.util.concurrent.TimeUnit;
import org.apache.flink.api.common.functions.FlatMapFunction;
import org.apache.flink.util.Collector;
import org.jspecify.annotations.Nullable;

/**
 * Four simulated reactors that run batch after batch, quicker than real ones. Each number that it
 * is given is a tick of their sampling. In each round of four batches, one has a fault.
 */
final class LivePlant implements FlatMapFunction<Long, Sample> {
  static final int SECONDS_TO_FIRST_FAULT = 900;

  private static final Set<Complication> COMPLICATIONS =
      Set.of(Complication.WAITS, Complication.FOUR_VESSELS);

  private static final long serialVersionUID = 1L;
  private static final int VESSELS = 4;
  private static final int TICK_SECONDS = 15;
  private static final int TICKS_AN_HOUR = 3600 / TICK_SECONDS;

  /** These pass at once, so that the screen opens on batches in mid-run. */
  private static final int PAST_TICKS = 6 * TICKS_AN_HOUR;

  private static final int TICKS_TO_FIRST_FAULT = SECONDS_TO_FIRST_FAULT / TICK_SECONDS;
  private static final int IDLE_TICKS = TICKS_AN_HOUR / 4;
  private static final int FIRST_NUMBER = 1041;
  private static final List<ReactorFault> FAULTS =
      List.of(
          ReactorFault.OSCILLATING,
          ReactorFault.LEAK,
          ReactorFault.FROZEN,
          ReactorFault.SKIPPED_STAGE,
          ReactorFault.WEAK_CATALYST,
          ReactorFault.SPIKE,
          ReactorFault.BIAS,
          ReactorFault.NOISY);

  private final JobRelay relay;
  private final int speed;
  private final Instant opened = Instant.now().truncatedTo(ChronoUnit.SECONDS);
  private transient @Nullable Turn[] turns = new Turn[0];
  private long dueNanos;

  /** A vessel's present batch, or its next. */
  private record Turn(int round, String id, SimulatedBatch batch, long firstTick) {}

  /** {@code speed} is the number of the plant's seconds that pass in one. */
  LivePlant(JobRelay relay, int speed) {
    this.speed = speed;
    this.relay = relay;
  }

  @Override
  public void flatMap(Long tick, Collector<Sample> samples) throws InterruptedException {
    keepPace(tick);
    for (int vessel = 0; vessel < VESSELS; vessel++) {
      Turn turn = turnOf(vessel, tick);
      BatchData data = turn.batch.data();
      int row = (int) (tick - turn.firstTick);
      if (row < 0) {
        continue;
      }
      Sample sample =
          new Sample(
              turn.id,
              SampleTime.ofInstant(opened.plusSeconds((tick - PAST_TICKS) * TICK_SECONDS)),
              data.variables(),
              data.values()[row],
              row == data.size() - 1,
              null,
              null,
              Origin.ofLine("simulated plant", tick),
              "",
              data.situations().get(row));
      relay.send((intake, at) -> intake.sample(sample, 0, at));
      samples.collect(sample);
      if (turn.batch.isFaulty() && row == onsetRow(turn.batch)) {
        relay.say(
            "A fault begins in %s on %s: %s."
                .formatted(turn.id, sample.situation().unit(), turn.batch.fault()));
      }
    }
  }

  private void keepPace(long tick) throws InterruptedException {
    long now = System.nanoTime();
    dueNanos = tick <= PAST_TICKS ? now : dueNanos + TimeUnit.SECONDS.toNanos(TICK_SECONDS) / speed;
    TimeUnit.NANOSECONDS.sleep(dueNanos - now);
  }

  private Turn turnOf(int vessel, long tick) {
    if (tick == 0 && vessel == 0) {
      turns = new Turn[VESSELS];
    }
    Turn last = turns[vessel];
    if (last != null && tick < last.firstTick + last.batch.data().size()) {
      return last;
    }
    int round = last == null ? 0 : last.round + 1;
    // The demo trained on the first seed.
    SimulatedBatch batch =
        new ReactorSimulator(COMPLICATIONS, 2L + round)
            .test(0, VESSELS - 1, List.of(FAULTS.get(round % FAULTS.size())), 1)
            .toList()
            .get(vessel);
    long head =
        batch.isFaulty()
            ? onsetRow(batch) - TICKS_TO_FIRST_FAULT
            : (vessel + 1L) * TICKS_AN_HOUR - TICKS_AN_HOUR / 3;
    Turn next =
        new Turn(
            round,
            "B-" + (FIRST_NUMBER + VESSELS * round + vessel),
            batch,
            last == null ? PAST_TICKS - head : tick + IDLE_TICKS);
    turns[vessel] = next;
    return next;
  }

  private static long onsetRow(SimulatedBatch batch) {
    return Math.round(batch.onset() / TICK_SECONDS);
  }
}
