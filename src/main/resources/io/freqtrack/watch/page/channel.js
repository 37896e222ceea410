// The open channel: its plots, and the controls that move them in time.

/** @import {Chart} from "./api.js" */
/** @import {Range} from "./view.js" */

import { fetchChart } from "./api.js";
import { byId, color, setText } from "./dom.js";
import { counted, decimalsFor, grouped, utc } from "./format.js";
import { showLegend } from "./legend.js";
import { Plot, secondsOf } from "./plot.js";
import { errorScene, trackScene } from "./scenes.js";
import { changeView, currentView, opening } from "./view.js";

const COLORS = 8;
const LEAST_NANOS = 100n;

/** @type {?{request: string, channel: string, chart: Chart, range: Range}} */
let shown = null;
/** @type {?number} */
let pointerSeconds = null;
/** While a button is down, the plots hold still for a drag. */
let dragging = false;

const last = /** @type {HTMLSelectElement} */ (byId("last"));
const [trackPlot, errorPlot] = ["track-chart", "error-chart"].map((id) => {
  byId(id).addEventListener("mousedown", (event) => (dragging = event.button === 0));
  return new Plot(byId(id), { zoom: pauseOn, point, reset: () => changeView({ range: null }) });
});

addEventListener("mouseup", () => (dragging = false));
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
last.addEventListener("change", () => changeView({ last: Number(last.value) || null, range: null }));
byId("earlier").addEventListener("click", () => move(-2n, -2n));
byId("later").addEventListener("click", () => move(2n, 2n));
byId("zoom-in").addEventListener("click", () => move(1n, -1n));
byId("zoom-out").addEventListener("click", () => move(-2n, 2n));
byId("pause").addEventListener("click", () => (currentView().range ? changeView({ range: null }) : move(0n, 0n)));
byId("close").addEventListener("click", () => {
  changeView(opening(null));
  const link = byId("channels").querySelector("[aria-current=true]");
  (link instanceof HTMLElement ? link : byId("search")).focus();
});

/** Makes the panel agree with the URL, before any data has come for it. */
export function showChannelControls() {
  const { channel, range, last: seconds } = currentView();
  document.title = channel === null ? "freqtrack" : `${channel} · freqtrack`;
  byId("channel").hidden = channel === null;
  setText(byId("channel-name"), channel ?? "");
  setText(byId("pause"), range ? "Resume" : "Pause");
  byId("pause").classList.toggle("paused", range !== null);
  last.value = String(seconds ?? "");
  if (shown?.channel !== channel) {
    shown = null;
    byId("charts").style.visibility = "hidden";
  }
  draw();
}

/**
 * A paused chart is not fetched again once it is whole: the server goes on thinning what it holds.
 *
 * @param {AbortSignal} signal
 */
export async function refreshChannel(signal) {
  const view = currentView();
  const { channel } = view;
  const pixels = Math.ceil(byId("channel").clientWidth);
  const request = JSON.stringify([channel, pixels, `${view.range?.from}`, `${view.range?.to}`]);
  if (channel === null || (view.range && request === shown?.request && isWhole(shown.chart, view.range))) {
    return;
  }
  const chart = await fetchChart(view, pixels, signal);
  if (dragging && shown) {
    return;
  }
  byId("channel-absent").hidden = chart !== null;
  byId("charts").hidden = chart === null;
  byId("charts").style.visibility = "";
  shown = chart && { request, channel, chart, range: widened(BigInt(chart.fromNanos), BigInt(chart.toNanos)) };
  draw();
}

/**
 * Whether the server had read up to the end of the range.
 *
 * @param {Chart} chart
 * @param {Range} range
 */
function isWhole({ estimators }, range) {
  return estimators.some(({ trace }) => (trace.seconds.at(-1) ?? 0) >= secondsOf(range));
}

/**
 * @param {bigint} from
 * @param {bigint} to
 * @returns {Range}
 */
function widened(from, to) {
  return { from, to: to - from < LEAST_NANOS ? from + LEAST_NANOS : to };
}

/** @param {Range} range */
function pauseOn({ from, to }) {
  changeView({ range: widened(from, to) });
}

/**
 * Moves each edge by quarters of the time shown.
 *
 * @param {bigint} leftQuarters
 * @param {bigint} rightQuarters
 */
function move(leftQuarters, rightQuarters) {
  const range = currentView().range ?? shown?.range;
  if (range) {
    const quarter = (range.to - range.from) / 4n;
    pauseOn({ from: range.from + leftQuarters * quarter, to: range.to + rightQuarters * quarter });
  }
}

/** @param {?number} seconds */
function point(seconds) {
  pointerSeconds = seconds;
  if (shown) {
    showLegend(colored(shown.chart), shown.range, shown.chart.centerHz, pointerSeconds);
  }
}

/** @param {Chart} chart */
function colored({ estimators }) {
  return estimators.map((estimator, i) => ({ ...estimator, color: color(`series-${i % COLORS}`) }));
}

function draw() {
  if (!shown) {
    return;
  }
  const { chart, range } = shown;
  const { hide } = currentView();
  const drawn = colored(chart).filter(({ name }) => !hide.includes(name));
  const windows = chart.estimators.flatMap((estimator) => estimator.windows);
  const referenced = windows.length === 0 || windows.some((bar) => bar.rmseHz !== null);
  const center = grouped(chart.centerHz, Number.isInteger(chart.centerHz) ? 0 : 3);
  setText(byId("track-title"), chart.centerHz === 0 ? "Frequency, in Hz" : `Frequency, in Hz from ${center} Hz`);
  setText(
    byId("error-title"),
    referenced ? "RMSE by window" : "Standard deviation by window (no reference, so no RMSE)",
  );
  byId("expected-key").hidden = windows.every((bar) => bar.expectedRmseHz === null);
  setText(byId("range"), rangeText(range));
  setText(byId("detail"), detailText(chart));
  Plot.draw([
    [trackPlot, trackScene(drawn, range)],
    [errorPlot, errorScene(drawn, range, referenced ? "rmseHz" : "stdDevHz")],
  ]);
  point(pointerSeconds);
}

/** @param {Range} range */
function rangeText(range) {
  const [from, to] = [range.from, range.to].map((nanos) => utc(nanos, decimalsFor(secondsOf(range) / 10)));
  return `${from.date} ${from.time} to ${to.date === from.date ? "" : `${to.date} `}${to.time} UTC, by the receiver's clock.`;
}

/** @param {Chart} chart */
function detailText({ estimators }) {
  const moreHeld = estimators.some(({ trace }) => trace.moreHeld);
  const heldThinned = estimators.some(({ trace }) => trace.heldThinned);
  const rewinds = Math.max(...estimators.map((estimator) => estimator.rewinds));
  return [
    moreHeld && "Thinned to lows and highs: drag across a plot for more.",
    heldThinned && "Of older estimates only lows and highs are held.",
    !moreHeld && !heldThinned && "Every estimate is drawn.",
    estimators.some(({ windowsDropped }) => windowsDropped) && "Older windows are no longer held.",
    estimators.some(({ windows }) => windows.at(-1)?.partial) && "The last window is partial.",
    rewinds > 0 && `Time went back ${counted(rewinds, "time")}; newer estimates replaced what lay after.`,
  ]
    .filter(Boolean)
    .join(" ");
}
