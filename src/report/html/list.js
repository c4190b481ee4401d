// The list on the left. It is drawn a batch at a time, so the size of the page does not depend on the report's.

const BATCH = 100;
const SMALL_GROUP = 8;

let groups = []; // that the filters let through
let order = []; // their findings, from the top of the list to its end
let drawGroupsUpTo = null;

// Returns a function that draws the items up to a position, and a batch at least. A button draws the next batch.
function inBatches(parent, items, draw) {
  const more = element("button", "more");
  let drawn = 0;
  const drawUpTo = (position) => {
    if (position < drawn) return;
    const end = Math.min(items.length, position + BATCH);
    more.remove();
    for (; drawn < end; drawn++) parent.append(draw(items[drawn]));
    more.textContent = `Show more (${number(items.length - drawn)} left)`;
    if (drawn < items.length) parent.append(more);
  };
  more.onclick = () => drawUpTo(drawn);
  return drawUpTo;
}

function drawRow(finding) {
  const place = filters.by.value === "file" ? `line ${finding.line}` : shortPlace(pathOf(finding), finding.line);
  const row = element(
    "button",
    `row ${toneOf(finding)}`,
    element("span", "", prose(finding.message)),
    element("span", "path", place),
  );
  row.classList.toggle("ticked", ticked.has(finding.id));
  row.title = withLine(pathOf(finding), finding.line);
  row.onclick = () => choose(finding);
  return (finding.row = row);
}

function drawGroup(group) {
  const badges = TONES.map((tone, at) => {
    const count = group.counts[at];
    return (
      count && element("span", `badge ${tone}`, tone === "warning" ? counted(count, tone) : `${number(count)} ${tone}`)
    );
  });
  const title = element("span", "title", element("span", "name", group.name()), badges);
  group.box = element("details", "group", element("summary", "", title, element("span", "subtitle", group.subtitle())));
  group.drawRowsUpTo = inBatches(group.box, group.findings, drawRow);
  group.box.ontoggle = () => group.drawRowsUpTo(0);
  return group.box;
}

// What a finding is listed under. One that is not about a null has no origin, and goes under its rule.
function headingOf(finding, by) {
  const origin = finding.origin;
  if (by === "file") {
    const path = pathOf(finding);
    return { key: finding.file, name: () => nameOf(path), subtitle: () => folderOf(path) };
  }
  if (origin) return { key: origin, name: () => prose(origin.name), subtitle: () => originPlace(origin, shortPlace) };
  return { key: finding.rule, name: () => finding.rule, subtitle: () => prose(report.rules[finding.rule]) };
}

// Groups with likely findings come first, and then the largest.
function groupsOf(findings, by) {
  const byKey = new Map();
  for (const finding of findings) {
    const heading = headingOf(finding, by);
    if (!byKey.has(heading.key)) byKey.set(heading.key, { ...heading, findings: [], counts: [0, 0, 0] });
    finding.group = byKey.get(heading.key);
    finding.group.findings.push(finding);
    finding.group.counts[finding.rank]++;
  }
  const made = [...byKey.values()];
  made.sort((a, b) => b.counts[0] - a.counts[0] || b.counts[1] - a.counts[1] || b.counts[2] - a.counts[2]);
  made.forEach((group, position) => {
    group.position = position;
    if (by === "origin") group.findings.sort((a, b) => a.rank - b.rank);
    group.findings.forEach((finding, at) => (finding.position = at));
  });
  return made;
}

// Every word must occur, and none that starts with a minus sign. `->` is code, not such a word.
function matches(finding, words) {
  finding.searched ??= [
    withLine(pathOf(finding), finding.line),
    finding.rule,
    finding.message,
    finding.reason,
    finding.origin?.name,
    finding.code.join(""),
  ]
    .join("\n")
    .toLowerCase();
  return words.every((word) =>
    /^-[^>]/.test(word) ? !finding.searched.includes(word.slice(1)) : finding.searched.includes(word),
  );
}

function applyFilters(wanted) {
  const words = filters.text.value
    .toLowerCase()
    .split(/\s+/)
    .filter((word) => word && word !== "-");
  const [rule, confidence] = [filters.rule.value, filters.confidence.value];
  const found = report.findings.filter((it) => (!rule || it.rule === rule) && (!words.length || matches(it, words)));
  const likely = found.filter((it) => it.confidence === "likely").length;
  byId("count-all").textContent = number(found.length);
  byId("count-likely").textContent = number(likely);
  byId("count-possible").textContent = number(found.length - likely);

  groups = groupsOf(
    found.filter((it) => !confidence || it.confidence === confidence),
    filters.by.value,
  );
  order = groups.flatMap((group) => group.findings);
  byId("list").replaceChildren();
  drawGroupsUpTo = inBatches(byId("list"), groups, drawGroup);
  drawGroupsUpTo(0);
  byId("detail").replaceChildren(
    element("p", "empty", report.findings.length ? "No finding matches the filters." : "Nothing to show."),
  );
  // A large first group stays shut, or it would push the others out of sight.
  if (order.includes(wanted)) choose(wanted);
  else choose(order[0], groups.length === 1 || groups[0]?.findings.length <= SMALL_GROUP);
}
