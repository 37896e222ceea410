// Turns a channel's estimates and windows into what its plots draw.

/** @import {Estimator, Trace} from "./api.js" */
/** @import {Line, Scene} from "./plot.js" */
/** @import {Range} from "./view.js" */

import { AFTER_GAP, UNSETTLED } from "./api.js";
import { decimalsFor, grouped, hertz } from "./format.js";
import { secondsOf } from "./plot.js";

/** @typedef {Estimator & {color: string}} Colored */

const LEAST_SPREAD_HZ = 1e-6;
const DASHED = [4, 3];
const DOTTED = [1.5, 2.5];

/**
 * The lowest and highest offset within a range: of the settled estimates where there are any, since an unsettled one
 * can be far off.
 *
 * @param {Trace} trace
 * @param {Range} range
 * @returns {?[number, number]}
 */
export function extremesOf({ seconds, offsetsHz, flags }, range) {
  const span = secondsOf(range);
  const inside = [...seconds.keys()].filter((i) => seconds[i] >= 0 && seconds[i] <= span);
  const settled = inside.filter((i) => !(flags[i] & UNSETTLED));
  return limitsOf((settled.length > 0 ? settled : inside).map((i) => offsetsHz[i]));
}

/**
 * The ends of an axis that has room for some traces.
 *
 * @param {Trace[]} traces
 * @param {Range} range
 * @returns {[number, number]}
 */
export function offsetLimits(traces, range) {
  const [low, high] = limitsOf(traces.flatMap((trace) => extremesOf(trace, range) ?? [])) ??
    limitsOf(traces.flatMap((trace) => trace.offsetsHz)) ?? [-1, 1];
  const margin = Math.max(0.06 * (high - low), LEAST_SPREAD_HZ, 1e-12 * Math.abs(high));
  return [low - margin, high + margin];
}

/**
 * @param {Colored[]} estimators
 * @param {Range} range
 * @returns {Scene}
 */
export function trackScene(estimators, range) {
  const traces = estimators.map(({ trace }) => trace);
  // The noisiest goes at the back, where it hides nobody.
  const backToFront = estimators.toSorted((a, b) => roughness(b.trace) - roughness(a.trace));
  return {
    range,
    limits: offsetLimits(traces, range),
    label: (hz, step) => grouped(hz, decimalsFor(step)),
    lines: backToFront.flatMap((estimator) => [traceLine(estimator, true), traceLine(estimator, false)]),
  };
}

/**
 * @param {Colored[]} estimators
 * @param {Range} range
 * @param {?("rmseHz" | "stdDevHz")} figure what is drawn solid; null for the blind RMSE, which else is dotted
 * @returns {Scene}
 */
export function errorScene(estimators, range, figure) {
  const lines = estimators.flatMap(({ color, windows, readings }) => [
    levelLine(windows, (bar) => bar.expectedRmseHz, range, { color, width: 1, dash: DASHED }),
    levelLine(readings.shown, (reading) => reading.blindRmseHz, range, {
      color,
      width: 1.75,
      dash: figure ? DOTTED : [],
    }),
    ...(figure ? [levelLine(windows, (bar) => bar[figure], range, { color, width: 1.75, dash: [] })] : []),
  ]);
  const [, high] = limitsOf(lines.flatMap((line) => line.values.filter((value) => value !== null))) ?? [0, 1];
  return { range, limits: [0, 1.1 * Math.max(high, LEAST_SPREAD_HZ)], label: hertz, lines };
}

/**
 * @param {number[]} values
 * @returns {?[number, number]}
 */
export function limitsOf(values) {
  return values.length === 0
    ? null
    : [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
}

/** @param {Trace} trace */
function roughness({ offsetsHz }) {
  const steps = offsetsHz.slice(1).map((hz, i) => Math.abs(hz - offsetsHz[i]));
  return steps.sort((a, b) => a - b)[steps.length >> 1] ?? 0;
}

/**
 * The settled or the unsettled part of a trace. The latter reaches to the first settled estimate after it.
 *
 * @param {{color: string, trace: Trace}} estimator
 * @param {boolean} unsettled
 * @returns {Line}
 */
export function traceLine({ color, trace: { seconds, offsetsHz, flags } }, unsettled) {
  /** @type {Line} */
  const line = { color, seconds: [], values: [], marks: [], width: 1.25, dash: unsettled ? DASHED : [] };
  flags.forEach((flag, i) => {
    const own = Boolean(flag & UNSETTLED) === unsettled;
    const followsUnsettled = i > 0 && Boolean(flags[i - 1] & UNSETTLED) && !(flag & AFTER_GAP);
    const drawn = own || (unsettled && followsUnsettled);
    if (!drawn || flag & AFTER_GAP) {
      extend(line, seconds[i], null);
    }
    if (drawn) {
      extend(line, seconds[i], offsetsHz[i]);
    }
    if (flag & UNSETTLED && unsettled) {
      line.marks.push(seconds[i]);
    }
  });
  return line;
}

/**
 * A level for each window.
 *
 * @template {{fromSeconds: number, toSeconds: number}} Bar
 * @param {Bar[]} bars
 * @param {(bar: Bar) => ?number} levelOf
 * @param {Range} range
 * @param {Pick<Line, "color" | "width" | "dash">} style
 * @returns {Line}
 */
export function levelLine(bars, levelOf, range, style) {
  /** @type {Line} */
  const line = { ...style, seconds: [], values: [], marks: [] };
  bars.forEach((bar, i) => {
    if (bar.fromSeconds !== bars[i - 1]?.toSeconds) {
      extend(line, bar.fromSeconds, null);
    }
    extend(line, Math.max(0, bar.fromSeconds), levelOf(bar));
    extend(line, Math.min(secondsOf(range), bar.toSeconds), levelOf(bar));
  });
  return line;
}

/**
 * @param {Line} line
 * @param {number} seconds
 * @param {?number} value
 */
function extend(line, seconds, value) {
  line.seconds.push(seconds);
  line.values.push(value);
}
