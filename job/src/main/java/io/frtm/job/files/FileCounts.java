package io.frtm.job.files;

import io.frtm.core.data.Status;
import io.frtm.input.options.RejectionTally;
import java.util.Map;

/** The scores by status, and the rejections, of a run on files. */
record FileCounts(Map<Status, Long> statuses, RejectionTally rejections) {}
