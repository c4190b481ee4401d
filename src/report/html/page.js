// The summary, the keys and the start.

function drawSummary() {
  const found = report.errors + report.warnings;
  const totals = [
    report.errors && counted(report.errors, "error"),
    report.warnings && counted(report.warnings, "warning"),
  ];
  const sentences = [
    `Checked ${counted(report.checked, "file")}: ${totals.filter((it) => it).join(" and ") || "nothing to report"}.`,
    report.findings.length < found && `This page holds ${number(report.findings.length)} of them.`,
    report.baselined && `The baseline hides ${counted(report.baselined, "older finding")}.`,
    report.belowConfidence && `\`--confidence possible\` adds ${counted(report.belowConfidence, "finding")}.`,
  ];
  document.title = `${report.project} - qmark ${report.version}`;
  byId("project").textContent = report.project;
  byId("summary").append(...prose(sentences.filter((it) => it).join(" ")));

  const omissions = byId("omissions");
  omissions.hidden = !report.omissions.length;
  omissions.firstChild.textContent = `Not everything was examined: ${counted(report.omissions.length, "note")}`;
  for (const text of report.omissions) omissions.lastChild.append(element("li", "", prose(text)));
}

function onKey(event) {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target === filters.rule) return;
  if (event.target === filters.text) {
    if (event.key === "Enter") filters.text.blur();
    return;
  }
  const step = { j: 1, k: -1 }[event.key];
  if (step && chosen) choose(order[order.indexOf(chosen) + step] ?? chosen);
  else if (event.key === "x" && chosen) toggleTick(chosen);
  else if (event.key === "/") filters.text.select();
  else return;
  event.preventDefault();
}

function followAddress() {
  const state = new URLSearchParams(location.hash.slice(1));
  filters.reset();
  for (const name of ["text", "confidence", "rule", "by"]) if (state.has(name)) filters[name].value = state.get(name);
  applyFilters(report.findings.find((finding) => finding.id === state.get("finding")));
}

for (const origin of report.origins) for (const at of origin.findings) report.findings[at].origin = origin;
for (const finding of report.findings) finding.rank = TONES.indexOf(toneOf(finding));
for (const rule of [...new Set(report.findings.map((finding) => finding.rule))].sort())
  filters.rule.append(new Option(rule));
// Another grouping keeps the chosen finding, and another filter starts from the top.
filters.oninput = (event) => applyFilters(event.target.name === "by" ? chosen : null);
filters.onsubmit = (event) => event.preventDefault();
document.onkeydown = onKey;
window.onhashchange = followAddress;
drawSummary();
followAddress();
