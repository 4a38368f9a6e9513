-- A released script is never edited: a change goes into the next one.
-- Columns named *_at and *_until are milliseconds since 1970 on the wall clock.

-- How far each source has been read.
CREATE TABLE position (source TEXT PRIMARY KEY, next INTEGER NOT NULL) WITHOUT ROWID;

-- One use of a batch id, begun on one unit. An unknown unit is ''. Times are those of the data.
CREATE TABLE run (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  batch_id TEXT NOT NULL,
  unit TEXT NOT NULL,
  timestamps INTEGER NOT NULL,
  start REAL NOT NULL,
  last_time REAL NOT NULL,
  model TEXT NOT NULL DEFAULT '',
  heard_at INTEGER NOT NULL DEFAULT 0,
  gap_millis INTEGER,
  scored_elapsed REAL,
  status TEXT,
  peak_level REAL,
  alarms INTEGER NOT NULL DEFAULT 0,
  ended_by TEXT,
  end_event TEXT,
  latest_score TEXT,
  present_unit TEXT NOT NULL
);
CREATE INDEX run_by_batch ON run (batch_id, unit);
CREATE INDEX run_by_unit ON run (present_unit, id);
CREATE INDEX run_running ON run (id) WHERE ended_by IS NULL;

CREATE TABLE score (
  run INTEGER NOT NULL,
  elapsed REAL NOT NULL,
  time REAL NOT NULL,
  status TEXT NOT NULL,
  level REAL,
  progress REAL,
  t2 REAL,
  t2_limit REAL,
  spe REAL,
  spe_limit REAL,
  stage TEXT,
  held INTEGER NOT NULL,
  moved_to TEXT,
  -- JSON, and only where it differs from the score before.
  forecast TEXT,
  PRIMARY KEY (run, elapsed)
) WITHOUT ROWID;

CREATE TABLE event (id TEXT PRIMARY KEY, run INTEGER NOT NULL, record TEXT NOT NULL);
CREATE INDEX event_by_run ON event (run);

-- Samples can come before their scores, so they belong to a name rather than to a run.
CREATE TABLE sample_source (
  id INTEGER PRIMARY KEY AUTOINCREMENT,
  batch_id TEXT NOT NULL,
  unit TEXT NOT NULL,
  heard_at INTEGER NOT NULL,
  UNIQUE (batch_id, unit)
);
CREATE TABLE variable_list (id INTEGER PRIMARY KEY, names TEXT NOT NULL UNIQUE);
CREATE TABLE sample (
  source INTEGER NOT NULL,
  time REAL NOT NULL,
  position INTEGER NOT NULL,
  sent_at INTEGER NOT NULL,
  variables INTEGER NOT NULL,
  -- Big-endian doubles, in the order of the list.
  numbers BLOB NOT NULL,
  PRIMARY KEY (source, time, position)
) WITHOUT ROWID;

-- A run folder has traces in place of samples.
CREATE TABLE trace (run INTEGER PRIMARY KEY, record TEXT NOT NULL);

CREATE TABLE alarm (
  sequence INTEGER PRIMARY KEY AUTOINCREMENT,
  id TEXT NOT NULL UNIQUE,
  run INTEGER NOT NULL,
  cause TEXT NOT NULL,
  about_stage INTEGER NOT NULL,
  words TEXT NOT NULL,
  raised_at INTEGER NOT NULL,
  ended_at INTEGER,
  acknowledged_at INTEGER,
  acknowledged_by TEXT,
  comment TEXT,
  shelved_until INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX alarm_by_run ON alarm (run);
CREATE INDEX alarm_shelved ON alarm (shelved_until) WHERE shelved_until > 0;
CREATE INDEX alarm_open ON alarm (ended_at, acknowledged_at, shelved_until)
  WHERE ended_at IS NULL OR acknowledged_at IS NULL;

-- The journal and the verdicts outlive their runs. Without a person, the job did it.
CREATE TABLE journal (
  sequence INTEGER PRIMARY KEY AUTOINCREMENT,
  done_at INTEGER NOT NULL,
  person TEXT,
  action TEXT NOT NULL,
  run INTEGER,
  batch_id TEXT,
  unit TEXT,
  alarm TEXT,
  subject TEXT NOT NULL,
  comment TEXT NOT NULL
);
CREATE INDEX journal_by_run ON journal (run);

CREATE TABLE verdict (
  end_event TEXT PRIMARY KEY,
  batch_id TEXT NOT NULL,
  unit TEXT NOT NULL,
  faulty INTEGER NOT NULL,
  reason TEXT NOT NULL,
  person TEXT NOT NULL,
  given_at INTEGER NOT NULL
);

CREATE TABLE notice (
  id TEXT PRIMARY KEY,
  model TEXT NOT NULL,
  record TEXT NOT NULL,
  acknowledged_at INTEGER
);

-- Records that were rejected by the job or could not be read here, with the last of each reason.
CREATE TABLE loss (
  reason TEXT PRIMARY KEY,
  count INTEGER NOT NULL,
  last_at INTEGER NOT NULL,
  detail TEXT NOT NULL
) WITHOUT ROWID;

-- A receiver is a hash of its URL, which is a secret.
CREATE TABLE outbox (
  sequence INTEGER PRIMARY KEY AUTOINCREMENT,
  receiver TEXT NOT NULL,
  kind TEXT NOT NULL,
  event TEXT NOT NULL,
  run INTEGER,
  record TEXT NOT NULL,
  queued_at INTEGER NOT NULL,
  refusals INTEGER NOT NULL DEFAULT 0,
  postponed_until INTEGER NOT NULL DEFAULT 0
);
CREATE INDEX outbox_by_receiver ON outbox (receiver, sequence);
