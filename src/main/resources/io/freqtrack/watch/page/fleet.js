// The table of channels.

/** @import {Row, Table} from "./api.js" */

import { channelLink } from "./channel-link.js";
import { byId, element, keyedList, setText } from "./dom.js";
import { ABSENT, ago, grouped, hertz } from "./format.js";
import { changeView, currentView, opening, urlWith } from "./view.js";

const SVG = "http://www.w3.org/2000/svg";
const TREND_WIDTH = 100;
const TREND_HEIGHT = 20;
const SILENT_SECONDS = 30;

const search = /** @type {HTMLInputElement} */ (byId("search"));
const headings = [...byId("fleet").querySelectorAll("th")].filter((heading) => heading.dataset.sort);
const showRows = keyedList(byId("channels"), (/** @type {Row} */ row) => row.name, createRow);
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
  showRows(table.rows);
}

/** @param {number} step */
function turnPage(step) {
  const page = shown.page + step;
  if (page >= 1 && page <= shown.pages) {
    changeView({ page });
  }
}

/** @param {Row} first */
function createRow(first) {
  const link = channelLink(first.name);
  const estimator = element("span", { className: "name" });
  const svg = document.createElementNS(SVG, "svg");
  const trend = svg.appendChild(document.createElementNS(SVG, "polyline"));
  svg.classList.add("trend");
  svg.ariaHidden = "true";
  const cells = Array.from({ length: 6 }, () => element("td"));
  const [frequency, rmse, expected, snr, missing, seen] = cells;
  const node = element(
    "tr",
    {},
    element("th", { scope: "row" }, link),
    element("td", { className: "wide text" }, estimator),
    element("td", { className: "wide" }, svg),
    ...cells,
  );

  /** @param {Row} row */
  function update({ figures, ...row }) {
    link.href = urlWith(opening(row.name));
    link.ariaCurrent = String(row.name === currentView().channel);
    setText(estimator, row.estimators > 1 ? `${row.estimator} +${row.estimators - 1}` : row.estimator);
    trend.setAttribute("points", trendPoints(row.trendHz));
    setText(frequency, grouped(figures.frequencyHz, 3));
    setText(rmse, hertz(figures.rmseHz));
    setText(expected, hertz(figures.expectedRmseHz));
    setText(snr, figures.snrDb === null ? ABSENT : `${grouped(figures.snrDb, 1)} dB`);
    setText(missing, grouped(figures.missingSamples));
    setText(seen, ago(row.ageSeconds));
    missing.classList.toggle("warn", figures.missingSamples > 0);
    seen.classList.toggle("warn", row.ageSeconds > SILENT_SECONDS);
  }
  return { node, update };
}

/** @param {number[]} valuesHz */
function trendPoints(valuesHz) {
  const highest = Math.max(...valuesHz);
  const spread = highest - Math.min(...valuesHz);
  const xStep = TREND_WIDTH / Math.max(1, valuesHz.length - 1);
  return valuesHz.map((hz, i) => `${i * xStep},${TREND_HEIGHT * ((highest - hz) / spread || 0)}`).join(" ");
}
