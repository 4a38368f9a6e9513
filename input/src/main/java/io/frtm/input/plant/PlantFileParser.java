package io.frtm.input.plant;

import io.frtm.core.data.Texts;
import io.frtm.input.options.Limits;
import io.frtm.input.plant.TagUse.Purpose;
import io.frtm.input.text.VariableNames;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Checks a plant file's entries, and expands its tags for each unit. */
final class PlantFileParser {
  private static final int MAX_UNITS = 10_000;
  private static final int MAX_TAGS = 200_000;
  private static final Duration WAIT = Duration.ofSeconds(5);
  private static final String UNIT = "{unit}";
  private static final Pattern PLACEHOLDER = Pattern.compile("\\{(?!unit\\})\\s*[A-Za-z_]*\\s*\\}");
  private static final Pattern TOPIC = Pattern.compile("[\\w.-]{1,249}");
  private static final Pattern DURATION =
      Pattern.compile("(\\d{1,6}(?:\\.\\d{1,3})?) ?(ms|s|m|min|h|d)");
  private static final List<String> KEYS =
      List.of(
          "units",
          "batch_id",
          "idle",
          "active",
          "stage",
          "recipe",
          "held",
          "heartbeat",
          "variables",
          "states",
          "sample_every",
          "max_age",
          "unseen_start",
          "kafka");
  private static final List<String> FEED_KEYS =
      List.of("topics", "format", "wait", "tag_name", "paths", "good");
  private static final List<String> PATHS = List.of("readings", "tag", "value", "time", "quality");

  private final YamlEntry root;
  private final Map<String, YamlEntry> entries;
  private final Set<String> units = new LinkedHashSet<>();
  private final Map<String, List<TagUse>> uses = new LinkedHashMap<>();
  private int tagCount;

  PlantFileParser(YamlEntry root) {
    this.root = root;
    entries = root.fields(KEYS);
  }

  PlantFile parse(String name) {
    readUnits(required(root, entries, "units", "units: [R1, R2]"));
    for (Purpose purpose :
        List.of(Purpose.BATCH_ID, Purpose.STAGE, Purpose.RECIPE, Purpose.HEARTBEAT)) {
      YamlEntry entry = entries.get(purpose.name().toLowerCase(Locale.ROOT));
      if (entry != null) {
        bind(entry, purpose, "");
      }
    }
    Vocabulary vocabulary =
        new Vocabulary(
            Vocabulary.words(texts(entries.get("idle"))),
            flag(entries.get("active"), Purpose.ACTIVE),
            flag(entries.get("held"), Purpose.HELD),
            states(entries.get("states")));
    List<String> variables =
        variables(required(root, entries, "variables", "variables: {temp: \"{unit}.TT101\"}"));
    addUnitPrefixes();
    YamlEntry every = entries.get("sample_every");
    PlantFile.Sampling sampling =
        new PlantFile.Sampling(
            every == null ? Duration.ZERO : duration(every),
            maxAges(entries.get("max_age"), variables),
            skips(entries.get("unseen_start")));
    return new PlantFile(
        name,
        List.copyOf(units),
        variables,
        new TagIndex(uses),
        vocabulary,
        sampling,
        live(entries.get("kafka")));
  }

  private void readUnits(YamlEntry entry) {
    for (YamlEntry unit : entry.items()) {
      if (!units.add(unit.name())) {
        throw unit.error("the unit " + Texts.quote(unit.name()) + " is listed twice");
      }
    }
    if (units.isEmpty() || units.size() > MAX_UNITS) {
      throw entry.error("list from 1 to " + Texts.count(MAX_UNITS, "unit"));
    }
  }

  private List<String> variables(YamlEntry entry) {
    Map<String, YamlEntry> fields = entry.fields();
    if (fields.isEmpty() || fields.size() > Limits.VARIABLES) {
      throw entry.error("name from 1 to " + Texts.count(Limits.VARIABLES, "variable"));
    }
    fields.forEach((name, tags) -> bind(tags, Purpose.VARIABLE, name));
    return fields.keySet().stream().sorted(VariableNames.ORDER).toList();
  }

  /** The entry is a tag, a list of names for one tag, or either of those for each unit. */
  private void bind(YamlEntry entry, Purpose purpose, String variable) {
    if (!entry.isMap()) {
      units.forEach(unit -> bind(entry, new TagUse(unit, purpose, variable)));
      return;
    }
    Map<String, YamlEntry> byUnit = entry.fields();
    byUnit.forEach(
        (unit, tags) -> {
          if (!units.contains(unit)) {
            throw tags.error(
                "%s names the unit %s, but the units are %s"
                    .formatted(entry.key(), Texts.quote(unit), Texts.list(units)));
          }
          bind(tags, new TagUse(unit, purpose, variable));
        });
    boolean needsAll = purpose == Purpose.BATCH_ID || purpose == Purpose.ACTIVE;
    if (byUnit.isEmpty() || (needsAll && byUnit.size() < units.size())) {
      throw entry.error(
          entry.key()
              + " has no tag for "
              + Texts.list(units.stream().filter(unit -> !byUnit.containsKey(unit)).toList()));
    }
  }

  private void bind(YamlEntry names, TagUse use) {
    if (names.items().isEmpty()) {
      throw names.error(names.key() + " has no tag");
    }
    for (YamlEntry name : names.items()) {
      Matcher unknown = PLACEHOLDER.matcher(name.name());
      if (unknown.find()) {
        throw name.error("only {unit} is filled in, not " + Texts.quote(unknown.group()));
      }
      if (++tagCount > MAX_TAGS) {
        throw name.error("all units together may have at most " + Texts.count(MAX_TAGS, "tag"));
      }
      List<TagUse> meanings =
          uses.computeIfAbsent(name.name().replace(UNIT, use.unit()), tag -> new ArrayList<>());
      if (meanings.isEmpty() || !meanings.get(meanings.size() - 1).equals(use)) {
        meanings.add(use);
      }
    }
  }

  /** A name that units share may come with a unit before it, and is then that unit's alone. */
  private void addUnitPrefixes() {
    Map<String, List<TagUse>> prefixed = new LinkedHashMap<>();
    uses.forEach(
        (tag, meanings) -> {
          if (meanings.stream().map(TagUse::unit).distinct().count() > 1) {
            for (TagUse use : meanings) {
              prefixed.computeIfAbsent(use.unit() + "." + tag, first -> new ArrayList<>()).add(use);
            }
          }
        });
    TagIndex named = new TagIndex(uses);
    prefixed.keySet().removeIf(tag -> !named.find(tag).isEmpty());
    uses.putAll(prefixed);
  }

  /** Binds a flag's tag, and returns the values that mean yes, if the file lists them. */
  private Set<String> flag(@Nullable YamlEntry entry, Purpose purpose) {
    if (entry == null) {
      return Set.of();
    }
    if (!entry.isMap() || units.containsAll(entry.fields().keySet())) {
      bind(entry, purpose, "");
      return Set.of();
    }
    Map<String, YamlEntry> fields = entry.fields(List.of("tag", "values"));
    bind(required(entry, fields, "tag", "{tag: \"{unit}.State\", values: [HELD]}"), purpose, "");
    return Vocabulary.words(texts(fields.get("values")));
  }

  private static Map<String, Double> states(@Nullable YamlEntry entry) {
    Map<String, Double> states = new HashMap<>();
    for (YamlEntry state : entry == null ? List.<YamlEntry>of() : entry.fields().values()) {
      double number = TagValue.of(state.text()).number();
      if (Double.isNaN(number)) {
        throw state.error("the state " + Texts.quote(state.key()) + " must stand for a number");
      }
      states.put(Vocabulary.word(state.key()), number);
    }
    return Map.copyOf(states);
  }

  private static Map<String, Duration> maxAges(@Nullable YamlEntry entry, List<String> variables) {
    Map<String, Duration> ages = new HashMap<>();
    if (entry != null && !entry.isMap()) {
      variables.forEach(variable -> ages.put(variable, duration(entry)));
    } else if (entry != null) {
      entry.fields(variables).forEach((variable, age) -> ages.put(variable, duration(age)));
    }
    return Map.copyOf(ages);
  }

  private static boolean skips(@Nullable YamlEntry entry) {
    if (entry != null && !List.of("score", "skip").contains(entry.name())) {
      throw entry.error("unseen_start must be score or skip, not " + Texts.quote(entry.name()));
    }
    return entry != null && entry.name().equals("skip");
  }

  private static PlantFile.Live live(@Nullable YamlEntry entry) {
    List<TagFeed> feeds = new ArrayList<>();
    Set<String> taken = new HashSet<>();
    List<Duration> waits = new ArrayList<>();
    for (YamlEntry section : entry == null ? List.<YamlEntry>of() : entry.items()) {
      Map<String, YamlEntry> fields = section.fields(FEED_KEYS);
      feeds.add(feed(section, fields, taken));
      YamlEntry wait = fields.get("wait");
      waits.add(wait == null ? WAIT : duration(wait));
    }
    return new PlantFile.Live(
        List.copyOf(feeds), waits.stream().max(Duration::compareTo).orElse(WAIT));
  }

  private static TagFeed feed(YamlEntry section, Map<String, YamlEntry> fields, Set<String> taken) {
    List<String> topics = new ArrayList<>();
    for (YamlEntry topic : required(section, fields, "topics", "topics: [plant.tags]").items()) {
      if (!TOPIC.matcher(topic.name()).matches()) {
        throw topic.error(Texts.quote(topic.name()) + " cannot be the name of a Kafka topic");
      }
      if (!taken.add(topic.name())) {
        throw topic.error("the topic " + Texts.quote(topic.name()) + " is listed twice");
      }
      topics.add(topic.name());
    }
    if (topics.isEmpty()) {
      throw section.error("kafka has no topics");
    }
    TagFeed.FeedFormat format = format(required(section, fields, "format", "format: influx"));
    boolean json = format == TagFeed.FeedFormat.JSON;
    boolean metrics =
        format == TagFeed.FeedFormat.INFLUX || format == TagFeed.FeedFormat.TELEGRAF_JSON;
    for (String key : json ? List.<String>of() : List.of("tag_name", "paths", "good")) {
      YamlEntry given = fields.get(key);
      if (given != null && !(metrics && key.equals("tag_name"))) {
        throw given.error(key + " does not apply to the format " + format);
      }
    }
    Map<String, String> paths = new HashMap<>();
    YamlEntry pathEntries = fields.get("paths");
    if (pathEntries != null) {
      pathEntries.fields(PATHS).forEach((part, path) -> paths.put(part, path.name()));
    }
    YamlEntry tagName = fields.get("tag_name");
    if (tagName != null && !tagName.name().matches("[^{}]*(\\{[^{}]+\\}[^{}]*)+")) {
      throw tagName.error("tag_name needs parts in braces, as in \"{vessel}.{field}\"");
    }
    return new TagFeed(
        List.copyOf(topics),
        format,
        tagName == null ? null : tagName.name(),
        Map.copyOf(paths),
        texts(fields.get("good")));
  }

  private static TagFeed.FeedFormat format(YamlEntry entry) {
    String name = entry.name().replace('_', '-');
    return Arrays.stream(TagFeed.FeedFormat.values())
        .filter(format -> format.toString().equalsIgnoreCase(name))
        .findAny()
        .orElseThrow(
            () ->
                entry.error(
                    "unknown format %s; expected one of %s"
                        .formatted(
                            Texts.quote(name), Arrays.toString(TagFeed.FeedFormat.values()))));
  }

  private static Duration duration(YamlEntry entry) {
    Matcher parts = DURATION.matcher(entry.name().equals("0") ? "0s" : entry.name());
    if (!parts.matches()) {
      throw entry.error(
          entry.key()
              + " must be a number and a unit, such as 500ms, 10s, 5min or 2h, not "
              + Texts.quote(entry.name()));
    }
    long unitMillis =
        switch (parts.group(2)) {
          case "ms" -> 1;
          case "s" -> 1_000;
          case "h" -> 3_600_000;
          case "d" -> 86_400_000;
          default -> 60_000;
        };
    Duration duration =
        Duration.ofMillis(
            new BigDecimal(parts.group(1)).multiply(BigDecimal.valueOf(unitMillis)).longValue());
    if (duration.toDays() > 365) {
      throw entry.error(entry.key() + " may be at most a year");
    }
    return duration;
  }

  private static List<String> texts(@Nullable YamlEntry entry) {
    return entry == null ? List.of() : entry.items().stream().map(YamlEntry::text).toList();
  }

  private static YamlEntry required(
      YamlEntry parent, Map<String, YamlEntry> fields, String key, String example) {
    YamlEntry entry = fields.get(key);
    if (entry == null) {
      throw parent.error(parent.key() + " needs " + key + ", as in " + example);
    }
    return entry;
  }
}
