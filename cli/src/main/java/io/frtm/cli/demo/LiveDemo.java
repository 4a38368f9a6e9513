package io.frtm.cli.demo;

import io.frtm.console.ConsoleSettings;
import io.frtm.console.LiveConsole;
import io.frtm.console.view.Json;
import io.frtm.core.data.Rejection;
import io.frtm.core.data.Sample;
import io.frtm.core.output.RecordWriter;
import io.frtm.flink.EmbeddedFlink;
import io.frtm.flink.RejectionCodec;
import io.frtm.flink.SampleCodec;
import io.frtm.job.scoring.ModelCatalog;
import io.frtm.job.scoring.Monitoring;
import io.frtm.job.scoring.Policy;
import io.frtm.job.scoring.Reordering;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.time.Duration;
import java.util.concurrent.CompletableFuture;
import org.apache.flink.configuration.Configuration;
import org.apache.flink.core.execution.JobClient;
import org.apache.flink.streaming.api.datastream.DataStream;
import org.apache.flink.streaming.api.environment.StreamExecutionEnvironment;

/** Runs the simulated plant through the live job's operators into a console, until interrupted. */
final class LiveDemo {
  private static final long DELIVERY_MILLIS = 200;
  private static final Policy POLICY =
      new Policy(
          Policy.Input.LIVE, null, Policy.ModelChange.FINISH, null, null, Duration.ofHours(1));

  private LiveDemo() {}

  static void run(EmbeddedFlink flink, Path model, int port, int speed, PrintWriter out)
      throws Exception {
    ConsoleSettings settings =
        ConsoleSettings.local(flink.scratchFolder().resolve("console"), port, out::println);
    String name = "Simulated plant, " + speed + " times as fast as life";
    try (JobRelay relay = new JobRelay(out::println);
        LiveConsole console = LiveConsole.ofJob(name, model, settings)) {
      CompletableFuture<?> result =
          submit(flink, ModelCatalog.read(model.toString()), new LivePlant(relay, speed), relay)
              .getJobExecutionResult();
      out.println("Open the console in a browser: " + console.url() + "/");
      out.println(
          "The first fault begins in "
              + LivePlant.SECONDS_TO_FIRST_FAULT / speed
              + " s. Ctrl-C stops.");
      while (!result.isDone()) {
        Thread.sleep(DELIVERY_MILLIS);
        relay.deliverTo(console);
      }
      result.get();
    } catch (InterruptedException stop) {
      out.println("Stopped.");
    }
  }

  private static JobClient submit(
      EmbeddedFlink flink, ModelCatalog models, LivePlant plant, JobRelay relay) throws Exception {
    StreamExecutionEnvironment env = flink.environment(new Configuration());
    env.setParallelism(1);
    DataStream<Sample> samples =
        env.fromSequence(0, Integer.MAX_VALUE).flatMap(plant, SampleCodec.TYPE);
    DataStream<Rejection> noneUnreadable =
        samples.flatMap((sample, rejections) -> {}, RejectionCodec.TYPE);
    Monitoring job =
        Monitoring.of(Reordering.within(Duration.ZERO, samples), noneUnreadable, models, POLICY);
    job.scores().sinkTo(relay.sink(score -> (intake, at) -> intake.score(score, at)));
    job.events()
        .sinkTo(
            relay.sink(
                event ->
                    (intake, at) ->
                        intake.event(event, Json.line(RecordWriter::event, event), at)));
    job.rejections()
        .sinkTo(relay.sink(rejection -> (intake, at) -> intake.rejection(rejection, at)));
    job.notices(models).sinkTo(relay.sink(notice -> (intake, at) -> intake.notice(notice, at)));
    return models.submit(env, "frtm demo", env::executeAsync);
  }
}
