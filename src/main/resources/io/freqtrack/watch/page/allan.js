// The Allan deviation of the readings that are held, on the usual log-log axes, with its confidence bounds.

/** @import {Deviation, Stability} from "./api.js" */

import { byId, color, setText } from "./dom.js";
import { counted, grouped, hertz } from "./format.js";
import { axisLook } from "./plot.js";
import uPlot from "./uPlot.esm.js";

const container = byId("allan-chart");
/** @type {Deviation[]} */
let octaves = [];
/** @type {?uPlot} */
let plot = null;

new ResizeObserver(() => plot?.setSize(size())).observe(container);

/** @param {Stability} stability */
export function showAllanDeviation({ readings, breaks, referenceHz, bandwidthHz, octaves: all }) {
  // A log axis has no place for the 0 of a signal without noise.
  octaves = all.filter(({ adevLow }) => adevLow > 0);
  container.hidden = octaves.length === 0;
  container.ariaLabel = octaves.map((at) => `${at.adev.toExponential(2)} at ${at.tauSeconds} s`).join(", ");
  const basis = `${counted(readings, "reading")}${breaks > 0 ? ` with ${counted(breaks, "break")}` : ""}`;
  setText(
    byId("allan-note"),
    all.length === 0
      ? "It takes three counter readings in a row, of a frequency that is not 0."
      : octaves.length === 0
        ? `It is 0 over ${basis}.`
        : `Overlapping, of ${basis}, as a fraction of ${grouped(referenceHz)} Hz, in a bandwidth of ${hertz(bandwidthHz)}. The bars are the 68% confidence bounds.`,
  );
  if (octaves.length > 0) {
    /** @type {uPlot.AlignedData} */
    const data = [octaves.map((at) => at.tauSeconds), octaves.map((at) => at.adev)];
    plot ??= new uPlot(options(), data, container);
    plot.setData(data);
  }
}

function size() {
  return { width: container.clientWidth, height: container.clientHeight };
}

/**
 * The whole decades around some values, which leave a little room beside them.
 *
 * @param {number[]} values
 * @returns {[number, number]}
 */
function decades(values) {
  const [low, high] = [Math.min(...values), Math.max(...values)].map(Math.log10);
  return [10 ** Math.floor(low), 10 ** Math.floor(high + 1)];
}

/**
 * @param {(value: number) => string} label
 * @returns {uPlot.Axis} with a line at each digit, and a label at each decade
 */
function logAxis(label) {
  const isDecade = (/** @type {number} */ value) => Math.abs(Math.log10(value) - Math.round(Math.log10(value))) < 1e-6;
  return {
    ...axisLook(),
    splits: (_plot, _axis, low, high) => {
      const [first, last] = [low, high].map((value) => Math.round(Math.log10(value)));
      const digits = last - first > 4 ? [1] : [1, 2, 3, 4, 5, 6, 7, 8, 9];
      const powers = Array.from({ length: last - first }, (_, i) => first + i);
      return [...powers.flatMap((power) => digits.map((digit) => digit * 10 ** power)), high];
    },
    filter: (_plot, ticks) => ticks,
    values: (_plot, ticks) => ticks.map((value) => (isDecade(value) ? label(value) : "")),
  };
}

/** @returns {uPlot.Options} */
function options() {
  return {
    ...size(),
    padding: [10, 24, 0, 0],
    legend: { show: false },
    cursor: { show: false },
    scales: {
      x: { time: false, distr: 3, range: () => decades(octaves.map((at) => at.tauSeconds)) },
      y: { distr: 3, range: () => decades(octaves.flatMap((at) => [at.adevLow, at.adevHigh])) },
    },
    axes: [
      { ...logAxis((seconds) => `${Number(seconds.toPrecision(1))} s`), size: 24 },
      { ...logAxis((fraction) => fraction.toExponential(0).replace("-", "−")), size: 56 },
    ],
    series: [
      {},
      { stroke: () => color("accent"), width: 1.5, points: { show: true, size: 6, fill: () => color("accent") } },
    ],
    hooks: { draw: [drawBounds] },
  };
}

/** @param {uPlot} drawn */
function drawBounds(drawn) {
  const bars = new Path2D();
  const cap = 3 * devicePixelRatio;
  for (const { tauSeconds, adevLow, adevHigh } of octaves) {
    const x = drawn.valToPos(tauSeconds, "x", true);
    const [bottom, top] = [adevLow, adevHigh].map((value) => drawn.valToPos(value, "y", true));
    bars.addPath(new Path2D(`M${x - cap} ${top}h${2 * cap}M${x} ${top}V${bottom}m${-cap} 0h${2 * cap}`));
  }
  drawn.ctx.save();
  Object.assign(drawn.ctx, { strokeStyle: color("accent"), lineWidth: devicePixelRatio });
  drawn.ctx.stroke(bars);
  drawn.ctx.restore();
}
