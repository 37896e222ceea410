// Turns a channel's estimates and windows into what its two plots draw.

/** @import {Estimator, Trace} from "./api.js" */
/** @import {Line, Scene} from "./plot.js" */
/** @import {Range} from "./view.js" */

import { AFTER_GAP, UNSETTLED } from "./api.js";
import { decimalsFor, grouped, hertz } from "./format.js";
import { secondsOf } from "./plot.js";

/** @typedef {Estimator & {color: string}} Colored */

const LEAST_SPREAD_HZ = 1e-6;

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
 * @param {Colored[]} estimators
 * @param {Range} range
 * @returns {Scene}
 */
export function trackScene(estimators, range) {
  const [low, high] = limitsOf(estimators.flatMap(({ trace }) => extremesOf(trace, range) ?? [])) ??
    limitsOf(estimators.flatMap(({ trace }) => trace.offsetsHz)) ?? [-1, 1];
  const margin = Math.max(0.06 * (high - low), LEAST_SPREAD_HZ, 1e-12 * Math.abs(high));
  // The noisiest goes at the back, where it hides nobody.
  const backToFront = estimators.toSorted((a, b) => roughness(b.trace) - roughness(a.trace));
  return {
    range,
    limits: [low - margin, high + margin],
    label: (hz, step) => grouped(hz, decimalsFor(step)),
    lines: backToFront.flatMap((estimator) => [traceLine(estimator, true), traceLine(estimator, false)]),
  };
}

/**
 * @param {Colored[]} estimators
 * @param {Range} range
 * @param {"rmseHz" | "stdDevHz"} figure
 * @returns {Scene}
 */
export function errorScene(estimators, range, figure) {
  const lines = estimators.flatMap((estimator) => [
    windowLine(estimator, range, "expectedRmseHz"),
    windowLine(estimator, range, figure),
  ]);
  const [, high] = limitsOf(lines.flatMap((line) => line.values.filter((value) => value !== null))) ?? [0, 1];
  return { range, limits: [0, 1.1 * Math.max(high, LEAST_SPREAD_HZ)], label: hertz, lines };
}

/**
 * @param {number[]} values
 * @returns {?[number, number]}
 */
function limitsOf(values) {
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
 * @param {Colored} estimator
 * @param {boolean} unsettled
 * @returns {Line}
 */
function traceLine({ color, trace: { seconds, offsetsHz, flags } }, unsettled) {
  /** @type {Line} */
  const line = { color, seconds: [], values: [], marks: [], width: 1.25, dashed: unsettled };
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
 * @param {Colored} estimator
 * @param {Range} range
 * @param {"rmseHz" | "stdDevHz" | "expectedRmseHz"} figure
 * @returns {Line}
 */
function windowLine({ color, windows }, range, figure) {
  const dashed = figure === "expectedRmseHz";
  /** @type {Line} */
  const line = { color, seconds: [], values: [], marks: [], width: dashed ? 1 : 1.75, dashed };
  windows.forEach((bar, i) => {
    if (bar.fromSeconds !== windows[i - 1]?.toSeconds) {
      extend(line, bar.fromSeconds, null);
    }
    extend(line, Math.max(0, bar.fromSeconds), bar[figure]);
    extend(line, Math.min(secondsOf(range), bar.toSeconds), bar[figure]);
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
