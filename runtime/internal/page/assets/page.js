// What the page shows. Whatever comes from a file is set as text; only the engine's report is HTML.

const chosen = { filing: [], srs: [], ref: [] };
const settings = byId("settings");
const pageTitle = document.title;
const workbookType = "application/vnd.openxmlformats-officedocument.spreadsheetml.sheet";
const number = (n) => n.toLocaleString("en");
const element = (tag, properties) => Object.assign(document.createElement(tag), properties);
let stopRun = () => {};

function nameOf(items) {
  const names = items.map((item) => item.name);
  return names.length > 3 ? `${names[0]} and ${names.length - 1} other files` : names.join(", ");
}

// enter ends the run, takes away all that it left, and shows a state: running, cancelled, error or done.
function enter(state, announcement, outcome = {}) {
  stopRun();
  const focused = document.activeElement;
  const { dataset } = document.body;
  for (const key of ["verdict", "fatal", "warnings"]) delete dataset[key];
  Object.assign(dataset, { state }, outcome);
  const panel = byId(state === "done" ? "report" : state);
  for (const id of ["running", "cancelled", "error", "report", "saving", "parts-hint"]) byId(id).hidden = byId(id) !== panel;
  byId("report").replaceChildren();
  for (const link of byId("saving").querySelectorAll("a")) URL.revokeObjectURL(link.href);
  byId("status").textContent = announcement;
  document.title = chosen.filing.length > 0 ? `${nameOf(chosen.filing)} · srsval` : pageTitle;
  // The keyboard must not be left on something that is gone.
  if (focused.getClientRects().length === 0) (panel.hasAttribute("tabindex") ? panel : panel.querySelector("button")).focus({ preventScroll: true });
}

function check() {
  const given = Object.fromEntries(new FormData(settings));
  showWhatIsInUse(given);
  if (chosen.filing.length === 0) return;
  const twice = chosen.filing.find((item, i) => chosen.filing.findIndex((other) => other.name === item.name) < i);
  if (twice) return refuse(`Two of the files are named ${twice.name}. Rename one, or leave it out.`);
  enter("running", `Checking ${nameOf(chosen.filing)}.`);
  advance({ rows: 0, total: 0, unpacked: 0 });
  const job = { ...given, notice: given.notice.split(/[\s,;]+/).filter(Boolean), "br-view": byId("br-view").checked };
  stopRun = startRun(chosen, job, { advance, finish, refuse });
}

function showWhatIsInUse(given) {
  const count = Object.values(given).filter(Boolean).length;
  const used = [chosen.srs.length > 0 && "the SRS", chosen.ref.length > 0 && "reference tables", count > 0 && `${count} setting${count > 1 ? "s" : ""}`].filter(Boolean);
  byId("in-use").textContent = used.length > 0 ? `(in use: ${used.join(", ")})` : "";
}

function advance({ rows, done, total, unit, unpacked }) {
  let step = unpacked > 0 ? `Unpacking: ${number(Math.ceil(unpacked / 1e6))} MB` : "Opening the files";
  if (rows > 0) step = `Reading: ${number(rows)} rows`;
  if (total > 0) step = done < total ? `Checking: ${number(done)} of ${number(total)} ${unit}` : "Writing the report";
  byId("step").textContent = step;
  if (done < total) byId("progress").value = done / total;
  else byId("progress").removeAttribute("value");
}

function finish({ verdict, fatal, warnings, digest, html, workbook }) {
  enter("done", `The check is finished. ${digest}`, { verdict, fatal, warnings });
  const base = `${chosen.filing[0].name.replace(/(?<=.)\.[^.]*$/, "")}-report`;
  offer(byId("save-html"), html, "text/html", `${base}.html`);
  offer(byId("save-xlsx"), workbook, workbookType, `${base}.xlsx`);
  byId("saving").hidden = false;
  showReport(new TextDecoder().decode(html));
}

function offer(link, bytes, type, download) {
  Object.assign(link, { href: URL.createObjectURL(new Blob([bytes], { type })), download });
}

// The frame is as tall as the report, so that the page has one scroll bar.
function showReport(srcdoc) {
  const frame = element("iframe", { title: "Report", scrolling: "no", srcdoc });
  frame.addEventListener("load", () => {
    const view = frame.contentWindow;
    const root = view.document.documentElement;
    const fit = () => {
      const passed = view.scrollY; // a link that unfolds its target scrolls there before the frame has grown
      frame.style.height = `${Math.ceil(root.getBoundingClientRect().height)}px`;
      scrollBy(0, passed);
    };
    new ResizeObserver(() => requestAnimationFrame(fit)).observe(root);
    fit();
    acceptDrops(view);
    view.addEventListener("keydown", printOnShortcut);
  });
  byId("report").append(frame);
}

const printReport = () => document.querySelector("iframe").contentWindow.print();

function printOnShortcut(event) {
  if (!(event.ctrlKey || event.metaKey) || event.key !== "p" || byId("report").hidden) return;
  event.preventDefault();
  printReport();
}

// refuse shows why there is no result, and asks for the setting, if any, that would remedy it.
function refuse(cause, setting, needsMoreFiles) {
  byId("cause").textContent = cause;
  const asked = [...settings.elements].filter((control) => control.name && control.name === setting);
  byId("answers").replaceChildren(...asked.map((control) => {
    const copy = control.closest("label").cloneNode(true);
    copy.control.value = control.value;
    if (control.options) copy.control.options[0].text = "Choose one";
    return copy;
  }));
  byId("question").hidden = asked.length === 0;
  enter("error", `The filing was not checked. ${cause}`, { verdict: "error", fatal: 0, warnings: 0 });
  byId("parts-hint").hidden = !needsMoreFiles;
}

function takeFiling(items) {
  // What was said of one filing, such as the order of its dates, must not be applied to another.
  if (chosen.filing.length > 0 && nameOf(items) !== nameOf(chosen.filing)) {
    for (const control of settings.elements) if (control.name && control.name !== "as-of") control.value = "";
  }
  chosen.filing = items;
  byId("filer-view").checked = true;
  byId("filing-name").textContent = nameOf(items);
  check();
}

function setList(zone, items) {
  chosen[zone.dataset.list] = items;
  zone.querySelector("ul").replaceChildren(...items.map((item) => {
    const remove = element("button", { type: "button", className: "link", textContent: "Remove", ariaLabel: `Remove ${item.name}` });
    remove.addEventListener("click", () => {
      zone.querySelector("input").focus();
      setList(zone, items.filter((other) => other !== item));
    });
    const row = element("li");
    row.append(element("bdi", { textContent: item.name }), remove);
    return row;
  }));
  check();
}

// A file takes the place of an earlier one of its name.
function addToList(zone, items) {
  setList(zone, [...new Map([...chosen[zone.dataset.list], ...items].map((item) => [item.name, item])).values()]);
}

function acceptDrops(view) {
  onDrop(view, (target) => target.closest?.("[data-list]") ?? byId("filing"), (zone, dropped) =>
    dropped.then((items) => (zone.dataset.list ? addToList(zone, items) : takeFiling(items)), (error) => {
      if (!zone.dataset.list) takeFiling([]);
      refuse(error.message);
    }));
}

function onSubmit(form, act) {
  form.addEventListener("submit", (event) => {
    event.preventDefault();
    act();
  });
}

onSubmit(settings, check);
onSubmit(byId("question"), () => {
  for (const [name, value] of new FormData(byId("question"))) settings.elements[name].value = value;
  check();
});
byId("view").addEventListener("change", check);
byId("print").addEventListener("click", printReport);
addEventListener("keydown", printOnShortcut);
byId("again").addEventListener("click", check);
byId("cancel").addEventListener("click", () => enter("cancelled", "The check was cancelled."));
byId("try-sample").addEventListener("click", () => takeFiling([itemOf(new File([embedded("sample")], "sample.xlsx"))]));
offer(byId("save-templates"), embedded("templates"), "application/zip", "reference-tables.zip");
acceptDrops(window);
for (const zone of document.querySelectorAll("[data-list]")) onChoice(zone.querySelector("input"), (items) => addToList(zone, items));
onChoice(byId("filing-input"), takeFiling);
