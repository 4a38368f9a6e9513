package io.frtm.core.monitor;

import io.frtm.core.data.AlarmChange;
import io.frtm.core.data.BatchSummary;
import java.util.List;

/** What the end of a batch brings: an alarm if it came too early, and the batch in figures. */
public record Ending(List<AlarmChange> alarmChanges, BatchSummary summary) {}
