package io.frtm.input;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.core.data.InputException;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;

/** Workbooks with no more in them than the standard demands, as reporting tools write them. */
class WorkbookPartsTest {
  private static final String STRINGS =
      "<si><t>batch_id</t></si><si><r><t>ti</t></r><r><t>me</t></r><rPh><t>no</t></rPh></si><si><t>x</t></si>";
  private static final String HEADER =
      "<row><c t='s'><v>0</v></c><c t='s'><v>1</v></c><c t='s'><v>2</v></c></row>";

  private static byte[] workbook(String strings, String rows, Map<String, String> replaced)
      throws IOException {
    Map<String, String> parts = new TreeMap<>();
    parts.put(
        "_rels/.rels",
        "<Relationships><Relationship Id='a' Type='x/officeDocument' Target='/xl/workbook.xml'/></Relationships>");
    parts.put(
        "xl/workbook.xml",
        "\ufeff<workbook xmlns:r='r'><workbookPr date1904='1'/><sheets><sheet name='S' r:id='a'/></sheets></workbook>");
    parts.put(
        "xl/_rels/workbook.xml.rels",
        """
        <Relationships><Relationship Id='a' Type='x/worksheet' Target='sheet.xml'/>
        <Relationship Id='b' Type='x/sharedStrings' Target='strings.xml'/>
        <Relationship Id='c' Type='x/styles' Target='styles.xml'/></Relationships>""");
    parts.put("xl/strings.xml", "<sst>" + strings + "</sst>");
    parts.put(
        "xl/sheet.xml", "<worksheet><sheetData>" + HEADER + rows + "</sheetData></worksheet>");
    parts.putAll(replaced);
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      zip.setLevel(0);
      for (Map.Entry<String, String> part : parts.entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
      }
    }
    return bytes.toByteArray();
  }

  private static void assertRefused(byte[] workbook, String cause) {
    assertThatThrownBy(() -> Reading.of(workbook))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void stylesAndCellReferencesAreOptional() throws IOException {
    String rows =
        """
        <row><c t='inlineStr'><is><t>A &amp; B</t></is></c><c t='d'><v>2026-03-27T10:00:00</v></c><c><f>1+1.5</f><v>2.5</v></c></row>
        <row r='7'><c><v>1.2345678E7</v></c><c t='str'><v>2026-03-27 11:00</v></c><c r='C7' t='e'><v>#N/A</v></c></row>""";
    Reading reading = Reading.of(workbook(STRINGS, rows, Map.of()));
    assertThat(reading.lines())
        .containsExactly("12345678 2026-03-27T11:00:00Z [NaN]", "A & B 2026-03-27T10:00:00Z [2.5]");
    assertThat(reading.samples().map(sample -> sample.origin().position())).containsExactly(7L, 2L);
  }

  @Test
  void datesMayCountFrom1904() throws IOException {
    String styles =
        "<styleSheet><cellStyleXfs><xf numFmtId='22'/></cellStyleXfs><cellXfs><xf/><xf numFmtId='22'/></cellXfs></styleSheet>";
    String row = "<row><c><v>7</v></c><c s='1'><v>366.5</v></c><c><v>1</v></c></row>";
    assertThat(Reading.of(workbook(STRINGS, row, Map.of("xl/styles.xml", styles))).lines())
        .containsExactly("7 1905-01-01T12:00:00Z [1.0]");
  }

  @Test
  void aChangedDigitIsNoticed() throws IOException {
    byte[] sound =
        workbook(STRINGS, "<row><c><v>7</v></c><c><v>0</v></c><c><v>1234</v></c></row>", Map.of());
    String changed = new String(sound, StandardCharsets.ISO_8859_1).replace("1234", "1284");
    assertRefused(changed.getBytes(StandardCharsets.ISO_8859_1), "damaged");
  }

  @Test
  void entitiesAreNotExpanded() throws IOException {
    String strings =
        "<!DOCTYPE sst [<!ENTITY e 'x'>]><sst>" + STRINGS.replace(">x<", ">&e;<") + "</sst>";
    assertRefused(workbook("", "", Map.of("xl/strings.xml", strings)), "damaged");
  }

  @Test
  void aSmallFileThatUnpacksPastALimitIsRefused() throws IOException {
    String mebibyte = "<si><t>" + "x".repeat(1 << 20) + "</t></si>";
    assertRefused(workbook(mebibyte.repeat(97), "", Map.of()), "more than 96 MiB");
    assertRefused(
        workbook(STRINGS, "<row>" + mebibyte.repeat(9) + "</row>", Map.of()), "more than 8 MiB");
    assertRefused(workbook(STRINGS, "<a>".repeat(200) + "</a>".repeat(200), Map.of()), "damaged");
  }
}
