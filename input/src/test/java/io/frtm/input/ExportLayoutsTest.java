package io.frtm.input;

import static io.frtm.input.MadeUpPlant.assertRead;
import static io.frtm.input.MadeUpPlant.write;
import static io.frtm.input.Reading.DEFAULTS;
import static io.frtm.input.Reading.assertRefused;
import static io.frtm.input.Reading.table;
import static org.assertj.core.api.Assertions.assertThat;

import io.frtm.input.options.ClockUse;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.text.ShortClock;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Each layout is "preface | opening of a batch | row" in the templates of {@link MadeUpPlant}. */
class ExportLayoutsTest {
  private static final ReadOptions TRAINING = DEFAULTS.withClockUse(ClockUse.STATED_UNIT);
  private static final ReadOptions MONITORING =
      DEFAULTS
          .withVariables(List.of("ph", "temp"))
          .withMeasurementUnits(Map.of("temp", "°C"))
          .withClockUse(ClockUse.TIMESTAMPS);

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Lot,Logged,Date,Batch time,temp,ph||B{n},{iso},{yyyy-MM-dd},0:{ii},{temp},{ph}",
        "Lot,Date,Elapsed,temp,ph||B{n},{yyyy-MM-dd},0:{ii}:00,{temp},{ph}",
        "Lot,Date,Time,temp,ph||B{n},{yyyy-MM-dd},0:{ii}:00,{temp},{ph}",
        "Lot,Date,Time,temp,ph||B{n},{MM/dd/yyyy},{h:mm:ss a},{temp},{ph}",
        "Lot,Date,Time,temp,ph||B{n},{yyyy-MM-dd} 00:00:00,{HH:mm},{temp},{ph}",
        "Lot,Date,Clock,Run time,temp,ph||B{n},{yyyy-MM-dd},{HH:mm:ss},0:{ii}:00,{temp},{ph}",
        "Lot,Started,Logged,temp,ph||B{n},{start},{iso},{temp},{ph}",
        "Lot,Local,Logged,temp,ph||B{n},{local},{iso},{temp},{ph}",
        "Lot,Time (mm:ss),temp,ph||B{n},{ii}:00,{temp},{ph}",
        "Lot,Time,temp,ph~,h:min,,||B{n},0:{ii},{temp},{ph}",
        "Lot,Time,temp,ph||B{n},{ii}:00.0,{temp},{ph}",
        "Lot,Time,temp,ph||B{n},25:{ii}:00,{temp},{ph}",
        "Lot,Time,temp,ph||B{n},1.02:{ii}:00,{temp},{ph}",
        "Lot,Time,temp,ph||B{n},1:02:{ii}:00,{temp},{ph}",
        "Lot,Time,temp,ph||B{n},2d 02:{ii}:00,{temp},{ph}",
        "Lot,Time,temp,ph||B{n},PT{i}M,{temp},{ph}",
        "Lot,Time [min],temp,ph||B{n},{i},{temp},{ph}",
        "Lot,Age,temp,ph~,(h),,||B{n},{hours},{temp},{ph}",
        "Lot,timestamp,temp,ph||B{n},{millis},{temp},{ph}",
        "Lot,temp Time,temp ValueY,ph Time,ph ValueY||B{n},{iso},{temp},{iso},{ph}",
        "Lot,Time,temp,Time,ph||B{n},{iso},{temp},,~B{n},,,{iso},{ph}",
        "Lot,time_temp,temp,time_ph,ph||B{n},{iso},{temp},,~B{n},,,{iso},{ph}",
        "Lot,temp,temp time,ph,ph time||B{n},{temp},{iso},,~B{n},,,{ph},{iso}",
        "Lot,Time,temp,,Time.1,ph||B{n},{iso},{temp},,,~B{n},,,,{iso},{ph}",
        "ph,temp time,Lot,ph time,temp||,{iso},B{n},,{temp}~{ph},,B{n},{iso},",
        "time,temp,ph time,ph,Lot||{iso},{temp},,,B{n}~,,{iso},{ph},B{n}",
        "Lot,temp,,ph,||B{n},{iso},{temp},,~B{n},,,{iso},{ph}",
        ",temp,,ph,~Lot,Timestamp,Value,Timestamp,Value||B{n},{iso},{temp},{iso},{ph}",
        "Lot,Time,temp,Quality,Time,ph,Quality||B{n},{iso},{temp},{192?0},{iso},{ph},192"
      })
  void theClockIsFound(String layout) {
    assertReadBothWays(layout);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Lot,time,Series,Value||B{n},{iso},temp,{temp}~B{n},{iso},ph,{ph}",
        "Lot,time,Messstelle,Wert||B{n},{iso},temp,{temp}~B{n},{iso},ph,{ph}",
        "Lot,time,what,result,uom||B{n},{iso},temp,{temp},°C~B{n},{iso},ph,{ph},",
        "Lot,entity_id,state,last_changed||B{n},sensor.temp,{temp},{iso}~B{n},sensor.ph,{ph},{iso}",
        "Lot,time,tag,value||B{n},{iso},A/R1.temp.PV,{temp}~B{n},{iso},A/R1.ph.PV,{ph}",
        "Lot,time,VarName,VarValue,Validity||B{n},{iso},temp,{temp},{1?0}~B{n},{iso},ph,{ph},1",
        "Lot,time,tag,value,Quality||B{n},{iso},temp,{temp},{0?1}~B{n},{iso},ph,{ph},0",
        "Lot,time,tag,value,Status||B{n},{iso},temp,{temp},{G?B}~B{n},{iso},ph,{ph},G",
        "Lot,time,tag,value,Questionable||B{n},{iso},temp,{temp},{False?True}~B{n},{iso},ph,{ph},False",
        "Lot,time,tag,value,StatusCode||B{n},{iso},temp,{temp},{0?2147483648}~B{n},{iso},ph,{ph},0x00960000",
        "Lot,time,tag,value,Status||B{n},{iso},temp,{temp},{Good?Comm Fail}~B{n},{iso},ph,{ph},Good",
        "Lot,time,temp,temp quality,ph,ph quality||B{n},{iso},{temp},{192?24},{ph},216",
        "Lot,time,temp,ph,temp_Q,ph_Q||B{n},{iso},{temp},{ph},{1?0},1",
        "Lot,time,temp,ph,temp_flag,ph_flag||B{n},{iso},{temp},{ph},{0?1},0",
        "Lot,time,temp,ph,temp_flag,ph_flag||B{n},{iso},{temp},{ph},{?E},",
        "Lot,time,temp,ph,Quality temp,Quality ph||B{n},{iso},{temp},{ph},{OK?NOK},OK",
        "Lot,time,temp,temp (valid),ph||B{n},{iso},{temp},{true?false},{ph}",
        "Lot,time,temp,Status,ph,Status||B{n},{iso},{temp},{V?I},{ph},V",
        "Lot,time,temp,Status,ph,Status.1||B{n},{iso},{temp},{0?8},{ph},0",
        "Lot,time,temp Value,temp Quality,ph Value,ph Quality||B{n},{iso},{temp},{192?0},{ph},192",
        ",,temp,,ph,~Lot,time,Value,Quality,Value,Quality||B{n},{iso},{temp},{192?0},{ph},192"
      })
  void tagsAndTheirQualityAreFound(String layout) {
    assertReadBothWays(layout);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "No.,Lot,time,temp,ph||{i},B{n},{iso},{temp},{ph}",
        "Satz,Lot,time,temp,ph||{row},B{n},{iso},{temp},{ph}",
        "ScanCount,Lot,time,temp,ph||{i},B{n},{iso},{temp},{ph}",
        "Lot,time,Age,temp,ph||B{n},{iso},{hours},{temp},{ph}",
        "Lot,time,Inoculated [h],temp,ph||B{n},{iso},{hours},{temp},{ph}",
        "Lot,time,stamp,temp,ph||B{n},{iso},{millis},{temp},{ph}",
        "Lot,time,Day,Hour,Minute,temp,ph||B{n},{iso},{d},{H},{m},{temp},{ph}",
        "Lot,time,FQ101,temp,ph||B{n},{iso},{total},{temp},{ph}"
      })
  void countersClocksAndTotalisersAreNoVariables(String layout) {
    assertReadBothWays(layout);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Lot,time,vessel,temp,ph||B1,{together},R{n},{temp},{ph}",
        "experiment,unit,time,temp,ph||E1,R{n},{together},{temp},{ph}",
        "Well,time,temp,ph||A0{n},{together},{temp},{ph}",
        "Lot,time,temp,ph||B1,{weeks},{temp},{ph}",
        "Lot,time_min,temp,ph||B1,{i},{temp},{ph}",
        "|[Run{n}]~time,temp,ph|{iso},{temp},{ph}",
        "[Info]~Host,Time~lab,2026-06-01 10:00|[Data{n}]~time,Unit {n}.temp{n}.PV,Unit {n}.ph{n}.PV|{iso},{temp},{ph}",
        "|[Notes]~No,time,Text~1,{iso},began~[Data{n}]~time,temp,ph|{iso},{temp},{ph}",
        "Report|Batch: B{n}~Began: {iso}~~time,temp,ph~,°C,|{iso},{temp},{ph}",
        "|Batch ID;B{n}~Logged;temp;ph|{iso};{temp};{ph}",
        "|# batch B{n}~time [min],temp,ph|{i},{temp},{ph}",
        "|B{n}~time,temp,ph|{iso},{temp},{ph}",
        "time,temp,ph|Lot B{n}|{iso},{temp},{ph}"
      })
  void batchesAreToldApart(String layout) {
    assertReadBothWays(layout);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Lot;Logged;temp;ph~;;Value;Value~;;(°C);(pH)||B{n};{iso};{temp};{ph}",
        "Lot,time,temp,ph~,,Jacket,Broth~,,TT1,AT2~,,degC,-~,,Avg,Avg||B{n},{iso},{temp},{ph}",
        ",,temp,ph~Lot,time,Value,Value||B{n},{iso},{temp},{ph}",
        ",,Reactor,Reactor~Lot,time,temp,ph||B{n},{iso},{temp},{ph}",
        "Lot,time,temp,ph||B{n},{iso},{temp},{ph},,",
        "Lot,time,temp,ph||B{n},{iso},{temp},{ph},17,x",
        "Lot,time,temp,ph||B{n},{iso},{temp},{ph},valve opened",
        "\"Lot\",\"time\",\"temp\",\"ph\"||\"{row}\",\"B{n}\",{iso},{temp},{ph}",
        "Lot,time,temp,ph||B{n},{iso},{temp} °C,{ph}",
        "Lot,time,temp,ph||B{n},{iso},{temp}°C,{ph} pH",
        "Lot,time,temp,ph||B{n},{iso},{temp},{ph} NTU"
      })
  void furtherHeadersCellsAndUnitsAreSeenThrough(String layout) {
    assertReadBothWays(layout);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Lot,time,temp [°F],ph||B{n},{iso},{tempF},{ph}",
        "Lot,time,Temp (K),ph||B{n},{iso},{tempK},{ph}",
        "Lot,time,temp,ph~,,deg F,||B{n},{iso},{tempF},{ph}",
        ",,temp,ph~Lot,time,°F,-||B{n},{iso},{tempF},{ph}",
        "Lot,time,temp,ph||B{n},{iso},{tempF} °F,{ph}",
        "Lot,time,tag,value,unit||B{n},{iso},temp,{tempF},°F~B{n},{iso},ph,{ph},pH",
        "Lot,Time (h),Timestamp,temp,ph||B{n},0,{iso},{temp},{ph}",
        "Lot,time,what,x||B{n},{iso},temp,{temp}~B{n},{iso},ph,{ph}"
      })
  void whatTheModelNeedsSettlesTheRest(String layout) {
    assertRead(Reading.of(text(layout), MONITORING), false);
    ReadOptions byName =
        MONITORING.withMeasurementUnits(Map.of()).withVariables(List.of("ph", "temp [°C]"));
    assertRead(Reading.of(text(layout), byName), false);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "TOA5,Plant,CR1000,1234,Std.32~TIMESTAMP,RECORD,Lot,temp,ph~TS,RN,,Deg C,~,,,Avg,Smp||{yyyy-MM-dd HH:mm:ss},{row},B{n},{temp},{ph}",
        "Plot Title: 7~#,Lot,\"Date Time, GMT+02:00\",\"temp, °C\",ph,Host Connected||{row},B{n},{MM/dd/yy hh:mm:ss a},{temp},{ph},",
        "created_at,entry_id,Lot,temp,ph||{yyyy-MM-dd HH:mm:ss} UTC,{row},B{n},{temp},{ph}",
        "Lot,DateTime,TagName,Value,vValue,Quality,QualityDetail||B{n},{iso},temp,{temp},{temp},{0?1},{192?24}~B{n},{iso},ph,{ph},{ph},0,192",
        ";Date,Time,Millitm,Lot,Tagname,Value,Status,Marker||{MM/dd/yyyy},{HH:mm:ss},0,B{n},temp,{temp},{?E},~{MM/dd/yyyy},{HH:mm:ss},0,B{n},ph,{ph},,",
        "Date,Time,Millitm,Lot,temp,Sts_00,ph,Sts_01||{MM/dd/yyyy},{HH:mm:ss},{i},B{n},{temp},{?S},{ph},",
        "id,Lot,_NAME,_NUMERICID,_VALUE,_TIMESTAMP,_QUALITY||{row},B{n},C1.D1.temp,0,{temp},{iso},{192?0}~{row},B{n},C1.D1.ph,0,{ph},{iso},192",
        "Name:,Data~Scan Count:,30~Scan,Lot,Time,temp (C),ph||{i},B{n},{M/d/yyyy HH:mm:ss}:000,{temp},{ph}",
        "Vendor,G~Data~No.,Date&Time,ms,Lot,temp,ph~NO.,Time,ms,,degC,pH||{i},{yyyy/MM/dd HH:mm:ss},0,B{n},+  {temp},+ {ph}",
        "Lot;Batch Time, sec;temp, °C;ph||B{n};{seconds};{temp};{ph}",
        "Lot\tProcess Time [h]\ttemp / °C\tph||B{n}\t{hours}\t{temp}\t{ph}",
        "Lot,Start time,End time,Sampled,temp,ph||B{n},{start},{start},{iso},{temp},{ph}",
        "Lot,Date,Time of day,Elapsed time,temp,ph||B{n},{dd.MM.yyyy},{HH:mm:ss},0:{ii}:00,{temp},{ph}",
        "Lot,Datum,Uhrzeit,Zeit,temp,ph||B{n},{dd.MM.yyyy},{HH:mm:ss},0:{ii}:00,{temp},{ph}",
        "Lot,Date,Batch time,temp,ph||B{n},{yyyy-MM-dd HH:mm},0:{ii},{temp},{ph}",
        "Lot,time,Description,Val,Units||B{n},{iso},temp,{temp},degC~B{n},{iso},ph,{ph},pH",
        "Lot,time,vessel,tag,value||B1,{together},R{n},temp,{temp}~B1,{together},R{n},ph,{ph}",
        "Lot,time_min,vessel,temp,ph||B1,{i},R{n},{temp},{ph}",
        "Lot,time,tag,value||B1,{weeks},temp,{temp}~B1,{weeks},ph,{ph}",
        "Lot,time_min,tag,value||B1,{i},temp,{temp}~B1,{i},ph,{ph}",
        "Lot,time,tag,value||B{n},{iso},temp,{temp}~B{n},{iso},ph,{ph}~B{n},{iso},FQ1,{total}",
        "Lot,time,Quality,temp,ph||B{n},{iso},192,{temp},{ph}",
        "Lot,time,temp,ph,temp OK,ph OK||B{n},{iso},{temp},{ph},{Y?N},Y",
        "Lot,time,temp,ph,temp.bad,ph.bad||B{n},{iso},{temp},{ph},{0?1},0",
        "Lot,time,temp,ph,tempQuality,phQuality||B{n},{iso},{temp},{ph},{100?0},100",
        "Lot,time,temp,ph,temp error,ph error||B{n},{iso},{temp},{ph},{0?1},0",
        "Lot,time,tag,value,Error||B{n},{iso},temp,{temp},{0?1}~B{n},{iso},ph,{ph},0",
        "Lot,time,tag,value,Value Status||B{n},{iso},temp,{temp},{A?X}~B{n},{iso},ph,{ph},A",
        "|=== Batch B{n} ===~time,temp,ph|{iso},{temp},{ph}",
        "|Experiment: trial {n}~time,temp,ph|{iso},{temp},{ph}",
        "|Batch,B{n},,~time,temp,ph|{iso},{temp},{ph}",
        "|Experiment: E7~Batch: B{n}~time,temp,ph|{iso},{temp},{ph}"
      })
  void loggersAndHistoriansAreRead(String layout) {
    assertReadBothWays(layout);
  }

  @Test
  void sectionsWhoseNamesDifferByANumberAreNotSkipped() {
    String text = text("|[Reactor {n}]~time,R{n}.temp,R{n}.ph|{iso},{temp},{ph}");
    assertThat(Reading.of(text).batches()).hasSize(MadeUpPlant.BATCHES);
  }

  @Test
  void theModelsUsualLengthSettlesATwoPartClock() {
    for (String time : List.of("{ii}:00", "0:{ii}")) {
      String text = text("Lot,Time,temp,ph||B{n}," + time + ",{temp},{ph}");
      assertRead(Reading.of(text, MONITORING.withTypicalSeconds(2000)), false);
      assertRefused(text, MONITORING.withTypicalSeconds(15_000), "--clock");
    }
  }

  @Test
  void filesInTwoUnitsTrainOneVariable() {
    Reading reading =
        Reading.of(
            DEFAULTS,
            Reading.file("a.csv", "Lot,time,p [bar],flow\n,,,l/min\nA,0,1.5,2\n"),
            Reading.file("b.csv", "Lot,time,p [kPa],flow\n,,,m3/h\nB,0,150,0.12\n"));
    assertThat(reading.lines()).containsExactly("A 0 [2.0, 1.5]", "B 0 [2.0, 1.5]");
    assertThat(reading.plan().measurementUnits())
        .isEqualTo(Map.of("p [bar]", "bar", "flow", "l/min"));
    assertThat(reading.notes()).contains("converted 'p [kPa]' from 'kPa' to 'bar'");
  }

  @Test
  void cellsWhoseUnitScalesAreBroughtToOne() {
    assertThat(Reading.of("Lot,time,u\nA,0,500 mV\nA,1,1.5 V\nA,2,2 V\n").values())
        .containsExactly(0.5, 1.5, 2);
  }

  @ParameterizedTest
  @ValueSource(strings = {"B%d/log.csv", "B%d/data/log.csv"})
  void aFolderNamesItsBatch(String path, @TempDir Path folder) throws IOException {
    for (int batch = 0; batch < MadeUpPlant.BATCHES; batch++) {
      Path file = folder.resolve(path.formatted(batch));
      Files.createDirectories(file.getParent());
      Files.writeString(file, MadeUpPlant.batch(batch, "time,temp,ph", "{iso},{temp},{ph}"));
    }
    List<InputFile> files = InputFiles.expand(List.of(folder), note -> {});
    Reading reading = Reading.of(DEFAULTS, files.toArray(InputFile[]::new));
    assertRead(reading, false);
    assertThat(reading.batches()).containsOnlyKeys("B0", "B1", "B2", "B3");
  }

  @Test
  void whatCannotBeToldIsAskedForAndTheOptionSettlesIt() {
    String clock = text("Lot,Time,temp,ph||B{n},{ii}:00,{temp},{ph}");
    assertRefused(clock, "--clock h:mm or --clock m:ss");
    assertRead(Reading.of(clock, DEFAULTS.withShortClock(ShortClock.MINUTES_SECONDS)), false);

    String vessels = text("Lot,time,Kessel,temp,ph||B1,{together},K{n},{temp},{ph}");
    assertRefused(vessels, "--unit-column 'Kessel'");
    assertRead(Reading.of(vessels, DEFAULTS.withUnitColumn("Kessel")), false);

    String codes = table("Lot,time,x,x quality", 10, i -> "A," + i + ",1," + (3 + i % 2));
    assertRefused(codes, "'x quality'", "--good-quality");
    assertThat(Reading.of(codes, DEFAULTS.withGoodQuality(List.of("3"))).plan().gaps())
        .isEqualTo(Map.of("x", 5L));
    assertThat(Reading.of(codes, DEFAULTS.withGoodQuality(List.of("any"))).plan().gaps()).isEmpty();

    assertRefused(
        text("Lot,Date,Time,temp,ph||B{n},2026-06-13,{HH:mm:ss},{temp},{ph}"), "the date stays");
    assertRefused("Lot,time,temp [bar],ph\nA,0,1,7\n", MONITORING, "'bar'", "'°C'");
    assertRefused("Lot,time,R1.temp,R1.ph,R2.temp,R2.ph\nA,0,1,7,1,7\n", MONITORING, "needed");
    assertRefused("Lot,time,jacket.temp,ph\nA,0,1,7\n", MONITORING, "'temp' is needed");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "Lot,time,ramp,temp||B{n},{iso},{i},{temp}",
        "Lot,time,step,temp||B{n},{iso},{row},{temp}",
        "Lot,time,air,air quality||B{n},{iso},{temp},{ph}",
        "Lot,time,pump,pump status||B{n},{iso},{ph},{1?0}",
        "Lot,start time,ph,time,temp||B{n},{start},{ph},{iso},{temp}",
        "Lot,time,ph,temp,quality||B{n},{iso},{ph},{temp},bad",
        "Lot,time,ph,temp,operator||B{n},{iso},{ph},{temp},shift {ph}"
      })
  void whatOnlyLooksLikeOneOfTheseKeepsItsValues(String layout) {
    Reading reading = Reading.of(text(layout));
    assertThat(reading.plan().variables()).hasSize(2);
    assertThat(reading.plan().gaps()).isEmpty();
    assertThat(reading.lines()).hasSize(MadeUpPlant.BATCHES * MadeUpPlant.SAMPLES);
  }

  @Test
  void aCounterOfWearThatIsResetNowAndThenStaysAVariable() {
    String text =
        table("Lot,time,wear,x", 400, i -> i / 10 + "," + i % 10 + "," + i % 130 * 0.5 + ",1");
    assertThat(Reading.of(text).plan().variables()).containsExactly("wear", "x");
  }

  private static void assertReadBothWays(String layout) {
    assertRead(Reading.of(text(layout), TRAINING), layout.contains("?"));
    assertRead(Reading.of(text(layout), MONITORING), layout.contains("?"));
  }

  private static String text(String layout) {
    String[] parts = layout.split("\\|", -1);
    return write(parts[0], parts[1], parts[2]);
  }
}
