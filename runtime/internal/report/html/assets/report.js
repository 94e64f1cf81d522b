"use strict";
(() => {
  const [filters, search, kind, rule, adm, clear, unfold, shown, filtered, empty] =
    ["filters", "search", "kind", "rule", "adm", "clear", "unfold", "shown", "filtered", "empty"].map((id) => document.getElementById(id));
  if (!filters) return;
  const controls = [search, kind, rule, adm];
  const own = (element, selector) => [...element.children].filter((child) => child.matches(selector));
  const textOf = (elements) => elements.map((element) => element.textContent).join(" ").toLowerCase();
  const number = (n) => n.toLocaleString("en");

  // A node's text includes that of the nodes above it, so a station's name finds all its findings.
  function read(element, above) {
    const text = `${above} ${textOf([element.querySelector(".title"), ...own(element, ".facts").flatMap((facts) => [...facts.querySelectorAll("bdi")])])}`;
    return {
      element,
      text,
      wasOpen: element.open,
      findings: own(element, ".finding").map((finding) => ({ element: finding, text: `${text} ${textOf([finding])}` })),
      children: own(element, ".node").map((child) => read(child, text)),
    };
  }
  const notices = [...document.querySelectorAll(".notice")].map((element) => read(element, ""));
  const onPage = document.querySelectorAll(".finding").length;
  const total = Number(shown.dataset.total);
  const ruleIDs = new Set([...rule.options].map((option) => option.value));
  // Unfolding more than this at each key would make typing slow.
  const mostUnfolded = 50;

  function filter() {
    const words = search.value.toLowerCase().split(/\s+/).filter(Boolean);
    const active = words.length > 0 || [kind, rule, adm].some((control) => control.value);
    // A rule's id finds that rule alone: as plain text, 5/4 would also find 1035/4.
    const wanted = ({ element: { dataset }, text }) =>
      ["", "any", dataset.kind].includes(kind.value) && ["", dataset.rule].includes(rule.value) &&
      words.every((word) => (ruleIDs.has(word) ? dataset.rule === word : text.includes(word)));
    let findings = 0;
    let matches = 0;

    function show(node, allowed) {
      let any = allowed && !kind.value && !rule.value && words.every((word) => node.text.includes(word));
      for (const finding of node.findings) {
        const visible = allowed && wanted(finding);
        finding.element.hidden = !visible;
        if (visible) findings++;
        any ||= visible;
      }
      for (const child of node.children) {
        if (!show(child, allowed)) continue;
        any = true;
        if (active) child.element.open = true;
      }
      node.element.hidden = !any;
      return any;
    }
    for (const notice of notices) {
      if (!show(notice, !adm.value || notice.element.dataset.adm === adm.value)) continue;
      matches++;
      notice.element.open = unfold.checked || (active ? matches <= mostUnfolded : notice.wasOpen);
    }

    shown.textContent = `${number(findings)} of ${number(onPage)} findings${onPage < total ? " on this page" : ""}`;
    empty.hidden = matches > 0;
    filtered.hidden = !active;
    filtered.textContent = `A filter is on: ${number(findings)} of the run's ${number(total)} findings are listed below.`;
  }

  function reset() {
    for (const control of controls) control.value = "";
    filter();
  }

  function toTop() {
    const section = document.getElementById("notices");
    if (section.getBoundingClientRect().top < 0) section.scrollIntoView();
  }

  // The page holds each rule's wording once, and copies it to a finding on request.
  function toggleWording(link) {
    const finding = link.closest(".finding");
    const copy = finding.querySelector(".wording");
    if (copy) copy.remove();
    else finding.append(document.getElementById(link.hash.slice(1)).querySelector(".wording").cloneNode(true));
    link.setAttribute("aria-expanded", String(!copy));
  }

  // A link must reach its notice even where a filter hides it.
  function reveal(hash) {
    const notice = document.getElementById(hash.slice(1));
    if (!notice?.matches(".notice")) return;
    if (notice.hidden) reset();
    notice.open = true;
    notice.scrollIntoView();
  }

  document.addEventListener("click", (event) => {
    const link = event.target.closest("a");
    if (link?.matches(".cite")) {
      event.preventDefault();
      toggleWording(link);
    } else if (link?.dataset.filter) {
      event.preventDefault();
      for (const control of controls) control.value = control === rule ? link.dataset.filter : "";
      filter();
      document.getElementById("notices").scrollIntoView();
      rule.focus();
    } else if (link) {
      reveal(link.hash);
    }
  });
  for (const control of controls) {
    control.addEventListener("input", () => {
      filter();
      toTop();
    });
  }
  unfold.addEventListener("change", () => {
    for (const details of document.querySelectorAll(unfold.checked ? ".node" : ".notice")) details.open = unfold.checked;
  });
  clear.addEventListener("click", reset);
  filters.addEventListener("submit", (event) => event.preventDefault());
  window.addEventListener("hashchange", () => reveal(location.hash));

  // Paper cannot be unfolded.
  let folded = [];
  window.addEventListener("beforeprint", () => {
    folded = [...document.querySelectorAll("details:not([open])")];
    for (const details of folded) details.open = true;
  });
  window.addEventListener("afterprint", () => {
    for (const details of folded) details.open = false;
  });

  for (const link of document.querySelectorAll(".cite")) link.setAttribute("aria-expanded", "false");
  filters.hidden = false;
  filter();
  reveal(location.hash);
})();
