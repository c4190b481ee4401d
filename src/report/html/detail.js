// The chosen finding, on the right.

let chosen = null;

// Ticks are kept by fingerprint, so they outlast a new report.
const STORAGE_KEY = "qmark-ticked";
const ticked = new Set(unlessDenied(() => JSON.parse(localStorage.getItem(STORAGE_KEY))) || []);

function toggleTick(finding) {
  if (!ticked.delete(finding.id)) ticked.add(finding.id);
  unlessDenied(() => localStorage.setItem(STORAGE_KEY, JSON.stringify([...ticked])));
  finding.row.classList.toggle("ticked", ticked.has(finding.id));
  byId("tick").checked = ticked.has(finding.id);
  drawProgress();
}

function drawProgress() {
  const done = order.filter((finding) => ticked.has(finding.id)).length;
  byId("progress").textContent = chosen
    ? `${number(order.indexOf(chosen) + 1)} of ${number(order.length)}; ${number(done)} ticked off`
    : "";
}

function drawFacts(finding) {
  const facts = element("dl");
  const add = (term, ...text) => facts.append(element("dt", "", term), element("dd", "", ...text));
  const origin = finding.origin;
  if (finding.reason) add(`Why ${finding.confidence}`, prose(finding.reason));
  if (finding.help) add("To mend it", prose(finding.help));
  if (finding.fixable) add("Fix", prose("`qmark fix` mends it"));
  if (origin) add("Origin", prose(origin.name), " ", element("span", "path", originPlace(origin, withLine)));
  if (origin?.advice && origin.findings.length > 1)
    add(`To settle all ${number(origin.findings.length)}`, prose(origin.advice));
  return facts;
}

function drawDetail(finding) {
  const tick = Object.assign(element("input"), { id: "tick", type: "checkbox", checked: ticked.has(finding.id) });
  tick.onchange = () => toggleTick(finding);
  const rule = element("span", "path", `${finding.severity}[${finding.rule}]`);
  rule.title = report.rules[finding.rule];
  const badge = element("span", `badge ${toneOf(finding)}`, toneOf(finding));
  byId("detail").replaceChildren(
    element("div", "tags", badge, rule, element("label", "faint", tick, " Ticked off")),
    element("h2", "", prose(finding.message)),
    drawFacts(finding),
    ...drawWay(finding),
  );
  byId("detail").scrollTop = 0;
}

// The address keeps the filters and the finding, so that it can be reloaded or sent to someone.
function choose(finding, opensGroup = true) {
  chosen?.row?.removeAttribute("aria-current");
  chosen = finding;
  if (finding) {
    drawGroupsUpTo(finding.group.position);
    finding.group.drawRowsUpTo(finding.position);
    if (opensGroup) finding.group.box.open = true;
    finding.row.setAttribute("aria-current", "true");
    if (opensGroup) finding.row.scrollIntoView({ block: "nearest" });
    drawDetail(finding);
  }
  drawProgress();
  const state = new URLSearchParams(
    [...new FormData(filters), ["finding", opensGroup && finding?.id]].filter(([, value]) => value),
  );
  unlessDenied(() => history.replaceState(null, "", `#${state}`));
}
