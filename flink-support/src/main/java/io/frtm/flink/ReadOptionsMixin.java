package io.frtm.flink;

import io.frtm.core.data.InputException;
import io.frtm.input.ReadPlan;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.ReadOptions;
import io.frtm.input.text.DateOrder;
import io.frtm.input.text.ShortClock;
import java.io.PrintWriter;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.DateTimeException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Help.Visibility;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.Option;
import picocli.CommandLine.TypeConversionException;

/** The options that say how to read input, for every command that reads some. */
public final class ReadOptionsMixin {
  @Option(
      names = "--plant",
      paramLabel = "FILE",
      description =
          "The plant file, by which a historian's or a gateway's tags are cut into batches.")
  private @Nullable String plant;

  @Option(
      names = "--batches",
      paramLabel = "FILE",
      description = "With --plant, a table of batch_id,unit,start,end in place of an id tag.")
  private @Nullable String batches;

  @Option(
      names = "--batch-column",
      paramLabel = "NAME",
      description =
          "The column of batch ids, if its header does not say so; several are joined by a dot.")
  private @Nullable String batchColumn;

  @Option(names = "--batch-per-file", description = "Each file is one batch, named after the file.")
  private boolean batchPerFile;

  @Option(
      names = "--time-column",
      paramLabel = "NAME",
      description = "The column of times; or DATE,TIME for two columns; or none for row order.")
  private @Nullable String timeColumn;

  @Option(
      names = "--time-unit",
      paramLabel = "UNIT",
      converter = UnitConverter.class,
      description =
          "Unit of times that are numbers: ns, us, ms, s, min, h or d. Without it: the model's unit, or seconds.")
  private @Nullable Double timeUnitSeconds;

  @Option(
      names = "--zone",
      paramLabel = "ZONE",
      converter = ZoneConverter.class,
      description = "Zone of timestamps that have none, such as Europe/Berlin. Without it: UTC.")
  private @Nullable ZoneId zone;

  @Option(
      names = "--date-order",
      paramLabel = "dmy|mdy|ymd",
      converter = OrderConverter.class,
      description = "How to read dates such as 01/02/2026, if the file does not show it.")
  private @Nullable DateOrder dateOrder;

  @Option(
      names = "--clock",
      paramLabel = "h:mm|m:ss",
      converter = ClockConverter.class,
      description = "How to read times such as 12:30, if the file does not show it.")
  private @Nullable ShortClock shortClock;

  @Option(
      names = "--good-quality",
      paramLabel = "CODE",
      split = ",",
      showDefaultValue = Visibility.NEVER,
      description = "The codes in a quality column that mean good; or any, to ignore the codes.")
  private List<String> goodQuality = new ArrayList<>();

  @Option(
      names = "--missing",
      paramLabel = "MARKER",
      split = ",",
      showDefaultValue = Visibility.NEVER,
      description = "Texts or numbers that stand for no value, such as -9999.")
  private List<String> missing = new ArrayList<>();

  @Option(
      names = "--tag-column",
      paramLabel = "NAME",
      description = "With one row per tag, the column of tag names; several are joined by a dot.")
  private @Nullable String tagColumn;

  @Option(
      names = "--value-column",
      paramLabel = "NAME",
      description = "With one row per tag, the column of values.")
  private @Nullable String valueColumn;

  @Option(
      names = "--stage-column",
      paramLabel = "NAME",
      description = "The column of stages, if it is no text column stage, phase or step; or none.")
  private @Nullable String stageColumn;

  @Option(
      names = "--unit-column",
      paramLabel = "NAME",
      description =
          "The column of vessels, if it is no text column unit, vessel, equipment or chamber; or none.")
  private @Nullable String unitColumn;

  @Option(
      names = "--delimiter",
      paramLabel = "CHAR",
      converter = DelimiterConverter.class,
      description = "What separates cells: one character, or comma, semicolon, tab or space.")
  private @Nullable Character delimiter;

  @Option(
      names = "--decimal",
      paramLabel = "point|comma",
      converter = MarkConverter.class,
      description = "The decimal mark, if the file does not show it.")
  private @Nullable Character decimalMark;

  @Option(
      names = "--encoding",
      paramLabel = "NAME",
      converter = EncodingConverter.class,
      description = "Encoding of text that is not Unicode or Windows-1252, such as windows-1250.")
  private @Nullable Charset encoding;

  @Option(names = "--sheet", paramLabel = "NAME", description = "The sheet of an .xlsx workbook.")
  private @Nullable String sheet;

  public ReadOptions options() {
    if (batches != null && plant == null) {
      throw new InputException("--batches needs --plant, which says what each unit's tags are");
    }
    return ReadOptions.defaults()
        .withPlantFile(plant == null ? null : Locations.file(plant))
        .withBatchesFile(batches == null ? null : Locations.file(batches))
        .withBatchColumn(batchColumn)
        .withBatchPerFile(batchPerFile)
        .withTimeColumn(timeColumn)
        .withTimeUnitSeconds(timeUnitSeconds)
        .withZone(zone)
        .withDateOrder(dateOrder)
        .withShortClock(shortClock)
        .withGoodQuality(goodQuality)
        .withMissing(missing)
        .withTagColumn(tagColumn)
        .withValueColumn(valueColumn)
        .withStageColumn(stageColumn)
        .withUnitColumn(unitColumn)
        .withDelimiter(delimiter)
        .withDecimalMark(decimalMark)
        .withEncoding(encoding)
        .withSheet(sheet);
  }

  /** Surveys the files and folders, and prints what the user should know about them. */
  public ReadPlan survey(List<Path> paths, ReadOptions options, PrintWriter err) {
    return surveyFiles(InputFiles.expand(paths, err::println), options, err);
  }

  /** The same for files that have been found already. */
  public static ReadPlan surveyFiles(List<InputFile> files, ReadOptions options, PrintWriter err) {
    ReadPlan plan = ReadPlan.survey(files, options);
    plan.notes().forEach(err::println);
    return plan;
  }

  private static TypeConversionException expected(String choices, String given) {
    return new TypeConversionException("expected " + choices + ", not '" + given + "'");
  }

  private static final class UnitConverter implements ITypeConverter<Double> {
    @Override
    public Double convert(String unit) {
      return switch (unit.toLowerCase(Locale.ROOT)) {
        case "ns", "nanos", "nanosecond", "nanoseconds" -> 1e-9;
        case "us", "µs", "micros", "microsecond", "microseconds" -> 1e-6;
        case "ms", "millis", "millisecond", "milliseconds" -> 1e-3;
        case "s", "sec", "second", "seconds" -> 1.0;
        case "m", "min", "minute", "minutes" -> 60.0;
        case "h", "hr", "hour", "hours" -> 3600.0;
        case "d", "day", "days" -> 86_400.0;
        default -> throw expected("ns, us, ms, s, min, h or d", unit);
      };
    }
  }

  private static final class ZoneConverter implements ITypeConverter<ZoneId> {
    @Override
    public ZoneId convert(String name) {
      try {
        return ZoneId.of(
            ZoneId.getAvailableZoneIds().stream()
                .filter(name::equalsIgnoreCase)
                .findAny()
                .orElse(name));
      } catch (DateTimeException unknown) {
        throw expected("a zone such as Europe/Berlin, America/Chicago, UTC or +05:30", name);
      }
    }
  }

  private static final class OrderConverter implements ITypeConverter<DateOrder> {
    @Override
    public DateOrder convert(String order) {
      return switch (order.toLowerCase(Locale.ROOT)) {
        case "dmy", "day-first" -> DateOrder.DMY;
        case "mdy", "month-first" -> DateOrder.MDY;
        case "ymd", "year-first" -> DateOrder.YMD;
        default -> throw expected("dmy, mdy or ymd", order);
      };
    }
  }

  private static final class ClockConverter implements ITypeConverter<ShortClock> {
    @Override
    public ShortClock convert(String form) {
      return switch (form.toLowerCase(Locale.ROOT)) {
        case "h:mm", "hh:mm" -> ShortClock.HOURS_MINUTES;
        case "m:ss", "mm:ss" -> ShortClock.MINUTES_SECONDS;
        default -> throw expected("h:mm or m:ss", form);
      };
    }
  }

  private static final class DelimiterConverter implements ITypeConverter<Character> {
    @Override
    public Character convert(String name) {
      String delimiter =
          switch (name) {
            case "comma" -> ",";
            case "semicolon" -> ";";
            case "tab", "\\t" -> "\t";
            case "space" -> " ";
            default -> name;
          };
      if (delimiter.length() != 1 || delimiter.equals("\"")) {
        throw expected("one character other than a quote, or comma, semicolon, tab or space", name);
      }
      return delimiter.charAt(0);
    }
  }

  private static final class MarkConverter implements ITypeConverter<Character> {
    @Override
    public Character convert(String name) {
      return switch (name) {
        case "point", "dot", "." -> '.';
        case "comma", "," -> ',';
        default -> throw expected("point or comma", name);
      };
    }
  }

  private static final class EncodingConverter implements ITypeConverter<Charset> {
    @Override
    public Charset convert(String name) {
      try {
        return Charset.forName(name);
      } catch (IllegalArgumentException unknown) {
        throw expected("an encoding such as UTF-8, windows-1250 or Shift_JIS", name);
      }
    }
  }
}
