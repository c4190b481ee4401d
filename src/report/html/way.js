// Draws the null's way through the source.

// As many as listings.c keeps.
const LINES_AROUND = 2;

const KEYWORDS =
  "abstract|array|as|bool|break|case|catch|class|clone|const|continue|declare|default|do|echo|else|elseif|enum|" +
  "extends|false|final|finally|float|fn|for|foreach|function|global|if|implements|instanceof|int|interface|match|mixed|" +
  "namespace|new|null|private|protected|public|readonly|return|self|static|string|switch|throw|trait|true|try|use|" +
  "void|while|yield";
// One line is coloured by itself, so a line that starts with a star is taken for part of a doc comment.
const TOKEN = new RegExp(
  String.raw`(?<comment>^\s*\*.*|\/\/.*|#(?!\[).*|\/\*.*?(?:\*\/|$))|(?<string>'(?:\\.|[^'\\])*'|"(?:\\.|[^"\\])*")|` +
    String.raw`(?<variable>\$\w+)|(?:->|::)\w+|\b(?<keyword>${KEYWORDS})\b`,
  "g",
);

function colouredPieces(text) {
  const kinds = new Array(text.length).fill("");
  for (const match of text.matchAll(TOKEN)) {
    const kind = Object.keys(match.groups).find((name) => match.groups[name]) || "";
    kinds.fill(kind, match.index, match.index + match[0].length);
  }
  return (start, end) => {
    const pieces = [];
    for (let from = start, to = start; from < end; from = to) {
      while (to < end && kinds[to] === kinds[from]) to++;
      pieces.push(element("span", kinds[from], text.slice(from, to)));
    }
    return pieces;
  };
}

// Of marks that overlap, the one that starts first keeps the shared part.
function drawLine(lineNumber, text, steps, indent) {
  const pieces = colouredPieces(text);
  const code = element("code");
  let at = indent;
  for (const step of [...steps].sort((a, b) => a.code[0].length - b.code[0].length)) {
    const start = Math.max(at, step.code[0].length);
    const end = step.code[0].length + step.code[1].length;
    if (end < start || (end === start && step.code[1])) continue;
    code.append(...pieces(at, start), element("mark", step.tone, pieces(start, end)));
    at = end;
  }
  code.append(...pieces(at, text.length));
  const line = element("div", "line", code);
  line.dataset.number = lineNumber;
  return line;
}

function drawStep(step, indent) {
  const drawn = element(
    "div",
    `step ${step.tone}`,
    element("b", "", step.badge),
    element("span", "text", prose(step.text)),
  );
  if (step.code) drawn.style.paddingLeft = `min(${Math.max(0, step.code[0].length - indent)}ch, 35%)`;
  return drawn;
}

// The rows for steps that go down one file. A row without a number stands for lines that are left out.
function rowsOf(steps) {
  const lines = report.files[steps[0].file].lines;
  const rows = [];
  let next = 0;
  steps.forEach((step, at) => {
    const last = rows.at(-1);
    if (last?.number === step.line && last.text === step.code.join("")) {
      last.steps.push(step);
    } else {
      const first = Math.max(next, step.line - LINES_AROUND);
      if (next && first > next) rows.push({ text: "", steps: [] });
      for (let n = first; n < step.line; n++) if (n in lines) rows.push({ number: n, text: lines[n], steps: [] });
      rows.push({ number: step.line, text: step.code.join(""), steps: [step] });
    }
    const end = Math.min(step.line + LINES_AROUND, (steps[at + 1]?.line ?? Infinity) - 1);
    for (next = step.line + 1; next <= end && next in lines; next++)
      rows.push({ number: next, text: lines[next], steps: [] });
  });
  const isBlank = (row) => !row.steps.length && !row.text.trim();
  while (isBlank(rows[0])) rows.shift();
  while (isBlank(rows.at(-1))) rows.pop();
  return rows;
}

function drawListing(steps, place) {
  const body = element("div", "lines");
  const rows = place.line ? rowsOf(steps) : [];
  const indent = Math.min(...rows.map((row) => row.text.search(/\S/)).filter((width) => width >= 0), 200);
  for (const row of rows) {
    body.append(
      drawLine(row.number ?? "\u22ee", row.text, row.steps, indent),
      ...row.steps.map((step) => drawStep(step, indent)),
    );
  }
  if (!place.line) body.append(drawStep(place, 0));
  return element("figure", "listing", element("figcaption", "path", withLine(pathOf(place), place.line)), body);
}

// The file in which it fails comes first, with its notes. Then come the other notes in their order, sharing a listing
// while they go down one file. The numbers give the order of the whole way.
function drawWay(finding) {
  const failure = { ...finding, text: finding.label || finding.message, tone: toneOf(finding), badge: "!" };
  const runs = [[]];
  finding.notes.forEach((note, at) => {
    const step = { ...note, text: note.message, tone: "note", badge: String(at + 1) };
    const last = runs.at(-1).at(-1);
    if (step.file === finding.file && step.line) runs[0].push(step);
    else if (last?.file === step.file && last.line <= step.line) runs.at(-1).push(step);
    else runs.push([step]);
  });
  runs[0] = [...runs[0], failure].sort((a, b) => a.line - b.line);
  return runs.map((steps, at) => drawListing(steps, at ? steps[0] : failure));
}
