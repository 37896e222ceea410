// The table under a channel's plots: their legend, and the same figures for those who cannot see them.

/** @import {Trace} from "./api.js" */
/** @import {Colored} from "./scenes.js" */
/** @import {Range} from "./view.js" */

import { AFTER_GAP, UNSETTLED } from "./api.js";
import { byId, element, keyedList, setText } from "./dom.js";
import { ABSENT, decimalsFor, grouped, hertz, utc } from "./format.js";
import { instantAt, secondsOf } from "./plot.js";
import { extremesOf } from "./scenes.js";
import { changeView, currentView } from "./view.js";

/** @typedef {{estimator: Colored, reading: string, lowest: string, highest: string}} Entry */

/** A track that varies by less needs more digits than a millihertz. */
const NARROW_HZ = 0.1;

const showEntries = keyedList(byId("estimators"), (/** @type {Entry} */ entry) => entry.estimator.name, createRow);

/**
 * @param {Colored[]} estimators
 * @param {Range} range
 * @param {number} centerHz
 * @param {?number} pointerSeconds where the pointer is on a plot
 */
export function showLegend(estimators, range, centerHz, pointerSeconds) {
  const span = secondsOf(range);
  const time = pointerSeconds === null ? null : utc(instantAt(range, pointerSeconds), decimalsFor(span / 1000)).time;
  setText(byId("reading-title"), time === null ? "Last shown (Hz)" : `At ${time} (Hz)`);
  const narrow = estimators.some(({ trace }) => {
    const [low, high] = extremesOf(trace, range) ?? [0, 0];
    return low < high && high - low < NARROW_HZ;
  });
  const absolute = (/** @type {number} */ offsetHz) => grouped(centerHz + offsetHz, narrow ? 5 : 3);
  showEntries(
    estimators.map((estimator) => {
      const { trace } = estimator;
      const extremes = extremesOf(trace, range);
      const index =
        pointerSeconds === null
          ? trace.seconds.findLastIndex((at) => at <= span)
          : nearest(trace, pointerSeconds, span);
      const mark = trace.flags[index] & UNSETTLED ? "unsettled  " : "";
      const [lowest, highest] = extremes?.map(absolute) ?? [ABSENT, ABSENT];
      const inView = index >= 0 && trace.seconds[index] >= 0;
      return { estimator, reading: inView ? mark + absolute(trace.offsetsHz[index]) : ABSENT, lowest, highest };
    }),
  );
}

/**
 * The index of the estimate nearest to an instant; −1 well inside a gap.
 *
 * @param {Trace} trace
 * @param {number} at
 * @param {number} span the plot's width in seconds
 */
function nearest({ seconds, flags }, at, span) {
  const before = seconds.findLastIndex((instant) => instant <= at);
  const after = before + 1;
  const index = before < 0 || seconds[after] - at < at - seconds[before] ? after : before;
  const onLine = before >= 0 && after < seconds.length && !(flags[after] & AFTER_GAP);
  return onLine || Math.abs(seconds[index] - at) < span / 200 ? index : -1;
}

/** @param {Entry} first */
function createRow({ estimator: { name } }) {
  const box = element("input", { type: "checkbox" });
  box.addEventListener("change", () => {
    const others = currentView().hide.filter((hidden) => hidden !== name);
    changeView({ hide: box.checked ? others : [...others, name] }, { replace: true });
  });
  const label = element("label", {}, box, element("span", { className: "name", textContent: name, title: name }));
  const cells = ["", "wide", "wide", "", "", ""].map((className) => element("td", { className }));

  /** @param {Entry} entry */
  function update({ estimator: { color, figures }, reading, lowest, highest }) {
    box.checked = !currentView().hide.includes(name);
    box.style.accentColor = color;
    const texts = [
      reading,
      lowest,
      highest,
      ...[figures.rmseHz, figures.expectedRmseHz, figures.blindRmseHz].map(hertz),
    ];
    for (const [i, text] of texts.entries()) {
      setText(cells[i], text);
    }
  }
  return { node: element("tr", {}, element("th", { scope: "row" }, label), ...cells), update };
}
