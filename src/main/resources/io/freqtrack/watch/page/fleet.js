// The table of channels.

/** @import {Input, Row, Table} from "./api.js" */

import { channelLink } from "./channel-link.js";
import { byId, element, keyedList, setText } from "./dom.js";
import { ago, counted, decibels, grouped, hertz } from "./format.js";
import { changeView, currentView, opening, urlWith } from "./view.js";

/**
 * A row of the table. An input of which nothing but its signals is held has no figures of its own.
 * @typedef {{name: string, row: ?Row, signals: ?Input, under: ?string}} Entry
 */

const SVG = "http://www.w3.org/2000/svg";
const TREND_WIDTH = 100;
const TREND_HEIGHT = 20;
const SILENT_SECONDS = 30;

const search = /** @type {HTMLInputElement} */ (byId("search"));
const headings = [...byId("fleet").querySelectorAll("th")].filter((heading) => heading.dataset.sort);
const showRows = keyedList(byId("channels"), (/** @type {Entry} */ entry) => entry.name, createRow);
let shown = { page: 1, pages: 1 };

search.addEventListener("input", () => changeView({ search: search.value, page: 1 }, { replace: true }));
byId("previous").addEventListener("click", () => turnPage(-1));
byId("next").addEventListener("click", () => turnPage(1));
for (const heading of headings) {
  heading.addEventListener("click", () => {
    const { sort } = heading.dataset;
    const view = currentView();
    changeView({ sort, descending: view.sort === sort && !view.descending, page: 1 });
  });
}

/** Makes the controls agree with the URL. */
export function showFleetControls() {
  const view = currentView();
  if (search.value !== view.search) {
    search.value = view.search;
  }
  for (const heading of headings) {
    heading.ariaSort = heading.dataset.sort !== view.sort ? null : view.descending ? "descending" : "ascending";
  }
}

/** @param {Table} table */
export function showFleet(table) {
  shown = table;
  const all = grouped(table.channels);
  setText(byId("channel-count"), table.matches === table.channels ? all : `${grouped(table.matches)} of ${all}`);
  byId("no-match").hidden = table.matches > 0 || table.channels === 0;
  byId("fleet-table").hidden = table.matches === 0;
  byId("pager").hidden = table.pages === 1;
  setText(byId("page"), `Page ${grouped(table.page)} of ${grouped(table.pages)}`);
  // Not the disabled property, which would take the keyboard's focus away.
  byId("previous").ariaDisabled = String(table.page === 1);
  byId("next").ariaDisabled = String(table.page === table.pages);
  showRows(entriesOf(table));
}

/**
 * Sorted by name, signals stand under their input, which gets a row on each page that they are on.
 *
 * @param {Table} table
 * @returns {Entry[]}
 */
function entriesOf({ rows, inputs }) {
  const byName = currentView().sort === "name";
  const signalsOf = (/** @type {string} */ name) => (Object.hasOwn(inputs, name) ? inputs[name] : null);
  const listed = new Set(rows.map((row) => row.name));
  return rows.flatMap((row, i) => {
    const { input } = row;
    /** @type {Entry} */
    const entry = { name: row.name, row, signals: signalsOf(row.name), under: null };
    if (!byName || input === null) {
      return [entry];
    }
    if (!listed.has(input)) {
      listed.add(input);
      return [
        { name: input, row: null, signals: signalsOf(input), under: null },
        { ...entry, under: input },
      ];
    }
    const above = rows[i - 1];
    return [{ ...entry, under: above?.name === input || above?.input === input ? input : null }];
  });
}

/** @param {number} step */
function turnPage(step) {
  const page = shown.page + step;
  if (page >= 1 && page <= shown.pages) {
    changeView({ page });
  }
}

/** @param {Entry} first */
function createRow(first) {
  const link = channelLink(first.name);
  const count = element("a", { className: "note" });
  count.addEventListener("click", (event) => {
    event.preventDefault();
    changeView({ search: `${first.name}/`, page: 1 });
  });
  const estimator = element("span", { className: "name" });
  const svg = document.createElementNS(SVG, "svg");
  const trend = svg.appendChild(document.createElementNS(SVG, "polyline"));
  svg.classList.add("trend");
  svg.ariaHidden = "true";
  const cells = Array.from({ length: 8 }, () => element("td"));
  const [frequency, rmse, expected, blind, snr, cn0, missing, seen] = cells;
  const node = element(
    "tr",
    {},
    element("th", { scope: "row" }, element("div", {}, link, count)),
    element("td", { className: "wide text" }, estimator),
    element("td", { className: "wide" }, svg),
    ...cells,
  );

  /** @param {Entry} entry */
  function update({ name, row, signals, under }) {
    link.href = urlWith(opening(name));
    link.ariaCurrent = String(name === currentView().channel);
    setText(link, under === null ? name : name.slice(under.length + 1));
    count.hidden = signals === null;
    count.href = urlWith({ search: `${name}/`, page: 1 });
    setText(count, signals ? signalsText(signals) : "");
    node.classList.toggle("signal", under !== null);
    node.classList.toggle("ended", row?.ended ?? false);
    setText(seen, row ? (row.ended ? "ended" : ago(row.ageSeconds)) : "");
    seen.classList.toggle("warn", row !== null && !row.ended && row.ageSeconds > SILENT_SECONDS);
    if (row?.estimators) {
      showFigures(row);
    }
  }

  /** @param {Row} row */
  function showFigures({ figures, ...row }) {
    setText(estimator, row.estimators > 1 ? `${row.estimator} +${row.estimators - 1}` : row.estimator);
    trend.setAttribute("points", trendPoints(row.trendHz));
    setText(frequency, grouped(figures.frequencyHz, 3));
    setText(rmse, hertz(figures.rmseHz));
    setText(expected, hertz(figures.expectedRmseHz));
    setText(blind, hertz(figures.blindRmseHz));
    setText(snr, decibels(figures.snrDb, "dB"));
    setText(cn0, decibels(figures.cn0DbHz, "dB-Hz"));
    setText(missing, grouped(figures.missingSamples));
    missing.classList.toggle("warn", figures.missingSamples > 0);
  }
  return { node, update };
}

/** @param {Input} input */
function signalsText({ signals, ended }) {
  return counted(signals, "signal") + (ended > 0 ? `, ${grouped(ended)} ended` : "");
}

/** @param {number[]} valuesHz */
function trendPoints(valuesHz) {
  const highest = Math.max(...valuesHz);
  const spread = highest - Math.min(...valuesHz);
  const xStep = TREND_WIDTH / Math.max(1, valuesHz.length - 1);
  return valuesHz.map((hz, i) => `${i * xStep},${TREND_HEIGHT * ((highest - hz) / spread || 0)}`).join(" ");
}
