// Shows the view that the address names: #batch=ID, #order, #model=ID, or else the first.

function start() {
  const report = readJson("index");
  const run = report.batches && new RunView(report);
  const main = document.getElementById("main");
  const title = `${run ? "Batch" : "Model"} report: ${report.name}`;
  document.title = title;
  document.getElementById("title").textContent = title;
  let charts = null;

  function showTabs(current) {
    const tab = (href, text, chosen) => el("a", { href, "aria-current": chosen ? "page" : null }, text);
    const name = (model) => (report.models.length > 1 ? `Model ${model.id.slice(0, 8)}` : "Model");
    document
      .getElementById("tabs")
      .replaceChildren(
        tab(run.list.selected ? batchLink(run.list.selected) : "#", "Batches", !current),
        ...(report.batches.length > 1 ? [tab("#order", "Running order", current === "order")] : []),
        ...report.models.map((model) => tab(linkTo({ model: model.id }), name(model), model === current)),
      );
  }

  function show() {
    const link = new URLSearchParams(location.hash.slice(1));
    const model = run ? report.models.find(({ id }) => id === link.get("model")) : report.models[0];
    charts?.destroy();
    if (model) {
      const article = el("article.detail", { id: "model" });
      main.replaceChildren(article);
      charts = showModel(article, model);
      scrollTo(0, 0);
    } else if (link.has("order") && report.batches.length) {
      const article = el("article.detail", { id: "order" });
      main.replaceChildren(article);
      charts = showOrder(article, report, link);
    } else {
      if (!run.element.isConnected) main.replaceChildren(run.element);
      charts = run.show(link);
    }
    if (run) showTabs(model ?? (link.has("order") && "order"));
  }

  addEventListener("hashchange", show);
  // A closed alarm would be printed without its contributions.
  addEventListener("beforeprint", () =>
    main.querySelectorAll(".alarms details").forEach((alarm) => (alarm.open = true)),
  );
  show();
}

start();
