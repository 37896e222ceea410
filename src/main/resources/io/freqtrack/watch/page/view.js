// What the page shows. It lives in the URL alone, so that any view can be bookmarked, shared and gone back to.

/**
 * Nanoseconds since the Unix epoch, which need more bits than a number has.
 * @typedef {{from: bigint, to: bigint}} Range
 */

/**
 * @typedef {object} View
 * @property {?string} channel the open one
 * @property {?Range} range what a paused chart shows; null while it is live
 * @property {?number} last how many seconds a live chart shows; null leaves that to the server
 * @property {?{lowHz: number, highHz: number}} zoom the absolute frequencies that the waterfall shows; null for all
 * @property {boolean} tracks whether the signals' tracks are drawn on it
 * @property {string[]} hide the estimators that are not drawn
 * @property {string} search
 * @property {string} sort
 * @property {boolean} descending
 * @property {number} page
 */

const COLUMNS = ["name", "frequency", "rmse", "expected", "blind", "snr", "cn0", "missing", "seen"];
const LAST_NANOS = 9_000_000_000_000_000_000n;
const MOST_HZ = 1e16;
const CHANGE = "viewchange";

/** @returns {View} with defaults in place of whatever cannot be read */
export function currentView() {
  const query = new URLSearchParams(location.search);
  const [from, to] = [query.get("from"), query.get("to")].map((text) =>
    text !== null && /^-?\d{1,19}$/.test(text) ? clamped(BigInt(text)) : null,
  );
  const last = Number(query.get("last"));
  const [lowHz, highHz] = ["low", "high"].map((name) => Number(query.get(name) || Number.NaN));
  const page = query.get("page") ?? "";
  return {
    channel: query.get("channel"),
    range: from !== null && to !== null && from < to ? { from, to } : null,
    last: last > 0 ? last : null,
    zoom: -MOST_HZ <= lowHz && lowHz < highHz && highHz <= MOST_HZ ? { lowHz, highHz } : null,
    tracks: query.get("tracks") !== "off",
    hide: query.getAll("hide"),
    search: query.get("search") ?? "",
    sort: COLUMNS.find((column) => column === query.get("sort")) ?? "name",
    descending: query.get("order") === "desc",
    page: /^[1-9]\d{0,5}$/.test(page) ? Number(page) : 1,
  };
}

/** @param {Partial<View>} changes */
export function urlWith(changes) {
  const view = { ...currentView(), ...changes };
  const entries = [
    ["channel", view.channel],
    ["from", view.range && clamped(view.range.from)],
    ["to", view.range && clamped(view.range.to)],
    ["last", view.last],
    ["low", view.zoom?.lowHz ?? null],
    ["high", view.zoom?.highHz ?? null],
    ["tracks", view.tracks ? null : "off"],
    ...view.hide.map((name) => ["hide", name]),
    ["search", view.search || null],
    ["sort", view.sort === "name" ? null : view.sort],
    ["order", view.descending ? "desc" : null],
    ["page", view.page > 1 ? view.page : null],
  ];
  const query = new URLSearchParams(entries.filter(([, value]) => value !== null).map((entry) => entry.map(String)));
  return query.size ? `?${query}` : location.pathname;
}

/**
 * @param {Partial<View>} changes
 * @param {{replace?: boolean}} [options] replace leaves no entry in the browser's history
 */
export function changeView(changes, { replace = false } = {}) {
  history[replace ? "replaceState" : "pushState"](null, "", urlWith(changes));
  dispatchEvent(new Event(CHANGE));
}

/** @param {() => void} listener */
export function onViewChange(listener) {
  addEventListener(CHANGE, listener);
  addEventListener("popstate", listener);
}

/**
 * @param {?string} channel
 * @returns {Partial<View>} the changes that open a channel, or close it
 */
export function opening(channel) {
  return { channel, range: null, zoom: null, hide: [] };
}

/** @param {bigint} nanos */
function clamped(nanos) {
  return nanos > LAST_NANOS ? LAST_NANOS : nanos < -LAST_NANOS ? -LAST_NANOS : nanos;
}
