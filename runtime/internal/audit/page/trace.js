"use strict";
(() => {
  const [filters, search, status, errata, unfold, shown, empty] =
    ["filters", "search", "status", "errata", "unfold", "shown", "empty"].map((id) => document.getElementById(id));
  const rules = [...document.querySelectorAll("article")].map((row) => ({
    row,
    text: row.textContent.toLowerCase(),
    numbered: "numbered" in row.dataset,
    corrected: row.querySelector(".erratum") !== null,
  }));
  const ids = new Set(rules.map((rule) => rule.row.id));

  // A rule's id finds that rule alone: as plain text, 5/4 would also find 1035/4.
  const has = (rule, word) => (ids.has(word) ? rule.row.id === word : rule.text.includes(word));

  function filter() {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    for (const rule of rules) {
      const wanted = (!status.value || rule.row.dataset.status === status.value) &&
        (!errata.checked || rule.corrected) &&
        words.every((word) => has(rule, word));
      rule.row.hidden = !wanted;
    }
    // Only the document's numbered rules count as rules: not one that an erratum adds, nor advice.
    const visible = rules.filter((rule) => !rule.row.hidden);
    const count = (list) => list.filter((rule) => rule.numbered).length;
    const others = visible.length - count(visible);
    shown.textContent = `${count(visible)} of ${count(rules)} rules` + (others ? `, and ${others} added by srsval` : "");
    empty.hidden = visible.length > 0;
  }

  function setFolds(parent, open) {
    for (const details of parent.querySelectorAll("details")) details.open = open;
  }

  // A link must reach its rule even where a filter hides it.
  function followLink() {
    const id = location.hash.slice(1).replace(/%2f/i, "/");
    const row = document.getElementById(id);
    if (row?.matches("details")) row.open = true;
    if (!ids.has(id)) return;
    if (row.hidden) {
      search.value = status.value = "";
      errata.checked = false;
      filter();
    }
    setFolds(row, true);
    row.scrollIntoView();
  }

  for (const control of [search, status, errata]) {
    control.addEventListener("input", () => {
      filter();
      window.scrollTo(0, 0);
    });
  }
  filters.addEventListener("submit", (event) => event.preventDefault());
  unfold.addEventListener("change", () => setFolds(document, unfold.checked));
  window.addEventListener("hashchange", followLink);
  filter();
  followLink();
})();
