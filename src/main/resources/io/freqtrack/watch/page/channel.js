// The open channel: its plots, and the controls that move them in time.

/** @import {Chart} from "./api.js" */
/** @import {Scene} from "./plot.js" */
/** @import {Range} from "./view.js" */

import { showAllanDeviation } from "./allan.js";
import { fetchChart } from "./api.js";
import { channelLink } from "./channel-link.js";
import { byId, keyedList, seriesColor, setText } from "./dom.js";
import { counted, decimalsFor, frequencyTitle, utc } from "./format.js";
import { showLegend } from "./legend.js";
import { Plot, secondsOf } from "./plot.js";
import { readingsOf, showReading, strengthScene } from "./readings.js";
import { errorScene, trackScene } from "./scenes.js";
import { changeView, currentView, opening } from "./view.js";
import { waterfallNotes, waterfallPlot, waterfallScene } from "./waterfall.js";

const LEAST_NANOS = 100n;
/** What a plot's padding and its time axis take of its height. */
const AXIS_PIXELS = 34;

/** @type {?{request: string, channel: string, chart: Chart, range: Range}} */
let shown = null;
/** @type {?number} */
let pointerSeconds = null;
/** While a button is down, the plots hold still for a drag. */
let dragging = false;

const last = /** @type {HTMLSelectElement} */ (byId("last"));
const bandPlot = waterfallPlot(({ from, to }) => widened(from, to));
const [trackPlot, errorPlot, strengthPlot] = ["track-chart", "error-chart", "strength-chart"].map(
  (id) =>
    new Plot(byId(id), { zoom: (range) => range && pauseOn(range), point, reset: () => changeView({ range: null }) }),
);
const showInput = keyedList(byId("input-link"), String, (/** @type {string} */ input) => ({
  node: channelLink(input),
}));

for (const plot of byId("charts").querySelectorAll("div.chart")) {
  plot.addEventListener("mousedown", (event) => (dragging = event instanceof MouseEvent && event.button === 0));
}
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
    showInput([]);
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
  // With fewer cells than the plot has pixels, none is skipped when it is drawn.
  const height = Math.floor(Number.parseFloat(getComputedStyle(byId("waterfall-chart")).height) - AXIS_PIXELS);
  const request = JSON.stringify([channel, pixels, height, view.zoom, `${view.range?.from}`, `${view.range?.to}`]);
  if (channel === null || (view.range && request === shown?.request && isWhole(shown.chart, view.range))) {
    return;
  }
  const chart = await fetchChart(view, { pixels, height }, signal);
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
function isWhole({ estimators, band }, range) {
  const reaches = (/** @type {number | undefined} */ seconds) => (seconds ?? 0) >= secondsOf(range);
  return (
    [...estimators, ...(band?.signals ?? [])].some(({ trace }) => reaches(trace.seconds.at(-1))) &&
    (!band?.waterfall || reaches(band.waterfall.columns.at(-1)?.toSeconds))
  );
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
    showReading(readingsOf(shown.chart), shown.range, pointerSeconds);
  }
}

/** @param {Chart} chart */
function colored({ estimators }) {
  return estimators.map((estimator, i) => ({ ...estimator, color: seriesColor(i) }));
}

function draw() {
  if (!shown) {
    return;
  }
  const { chart, range } = shown;
  const { estimators, band, stability } = chart;
  showInput(chart.input === null ? [] : [chart.input]);
  byId("band").hidden = band === null;
  byId("estimates").hidden = estimators.length === 0;
  byId("figures").hidden = estimators.length === 0;
  byId("strength").hidden = stability === null;
  byId("readings").hidden = stability === null;
  setText(byId("range"), rangeText(range));
  setText(byId("detail"), detailText(chart));
  /** @type {[Plot, Scene][]} */
  const stack = estimators.length > 0 ? estimatorScenes(chart, range) : [];
  if (band) {
    stack.push([bandPlot, waterfallScene(chart, band, range)]);
  }
  if (stability) {
    stack.push([strengthPlot, strengthScene(readingsOf(chart), range)]);
    showAllanDeviation(stability);
  }
  Plot.draw(stack);
  point(pointerSeconds);
}

/**
 * @param {Chart} chart
 * @param {Range} range
 * @returns {[Plot, Scene][]}
 */
function estimatorScenes(chart, range) {
  const { hide } = currentView();
  const drawn = colored(chart).filter(({ name }) => !hide.includes(name));
  const windows = chart.estimators.flatMap((estimator) => estimator.windows);
  const blind = chart.estimators.some(({ readings }) => readings.shown.some((at) => at.blindRmseHz !== null));
  const referenced = windows.some((bar) => bar.rmseHz !== null) || (windows.length === 0 && !blind);
  const figure = referenced ? "rmseHz" : blind ? null : "stdDevHz";
  setText(byId("track-title"), frequencyTitle(chart.centerHz));
  setText(
    byId("error-title"),
    referenced
      ? "RMSE by window"
      : blind
        ? "Blind RMSE by window (no reference, so it is told from the track)"
        : "Standard deviation by window (no reference, so no RMSE)",
  );
  byId("expected-key").hidden = windows.every((bar) => bar.expectedRmseHz === null);
  byId("blind-key").hidden = !(referenced && blind);
  return [
    [trackPlot, trackScene(drawn, range)],
    [errorPlot, errorScene(drawn, range, figure)],
  ];
}

/** @param {Range} range */
function rangeText(range) {
  const [from, to] = [range.from, range.to].map((nanos) => utc(nanos, decimalsFor(secondsOf(range) / 10)));
  return `${from.date} ${from.time} to ${to.date === from.date ? "" : `${to.date} `}${to.time} UTC, by the receiver's clock.`;
}

/** @param {Chart} chart */
function detailText({ estimators, band }) {
  const moreHeld = estimators.some(({ trace }) => trace.moreHeld);
  const heldThinned = estimators.some(({ trace }) => trace.heldThinned);
  const rewinds = Math.max(...estimators.map((estimator) => estimator.rewinds));
  const stride = Math.max(...estimators.map(({ readings }) => readings.stride));
  return [
    ...(band ? waterfallNotes(band) : []),
    moreHeld && "Thinned to lows and highs: drag across a plot for more.",
    heldThinned && "Of older estimates only lows and highs are held.",
    estimators.length > 0 && !moreHeld && !heldThinned && "Every estimate is drawn.",
    estimators.some(({ windowsDropped }) => windowsDropped) && "Older windows are no longer held.",
    estimators.some(({ windows }) => windows.at(-1)?.partial) && "The last window is partial.",
    stride > 1 && `One reading in ${stride} is drawn.`,
    rewinds > 0 && `Time went back ${counted(rewinds, "time")}; newer estimates replaced what lay after.`,
  ]
    .filter(Boolean)
    .join(" ");
}
