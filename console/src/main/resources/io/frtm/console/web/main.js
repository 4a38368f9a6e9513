// Keeps the page up to date. It polls rather than streams: a browser allows a site six connections,
// and a control room opens more tabs than that.

const POLL_MS = 250;
const RENEW_MS = 1000;

/** The page is read again at least this often, since states also change as time passes. */
const LONGEST_RENEW_MS = 3000;

/** A busy console or a slow screen spends at most about this share of its time on routine updates. */
const BUSY_SHARE = 0.25;

const LOST_AFTER_MS = 3000;

const PAGES = {
  plant: PlantPage,
  alarms: AlarmsPage,
  batches: BatchesPage,
  history: HistoryPage,
  batch: BatchPage,
  variable: VariablePage,
};

class LiveScreen {
  constructor({ view, source, status, data }) {
    Object.assign(this, { view, source, data, page: new PAGES[view](), heardAt: Date.now() });
    this.take(status);
    this.read = { status, at: Date.now(), cost: 0, query: location.search };
    addEventListener("addresschange", () => this.wake?.());
  }

  async run() {
    this.render();
    // Ages go on growing while a request hangs.
    setInterval(() => Date.now() - this.renderedAt >= RENEW_MS && this.render(), POLL_MS);
    for (;;) {
      try {
        if (this.drawn !== this.data) await this.draw();
        await this.pause();
        this.take(await request("/api/status"));
        if (this.isDue()) await this.renew();
        this.failure = null;
        this.heardAt = Date.now();
      } catch (error) {
        this.failure = error.refused ? error.message : "The console does not answer.";
        await this.pause();
      }
    }
  }

  pause() {
    return new Promise((resolve) => setTimeout((this.wake = resolve), POLL_MS));
  }

  take(status) {
    if (status.alarms.unacknowledged > this.status?.alarms.unacknowledged) {
      document.getElementById("announcer").textContent = counted(status.alarms.unacknowledged, "new alarm");
    }
    this.status = status;
    serverClock.lead = Date.parse(status.now) - Date.now();
  }

  isDue() {
    const { status, at, cost, query } = this.read;
    if (status.alarm_version !== this.status.alarm_version || query !== location.search) return true;
    const least = status.data_version === this.status.data_version ? LONGEST_RENEW_MS : RENEW_MS;
    return Date.now() - at >= Math.max(least, cost / BUSY_SHARE);
  }

  async renew() {
    const read = { status: this.status, at: Date.now(), query: location.search };
    const data = await request(this.source + read.query);
    if (read.query !== location.search) return;
    this.data = data;
    await this.draw();
    this.read = { ...read, cost: Date.now() - read.at };
  }

  async draw() {
    await this.page.prepare?.(this.data);
    this.render();
    this.page.draw?.(this.data);
    this.drawn = this.data;
  }

  render() {
    const lost = this.failure && Date.now() - this.heardAt > LOST_AFTER_MS;
    const asOf = clockTime(new Date(this.heardAt + serverClock.lead).toISOString());
    const status = lost ? { ...this.status, blind: `${this.failure} What you see is from ${asOf}.` } : this.status;
    const { unacknowledged } = status.alarms;
    const mark = status.blind ? "◆ " : unacknowledged ? `▲ ${unacknowledged} · ` : "";
    document.title = `${mark}${this.page.title(this.data)} · frtm`;
    patch(document.getElementById("masthead"), masthead(this.view, status));
    patch(document.getElementById("banners"), banners(status));
    patch(document.getElementById("main"), this.page.render(this.data, status));
    this.renderedAt = Date.now();
  }
}

new LiveScreen(readJson("first")).run();
