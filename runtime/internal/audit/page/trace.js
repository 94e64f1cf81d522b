"use strict";
(() => {
  const [filters, search, status, errata, unfold, shown, empty] =
    ["filters", "search", "status", "errata", "unfold", "shown", "empty"].map((id) => document.getElementById(id));
  const rules = [...document.querySelectorAll("tbody tr")].map((row) => ({
    row,
    text: row.textContent.toLowerCase(),
    corrected: row.querySelector(".erratum") !== null,
  }));
  const ids = new Set(rules.map((rule) => rule.row.id));

  // A rule's id finds that rule alone: as plain text, 5/4 would also find 1035/4.
  const has = (rule, word) => (ids.has(word) ? rule.row.id === word : rule.text.includes(word));

  function filter() {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    let count = 0;
    for (const rule of rules) {
      const wanted = (!status.value || rule.row.dataset.status === status.value) &&
        (!errata.checked || rule.corrected) &&
        words.every((word) => has(rule, word));
      rule.row.hidden = !wanted;
      if (wanted) count++;
    }
    shown.textContent = `${count} of ${rules.length} rules`;
    empty.hidden = count > 0;
  }

  function setFolds(parent, open) {
    for (const details of parent.querySelectorAll("details")) details.open = open;
  }

  // A link must reach its rule even where a filter hides it.
  function followLink() {
    const id = location.hash.slice(1).replace(/%2f/i, "/");
    if (!ids.has(id)) return;
    const row = document.getElementById(id);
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
  followLink();
})();
