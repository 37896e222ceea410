// What a frequency counter shows for the open signal: one reading in figures, and C/N₀ over time.

/** @import {Chart, Reading} from "./api.js" */
/** @import {Scene} from "./plot.js" */
/** @import {Range} from "./view.js" */

import { byId, color, setText } from "./dom.js";
import { ABSENT, decibels, decimalsFor, grouped, hertz, utc } from "./format.js";
import { instantAt } from "./plot.js";
import { levelLine, limitsOf } from "./scenes.js";

const LEAST_SPAN_DB = 2;
/** A number resolves no more than that at 10 GHz. */
const MOST_DECIMALS = 6;

/**
 * All estimators have the same readings, but for their blind RMSE.
 *
 * @param {Chart} chart
 */
export function readingsOf({ estimators }) {
  return estimators.map(({ readings }) => readings.shown).reduce((a, b) => (b.length > a.length ? b : a), []);
}

/**
 * @param {Reading[]} readings
 * @param {Range} range
 * @returns {Scene}
 */
export function strengthScene(readings, range) {
  const [low, high] = limitsOf(readings.flatMap(({ cn0DbHz }) => cn0DbHz ?? [])) ?? [0, 0];
  const margin = Math.max(0.1 * (high - low), (LEAST_SPAN_DB - (high - low)) / 2);
  return {
    range,
    limits: [low - margin, high + margin],
    label: (db, step) => grouped(db, decimalsFor(step)),
    lines: [
      levelLine(readings, (reading) => reading.cn0DbHz, range, { color: color("accent"), width: 1.75, dash: [] }),
    ],
  };
}

/**
 * Shows the reading under the pointer, or else the last in view.
 *
 * @param {Reading[]} readings
 * @param {Range} range
 * @param {?number} pointerSeconds
 */
export function showReading(readings, range, pointerSeconds) {
  const reading = readings.findLast(({ fromSeconds }) => pointerSeconds === null || fromSeconds <= pointerSeconds);
  const [from, to] = reading
    ? [reading.fromSeconds, reading.toSeconds].map(
        // The allowance keeps a whole second from being cut to the one before.
        (at) => utc(instantAt(range, at + 1e-5), decimalsFor(reading.toSeconds - reading.fromSeconds + 1e-5)).time,
      )
    : [];
  const errorHz = reading?.fitErrorHz ?? null;
  const decimals = errorHz ? Math.min(MOST_DECIMALS, decimalsFor(errorHz / 10)) : 3;
  const absolute = (/** @type {?number} */ hz) => (hz === null ? ABSENT : `${grouped(hz, decimals)} Hz`);
  const drift = reading?.driftHzPerSecond ?? null;
  const texts = {
    "counter-title": reading ? `Reading from ${from} to ${to}` : "No reading here",
    counter: absolute(reading?.counterHz ?? null),
    fit: absolute(reading?.fitHz ?? null),
    "fit-error": hertz(errorHz),
    drift: drift === null ? ABSENT : `${hertz(drift)}/s`,
    level: decibels(reading?.levelDb ?? null, "dBFS"),
    cn0: decibels(reading?.cn0DbHz ?? null, "dB-Hz"),
    bandwidth: hertz(reading?.bandwidthHz ?? null),
  };
  for (const [id, text] of Object.entries(texts)) {
    setText(byId(id), text);
  }
}
