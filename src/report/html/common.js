// The page's script is these files in a row: common.js, way.js, detail.js, list.js and page.js. It draws the report
// from the JSON that html.c writes. Text becomes text nodes and nothing else: no markup is ever made from a string.
"use strict";

const byId = (id) => document.getElementById(id);
const report = JSON.parse(byId("data").textContent);
const filters = byId("filters");

function element(tag, className, ...children) {
  const made = document.createElement(tag);
  if (className) made.className = className;
  made.append(...children.flat().filter((child) => child));
  return made;
}

// A message quotes code in backticks.
function prose(text) {
  return text.split(/`([^`]+)`/).map((piece, at) => (at % 2 ? element("code", "", piece) : piece));
}

const number = new Intl.NumberFormat("en").format;
const counted = (count, noun) => `${number(count)} ${noun}${count === 1 ? "" : "s"}`;
const pathOf = (place) => report.files[place.file].path;
const withLine = (path, line) => (line ? `${path}:${line}` : path);
const folderOf = (path) => path.slice(0, path.lastIndexOf("/") + 1);
const nameOf = (path) => path.slice(folderOf(path).length);
// For a narrow column, which cuts off the end.
const shortPlace = (path, line) => `${withLine(nameOf(path), line)}\u2002${folderOf(path)}`;
const originPlace = (origin, spell) => (origin.path ? spell(origin.path, origin.line) : "built into PHP");

// A warning of a rule such as implicit-nullable is certain, but it is no fault, so it ranks last.
function toneOf(finding) {
  return finding.reason || finding.severity === "error" ? finding.confidence : "warning";
}
const TONES = ["likely", "possible", "warning"];

// A browser may deny a local page its storage and its history.
function unlessDenied(use) {
  try {
    return use();
  } catch {
    return null;
  }
}
