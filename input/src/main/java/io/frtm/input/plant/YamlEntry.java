package io.frtm.input.plant;

import io.frtm.core.data.InputException;
import io.frtm.core.data.Texts;
import io.frtm.input.options.InputFile;
import io.frtm.input.options.InputFiles;
import io.frtm.input.options.Limits;
import io.frtm.input.table.FileBytes;
import io.frtm.input.table.Lines;
import java.io.IOException;
import java.io.StringReader;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.yaml.snakeyaml.LoaderOptions;
import org.yaml.snakeyaml.Yaml;
import org.yaml.snakeyaml.error.Mark;
import org.yaml.snakeyaml.error.MarkedYAMLException;
import org.yaml.snakeyaml.error.YAMLException;
import org.yaml.snakeyaml.nodes.MappingNode;
import org.yaml.snakeyaml.nodes.Node;
import org.yaml.snakeyaml.nodes.NodeTuple;
import org.yaml.snakeyaml.nodes.ScalarNode;
import org.yaml.snakeyaml.nodes.SequenceNode;
import org.yaml.snakeyaml.reader.ReaderException;

/**
 * A value in a YAML file, which knows its line. Every scalar is text as it was written, so that a
 * unit 007 or a state OFF stays what it is, and no object is ever built from the file.
 *
 * @param key what the value is called in messages
 */
record YamlEntry(String file, int line, String key, Node node) {
  private static final int MAX_CHARACTERS = 1 << 20;
  private static final Pattern BARE_BRACE = Pattern.compile("(^|[^\"'])\\{unit\\}");
  private static final String QUOTE_IT = "; put a name that holds {unit} in quotes";

  static YamlEntry read(InputFile file) {
    String text = text(file);
    try {
      Node root = new Yaml(new LoaderOptions()).compose(new StringReader(text));
      if (root == null) {
        throw new InputException(file.name() + ", line 1: the plant file is empty");
      }
      return new YamlEntry(file.name(), lineOf(root), "the plant file", root);
    } catch (MarkedYAMLException syntax) {
      throw notYaml(file.name(), text, syntax);
    } catch (ReaderException character) {
      long line =
          1 + text.codePoints().limit(character.getPosition()).filter(c -> c == '\n').count();
      throw new InputException(
          file.name() + ", line " + line + ": a control character is not allowed", character);
    } catch (YAMLException | IllegalArgumentException | IndexOutOfBoundsException other) {
      // The parser lets the last two out for some broken escapes.
      throw new InputException(
          file.name() + ": not valid YAML: " + Texts.quote(String.valueOf(other.getMessage())),
          other);
    }
  }

  boolean isMap() {
    return node instanceof MappingNode;
  }

  boolean isEmpty() {
    return node instanceof ScalarNode scalar && scalar.isPlain() && scalar.getValue().isEmpty();
  }

  /** Text that may be empty. */
  String text() {
    if (!(node instanceof ScalarNode scalar)) {
      throw error(key + " must be text, not " + (isMap() ? "a mapping" + QUOTE_IT : "a list"));
    }
    String text = Texts.trim(scalar.getValue());
    if (text.length() > Limits.NAME_LENGTH) {
      throw error(key + " is longer than " + Texts.count(Limits.NAME_LENGTH, "character"));
    }
    if (text.chars().anyMatch(Character::isISOControl)) {
      throw error(key + " holds a control character; put a name with \\ in single quotes");
    }
    return text;
  }

  /** Text that is not empty. */
  String name() {
    String text = text();
    if (text.isEmpty()) {
      throw error(key + " is empty");
    }
    return text;
  }

  /** A single value counts as a list of one. */
  List<YamlEntry> items() {
    if (!(node instanceof SequenceNode list)) {
      return List.of(this);
    }
    return list.getValue().stream()
        .map(item -> new YamlEntry(file, lineOf(item), key, item))
        .toList();
  }

  /** The entries of a mapping, in the file's order. */
  Map<String, YamlEntry> fields() {
    if (!(node instanceof MappingNode mapping)) {
      throw error(key + " must be lines of name: value");
    }
    Map<String, YamlEntry> fields = new LinkedHashMap<>();
    for (NodeTuple pair : mapping.getValue()) {
      int at = lineOf(pair.getKeyNode());
      String name = new YamlEntry(file, at, "a name in " + key, pair.getKeyNode()).name();
      YamlEntry field = new YamlEntry(file, at, name, pair.getValueNode());
      YamlEntry earlier = fields.put(name, field);
      if (earlier != null) {
        throw field.error(Texts.quote(name) + " is already given on line " + earlier.line);
      }
    }
    return fields;
  }

  /** The entries of a mapping that may have only the known keys. Empty ones count as absent. */
  Map<String, YamlEntry> fields(List<String> known) {
    Map<String, YamlEntry> fields = fields();
    for (YamlEntry field : fields.values()) {
      if (!known.contains(field.key)) {
        throw field.error(
            "unknown key "
                + Texts.quote(field.key)
                + " in "
                + key
                + "; expected "
                + String.join(", ", known));
      }
    }
    fields.values().removeIf(YamlEntry::isEmpty);
    return fields;
  }

  InputException error(String cause) {
    return new InputException(file + ", line " + line + ": " + cause);
  }

  private static int lineOf(Node node) {
    return node.getStartMark().getLine() + 1;
  }

  private static InputException notYaml(String file, String text, MarkedYAMLException syntax) {
    Mark found = syntax.getProblemMark();
    Mark began = syntax.getContextMark();
    String problem = String.valueOf(syntax.getProblem());
    int line = found == null ? 0 : found.getLine();
    // An open bracket or quote shows only on a later line.
    boolean unclosed =
        began != null
            && began.getLine() < line
            && !String.valueOf(syntax.getContext()).contains("block");
    int first = unclosed ? began.getLine() : line;
    String shown = text.lines().skip(first).findFirst().orElse("");
    String hint = BARE_BRACE.matcher(shown).find() ? QUOTE_IT : "";
    if (problem.contains("escape")) {
      hint = "; put a name with \\ in single quotes";
    }
    return new InputException(
        "%s, line %d: not valid YAML: %s%s%s"
            .formatted(
                file,
                first + 1,
                problem.replaceAll("\\p{Cc}", " "),
                unclosed ? " on line " + (line + 1) : "",
                hint),
        syntax);
  }

  private static String text(InputFile file) {
    StringBuilder text = new StringBuilder();
    try (FileBytes bytes = FileBytes.of(file.name(), file.open());
        Lines lines = bytes.lines(null)) {
      for (Lines.TextLine line = lines.next(); line != null; line = lines.next()) {
        text.append(line.text().replace('\u00a0', ' ')).append('\n');
        if (line.tooLong() || text.length() > MAX_CHARACTERS) {
          throw new InputException(file.name() + ": a plant file may have at most 1 MiB");
        }
      }
    } catch (IOException failure) {
      throw InputFiles.unreadable(file.name(), failure);
    }
    return text.toString();
  }
}
