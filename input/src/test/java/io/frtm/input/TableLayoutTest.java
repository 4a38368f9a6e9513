package io.frtm.input;

import static io.frtm.input.Reading.DEFAULTS;
import static io.frtm.input.Reading.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.frtm.input.options.InputFile;
import java.nio.charset.Charset;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class TableLayoutTest {
  private static final String CLEAN = "batch_id,time,flow,temp\nBä1,0,1.5,20.25\nBä1,2,2.5,21.0\n";
  private static final List<String> EXPECTED = List.of("Bä1 0 [1.5, 20.25]", "Bä1 2 [2.5, 21.0]");

  @Test
  void aCleanFileNeedsNoRemark() {
    Reading reading = Reading.of(CLEAN);
    assertThat(reading.lines()).isEqualTo(EXPECTED);
    assertThat(reading.plan().variables()).containsExactly("flow", "temp");
    assertThat(reading.notes()).isEmpty();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "batch_id;time;flow;temp\r\nBä1;0;1,5;20,25\r\nBä1;2;2,5;21\r\n",
        "batch_id\ttime\tflow\ttemp\rBä1\t0\t1.5\t20.25\rBä1\t2\t2.5\t21",
        "sep=;\nbatch_id;time;flow;temp\nBä1;0;1.5;20.25\nBä1;2;2.5;21\n",
        "\"batch_id\",\"time\",\"flow\",\"temp\"\n\"Bä1\",\"0\",\"1,5\",\"20,25\"\n\"Bä1\",2,\"2,5\",21\n",
        "Temp, Timestamp ,Flow,Batch ID\n21, 2 ,2.5,Bä1\n20.25, 0 ,1.5, Bä1\n",
        "BatchId,TIME,flow,temp,\nBä1,0,1.5,20.25,\n,,,,\n\n \nBä1,2,2.5,21,\n",
        "Plant 7, batch report\nExported,2026-03-27 10:00\n# time, in s\n\nbatch_id,time,flow,temp\n"
            + ",s,l/min,°C\nBä1,0,1.5,20.25\n# paused\nbatch_id,time,flow,temp\n,s,l/min,°C\nBä1,2,2.5,21\n",
        "batch_id,time,flow,temp\nBä1,0,1.5,20.25\ntemp,flow,time,batch_id\n21,2.5,2,Bä1\n",
        "# batch_id,time,flow,temp\nBä1,0,1.5,20.25\nBä1,2,2.5,21\n",
        ",batch_id,time,flow,temp\n0,Bä1,0,1.5,20.25\n1,Bä1,2,2.5,21\n",
        "batch_id,time_s,flow,temp\nBä1,0,1.5,20.25\nBä1,2,2.5,21\n",
        "batch_id,time,note,flow,temp\nBä1,0,\"a, \"\"b\"\"\nc\",1.5,20.25\nBä1,2,5\" pipe,2.5,21\n"
      })
  void anOrdinaryExportReadsAsTheCleanFile(String export) {
    Reading reading = Reading.of(export);
    assertThat(reading.lines()).isEqualTo(EXPECTED);
    assertThat(reading.rejections()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource({
    "UTF-8,true",
    "UTF-16LE,true",
    "UTF-16BE,true",
    "UTF-16LE,false",
    "UTF-16BE,false",
    "UTF-32LE,true",
    "windows-1252,false"
  })
  void theEncodingIsRecognised(String encoding, boolean marked) {
    byte[] bytes = ((marked ? "\ufeff" : "") + CLEAN).getBytes(Charset.forName(encoding));
    assertThat(Reading.of(bytes).lines()).isEqualTo(EXPECTED);
  }

  @Test
  void anotherCodePageIsNotedAndCanBeNamed() {
    Charset cyrillic = Charset.forName("windows-1251");
    InputFile file = Reading.file("in.csv", CLEAN.replace("Bä", "Партия").getBytes(cyrillic));
    assertThat(Reading.of(DEFAULTS, file).notes()).contains("line 2", "--encoding");
    assertThat(Reading.of(DEFAULTS.withEncoding(cyrillic), file).batches())
        .containsOnlyKeys("Партия1");
  }

  @Test
  void skippedLinesAndTextColumnsAreNoted() {
    String notes =
        Reading.of("Report\nbatch_id,time,x,remark\n,s,bar,\nA,0,1,fill\n#c\nA,1,2,heat\n").notes();
    assertThat(notes)
        .contains(
            "1 line above the header", "units on line 3", "1 comment line", "(text): 'remark'");
  }

  @Test
  void unusualHeadersAreNamedByOptions() {
    String text = "Sud,Minute,x\nA,5,1\nA,3,2\n";
    assertRefused(text, "line 1", "--batch-column", "'Sud'");
    assertRefused(text, DEFAULTS.withBatchColumn("Brew"), "--batch-column 'Brew' is not among");
    assertThat(Reading.of(text, DEFAULTS.withBatchColumn("sud").withTimeColumn("MINUTE")).lines())
        .containsExactly("A 3 [2.0]", "A 5 [1.0]");
  }

  @Test
  void neededVariablesAreMatchedWhateverTheirSpellingAndComeInTheOrderAsked() {
    String text = "batch_id,time,Air Flow,TEMP [°C],other\nA,0,1,2,3\n";
    assertThat(Reading.of(text, DEFAULTS.withVariables(List.of("temp", "air_flow"))).lines())
        .containsExactly("A 0 [2.0, 1.0]");
  }

  @Test
  void aNeededVariableThatIsAbsentIsNamed() {
    assertRefused(CLEAN, DEFAULTS.withVariables(List.of("flow", "ph")), "'ph' is needed");
    assertRefused(
        "batch_id,time,tag,value\nA,0,flow,1\n",
        DEFAULTS.withVariables(List.of("flow", "ph")),
        "'ph' is needed");
  }

  @Test
  void aRecipeNeedsItsVariablesOnlyFromTheFilesThatMentionIt() {
    ReadPlan plan =
        Reading.of(
                DEFAULTS.withOptionalVariables(List.of("x", "y")),
                Reading.file("a.csv", "batch_id,time,recipe,x\nA,0,ale,1\n"),
                Reading.file("b.csv", "batch_id,time,recipe,y\nB,0,stout,1\n"))
            .plan();
    assertThat(plan.recipes()).containsExactly("ale", "stout");
    plan.requireVariables(List.of("x"), "ale");
    assertThatThrownBy(() -> plan.requireVariables(List.of("x"), "stout"))
        .hasMessageContainingAll("b.csv", "'x'");
  }

  @Test
  void twoColumnsOfOneNameAreRefused() {
    assertRefused("batch_id,time,x,x\nA,0,1,2\n", "two columns are called 'x'");
    assertRefused("batch_id,time,time,y\nA,0,5,2\n", "two columns are called 'time'");
  }

  @Test
  void batchIdsStayText() {
    assertThat(
            Reading.of("batch_id,time,x\n007,0,1\n7,0,1\n7.0,0,1\n#12,0,1\nNA,0,1\n=\"08\",0,1\n")
                .batches())
        .containsOnlyKeys("007", "7", "7.0", "#12", "NA", "08");
  }

  @Test
  void aRepeatedHeaderWhoseNamesBeginWithDigitsIsNoSample() {
    assertThat(Reading.of("batch_id,10TI1\nA,5\nbatch_id,10TI1\nA,6\n").lines())
        .containsExactly("A 0 [5.0]", "A 1 [6.0]");
  }

  @Test
  void aFirstRowWithoutNumbersIsNotTakenForUnits() {
    assertThat(Reading.of("batch_id,x\nA,Bad Input\nA,6\n").lines())
        .containsExactly("A 0 [NaN]", "A 1 [6.0]");
    assertThat(Reading.of("batch_id,time,x\nA,,Bad Input\nA,1,6\n").rejected())
        .containsExactly("2 bad_time");
  }

  @Test
  void aDamagedRowThatBeginsWithAHashIsRejectedAndNotTakenForAComment() {
    assertThat(Reading.of("batch_id,time,x\nA,0,1\nA,1,1\n#N/A,2\n#12,?,1\n#remark,,\n").rejected())
        .containsExactly("4 malformed_row", "5 bad_time");
  }

  @Test
  void aRowWiderThanTheHeaderIsNotTakenForUnits() {
    assertThat(Reading.of("batch_id,time,x\n,s,bar,more\nA,0,1\n").rejected())
        .containsExactly("2 malformed_row");
  }

  @Test
  void aCellOfTwoLinesSurvivesAStrayQuoteAbove() {
    Reading reading =
        Reading.of("batch_id,time,x,note\nA,0,1,\nA,1,2,\"a\nA,2,3,\"b\nc\"\nA,3,4,\n");
    assertThat(reading.times()).containsExactly("0", "2", "3");
    assertThat(reading.rejected()).containsExactly("3 malformed_row");
  }

  @Test
  void aDamagedRowCostsOnlyItself() {
    Reading reading =
        Reading.of(
            """
        batch_id,time,x,y
        A,0,1,1
        A,1,"2,2
        A,2,3,3
        A,3,4
        A,4,5,5,5
        ,5,6,6
        A,noon,7,7
        A,7,8,8
        A,8,9,9
        A,9,9,9
        """);
    assertThat(reading.times()).containsExactly("0", "2", "7", "8", "9");
    assertThat(reading.rejected())
        .containsExactly(
            "3 malformed_row",
            "5 malformed_row",
            "6 malformed_row",
            "7 bad_batch_id",
            "8 bad_time");
    assertThat(reading.rejections().get(0).received()).isEqualTo("A,1,\"2,2");
  }

  @Test
  void aMostlyUnreadableFileIsRefusedWithItsFirstCause() {
    assertRefused("batch_id,time,x\nA,0,1,5\nA,1,2,5\nA,2,3\n", "line 2", "4 cells", "2 of 3 rows");
    assertRefused(
        "batch_id,time,x\nA,early,1\nA,late,2\nA,2,3\n", "line 2", "'early'", "--time-column");
  }

  @Test
  void whatIsNoTableOfSamplesIsRefused() {
    assertRefused("", "no samples");
    assertRefused("batch_id,time,x\n", "no samples");
    assertRefused("1,0,1.5\n1,1,2.5\n", "no header");
    assertRefused("batch_id,time,remark\nA,0,fill\n", "no variable has numbers");
    assertRefused("%PDF-1.7\n", "not text");
    assertRefused("[{\"batch_id\": \"A\"}]", "not JSON Lines");
  }
}
