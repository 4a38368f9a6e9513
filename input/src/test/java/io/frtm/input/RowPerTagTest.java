package io.frtm.input;

import static io.frtm.input.Reading.DEFAULTS;
import static io.frtm.input.Reading.assertRefused;
import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.Test;

class RowPerTagTest {
  @Test
  void tagsAtOneInstantBecomeOneSampleAndOthersLeaveGaps() {
    Reading reading =
        Reading.of(
            "batch_id,time,tag,value\nA,0,y,2\nA,1.5,y,4\nA,0,x,1\nA,1,x,3\nA,0,remark,fill\n");
    assertThat(reading.lines())
        .containsExactly("A 0 [1.0, 2.0]", "A 1 [3.0, NaN]", "A 1.5 [NaN, 4.0]");
    assertThat(reading.notes()).contains("set aside (text): 'remark'");
  }

  @Test
  void influxDbTablesAreReadByTheirOwnHeaders() {
    Reading reading =
        Reading.of(
            """
        #group,false,false,true,true,false,false,true,true,true
        #datatype,string,long,dateTime:RFC3339,dateTime:RFC3339,dateTime:RFC3339,double,string,string,string
        #default,_result,,,,,,,,
        ,result,table,_start,_stop,_time,_value,_field,_measurement,batch_id
        ,,0,2026-03-01T00:00:00Z,2026-04-01T00:00:00Z,2026-03-27T10:00:00.000000001Z,1.5,flow,reactor,A
        ,,0,2026-03-01T00:00:00Z,2026-04-01T00:00:00Z,2026-03-27T10:00:10Z,2.5,flow,reactor,A

        #datatype,string,long,string,string,string,long,dateTime:RFC3339
        #default,_result,,,,,,
        #group,false,false,true,true,true,false,false
        ,result,table,batch_id,_field,_measurement,_value,_time
        ,,1,A,speed,reactor,7,2026-03-27T10:00:10Z
        """);
    assertThat(reading.lines())
        .containsExactly(
            "A 2026-03-27T10:00:00.000000001Z [1.5, NaN]", "A 2026-03-27T10:00:10Z [2.5, 7.0]");
    assertThat(reading.rejections()).isEmpty();
  }

  @Test
  void influxQlSeriesWithRepeatedHeadersAreRead() {
    Reading reading =
        Reading.of(
            "name,time,batch_id,value\nflow,1774605600000000000,A,1.5\nname,time,batch_id,value\nspeed,1774605600000000000,A,7\n");
    assertThat(reading.lines()).containsExactly("A 1774605600000000000 [1.5, 7.0]");
  }

  @Test
  void oneNameForTwoInstrumentsIsRefusedWithTheRemedy() {
    String text = "batch_id,time,probe,tag,value\nA,0,jacket,temp,80\nA,0,vessel,temp,20\n";
    assertRefused(text, "line 3", "--tag-column 'probe,tag'");
    assertThat(Reading.of(text, DEFAULTS.withTagColumn("probe,tag")).plan().variables())
        .containsExactly("jacket.temp", "vessel.temp");
  }

  @Test
  void aTagSpelledInTwoWaysGetsAWarning() {
    assertThat(Reading.of("batch_id,time,tag,value\nA,0,Temp,1\nA,1,TEMP,2\n").notes())
        .contains("warning", "'Temp' and 'TEMP'");
  }

  @Test
  void measurementsAreNotTakenForTagNames() {
    assertThat(Reading.of("batch_id,time,signal,value\nA,0,0.5,1\nA,1,0.7,2\n").plan().variables())
        .containsExactly("signal", "value");
  }

  @Test
  void rowsOfTagsNeedATime() {
    assertRefused("batch_id,tag,value\nA,x,1\n", "--time-column");
  }

  @Test
  void aRepeatedRowIsADuplicateUnlessAnotherTagChanged() {
    Reading reading =
        Reading.of(
            "batch_id,time,tag,value\nA,0,x,1\nA,0,x,1\nA,0,y,2\nA,1,x,1\nA,1,x,1\nA,1,y,2\nA,1,y,3\n");
    assertThat(reading.lines())
        .containsExactly("A 0 [1.0, 2.0]", "A 1 [1.0, 2.0]", "A 1 [1.0, 3.0]");
    assertThat(reading.rejected()).containsExactly("3 duplicate");
  }
}
