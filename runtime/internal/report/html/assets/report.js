"use strict";
(() => {
  const [filters, search, kind, rule, adm, clear, unfold, shown, filtered, empty] =
    ["filters", "search", "kind", "rule", "adm", "clear", "unfold", "shown", "filtered", "empty"].map((id) => document.getElementById(id));
  const controls = filters ? [search, kind, rule, adm] : [];
  const all = (selector) => [...document.querySelectorAll(selector)];
  const number = (n) => n.toLocaleString("en");
  // Unfolding for more findings than this at each key would make typing slow.
  const mostUnfolded = 100;

  // What the filters work on. It is read at their first use, which a long page may never see.
  let index;
  function read() {
    const boxes = new Map();
    // A box's text includes that of the boxes around it, so a station's name finds all its findings.
    function boxAround(inner) {
      const element = inner.parentElement.closest(".line, .finding, .cause, .docket, .more, .tier");
      if (element && !boxes.has(element)) {
        const above = boxAround(element);
        const own = element.querySelector(":scope > :is(.head, .message), :scope > summary > .title");
        boxes.set(element, { element, above, wasOpen: element.open, text: `${above?.text ?? ""} ${own?.textContent.toLowerCase() ?? ""}` });
      }
      return boxes.get(element);
    }
    const places = all(".at").map((element) => ({
      element,
      box: boxAround(element),
      text: element.textContent.toLowerCase(),
      about: element.closest(".finding").dataset,
      adm: element.closest(".docket").dataset.adm,
    }));
    return { boxes: [...boxes.values()], places, rules: new Set([...rule.options].map((option) => option.value)) };
  }

  function count(visible, listed) {
    shown.textContent = `${number(visible)} of ${number(listed)} findings${listed < Number(shown.dataset.total) ? " on this page" : ""}`;
  }

  function filter() {
    index ??= read();
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const active = words.length > 0 || [kind, rule, adm].some((control) => control.value);
    // A rule's id finds that rule alone: as plain text, 5/4 would also find 1035/4.
    const wanted = (place) =>
      ["", place.about.kind].includes(kind.value) && ["", place.about.rule].includes(rule.value) && ["", place.adm].includes(adm.value) &&
      words.every((word) => (index.rules.has(word) ? place.about.rule === word : place.text.includes(word) || place.box.text.includes(word)));
    const inView = new Set();
    const unfolded = new Set();
    let findings = 0;
    for (const place of index.places) {
      place.element.hidden = !wanted(place);
      if (place.element.hidden) continue;
      findings++;
      for (let box = place.box; box; box = box.above) {
        inView.add(box);
        if (active && findings <= mostUnfolded) unfolded.add(box);
      }
    }
    for (const box of index.boxes) {
      box.element.hidden = !inView.has(box);
      if (box.wasOpen !== undefined) box.element.open = unfold.checked || box.wasOpen || unfolded.has(box);
    }
    count(findings, index.places.length);
    empty.hidden = findings > 0;
    filtered.hidden = !active;
    filtered.textContent = `A filter is on: ${number(findings)} of the run's ${number(Number(shown.dataset.total))} findings are listed below.`;
  }

  function reset() {
    for (const control of controls) control.value = "";
    filter();
  }

  // The page holds each rule's wording once, and copies it to a finding on request.
  function toggleWording(link) {
    const finding = link.closest(".finding");
    const copy = finding.querySelector(".wording");
    if (copy) copy.remove();
    else finding.querySelector(".head").after(document.getElementById(link.getAttribute("href").slice(1)).querySelector(".wording").cloneNode(true));
    link.setAttribute("aria-expanded", String(!copy));
  }

  // A link must reach its target even where that is folded away, or a filter hides it.
  function reveal(hash) {
    const target = document.getElementById(hash.slice(1));
    if (!target) return;
    if (filters && target.closest("[hidden]")) reset();
    for (let fold = target.closest("details"); fold; fold = fold.parentElement.closest("details")) fold.open = true;
    target.scrollIntoView();
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a");
    if (!link) return;
    // In a frame with no address of its own, the browser would look for the target in the page around it.
    event.preventDefault();
    const hash = link.getAttribute("href");
    if (link.matches(".cite")) {
      toggleWording(link);
    } else if (filters && link.dataset.filter) {
      const chosen = link.closest("#by-administration") ? adm : rule;
      for (const control of controls) control.value = control === chosen ? link.dataset.filter : "";
      filter();
      reveal("#findings");
      chosen.focus();
    } else {
      location.hash = hash;
      reveal(hash);
    }
  });
  window.addEventListener("hashchange", () => reveal(location.hash));

  // Paper cannot be unfolded.
  let folded = [];
  window.addEventListener("beforeprint", () => {
    folded = all("details:not([open])");
    for (const details of folded) details.open = true;
  });
  window.addEventListener("afterprint", () => {
    for (const details of folded) details.open = false;
  });

  if (filters) {
    for (const control of controls) {
      control.addEventListener("input", () => {
        filter();
        const list = document.getElementById("findings");
        if (list.getBoundingClientRect().top < 0) list.scrollIntoView();
      });
    }
    unfold.addEventListener("change", filter);
    clear.addEventListener("click", reset);
    filters.addEventListener("submit", (event) => event.preventDefault());
    filters.hidden = false;
    const listed = all(".at").length;
    count(listed, listed);
  }
  for (const link of all(".cite")) link.setAttribute("aria-expanded", "false");
  reveal(location.hash);
})();
