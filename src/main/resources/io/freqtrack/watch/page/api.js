// The server's two views. Views.java has the same shapes, and says what the fields mean.

/**
 * @typedef {{servers: string, connected: boolean, problem: ?string, missingTopics: string[], recordsBehind: number,
 *   unreadableRecords: number}} Source
 * @typedef {{frequencyHz: ?number, rmseHz: ?number, expectedRmseHz: ?number, snrDb: ?number,
 *   missingSamples: number, blindRmseHz: ?number, cn0DbHz: ?number}} Figures
 * @typedef {{name: string, estimator: string, estimators: number, figures: Figures, trendHz: number[],
 *   ageSeconds: number, input: ?string, ended: boolean}} Row
 * @typedef {{signals: number, ended: number}} Input
 * @typedef {{channels: number, matches: number, page: number, pages: number, rows: Row[], droppedChannels: number,
 *   refusedRecords: number, inputs: Record<string, Input>, alternating: {channels: number, names: string[]}}} Table
 * @typedef {{atMillis: number, channel: ?string, reason: string, message: string, origin: string}} DeadLetter
 * @typedef {{total: number, byReason: Record<string, number>, newest: DeadLetter[]}} DeadLetters
 * @typedef {{source: Source, table: Table, deadLetters: DeadLetters}} Overview
 * @typedef {{seconds: number[], offsetsHz: number[], flags: number[], moreHeld: boolean, heldThinned: boolean}} Trace
 * @typedef {{fromSeconds: number, toSeconds: number, rmseHz: ?number, expectedRmseHz: ?number, stdDevHz: ?number,
 *   partial: boolean}} WindowBar
 * @typedef {{fromSeconds: number, toSeconds: number, counterHz: ?number, fitHz: ?number, fitErrorHz: ?number,
 *   driftHzPerSecond: ?number, bandwidthHz: ?number, blindRmseHz: ?number, levelDb: ?number,
 *   cn0DbHz: ?number}} Reading
 * @typedef {{name: string, figures: Figures, trace: Trace, windows: WindowBar[], windowsDropped: boolean,
 *   rewinds: number, readings: {shown: Reading[], stride: number}}} Estimator
 * @typedef {{tauSeconds: number, terms: number, adev: number, adevLow: number, adevHigh: number}} Deviation
 * @typedef {{readings: number, breaks: number, referenceHz: number, bandwidthHz: ?number,
 *   octaves: Deviation[]}} Stability
 * @typedef {{lowHz: number, highHz: number, zeroDb: number, stepDb: number,
 *   columns: {fromSeconds: number, toSeconds: number, codes: string}[], spectraDropped: boolean}} Waterfall
 * @typedef {{waterfall: ?Waterfall, signals: {channel: string, trace: Trace}[], signalsLeftOut: number}} Band
 * @typedef {{fromNanos: string, toNanos: string, centerHz: number, estimators: Estimator[], input: ?string,
 *   stability: ?Stability, band: ?Band}} Chart
 */

/** @import {View} from "./view.js" */

export const AFTER_GAP = 1;
export const UNSETTLED = 2;

const TIMEOUT_MILLIS = 15_000;
const POLL_MILLIS = 1000;

/**
 * @param {View} view
 * @param {AbortSignal} signal
 * @returns {Promise<Overview>}
 */
export function fetchOverview({ search, sort, descending, page }, signal) {
  return get("overview", { search, sort, order: descending ? "desc" : "asc", page }, signal);
}

/**
 * @param {View} view
 * @param {{pixels: number, height: number}} size the width of the plots, and the height of the waterfall
 * @param {AbortSignal} signal
 * @returns {Promise<?Chart>} null where nothing is held of the channel
 */
export function fetchChart({ channel, range, last, zoom }, size, signal) {
  const frequencies = zoom && { low: zoom.lowHz, high: zoom.highHz };
  return get("chart", { channel, ...size, ...frequencies, ...(range ?? (last ? { last } : {})) }, signal);
}

/**
 * @param {string} name
 * @param {Record<string, unknown>} parameters
 * @param {AbortSignal} signal
 */
async function get(name, parameters, signal) {
  const query = new URLSearchParams(Object.entries(parameters).map(([key, value]) => [key, String(value)]));
  const response = await fetch(`api/${name}?${query}`, {
    signal: AbortSignal.any([signal, AbortSignal.timeout(TIMEOUT_MILLIS)]),
  });
  if (!response.ok) {
    throw new Error(`HTTP status ${response.status}`);
  }
  return response.json();
}

/**
 * Repeats a task, never two at a time, while the page is visible.
 *
 * @param {(signal: AbortSignal) => Promise<void>} task
 * @param {(error: unknown) => void} onFailure
 * @returns {() => void} gives up the run under way, and starts one now
 */
export function poller(task, onFailure) {
  let running = new AbortController();
  let timer = 0;
  async function run() {
    clearTimeout(timer);
    running.abort();
    running = new AbortController();
    const { signal } = running;
    try {
      await task(signal);
    } catch (error) {
      if (!signal.aborted) {
        onFailure(error);
      }
    }
    if (!signal.aborted && !document.hidden) {
      timer = setTimeout(run, POLL_MILLIS);
    }
  }
  document.addEventListener("visibilitychange", run);
  return run;
}
