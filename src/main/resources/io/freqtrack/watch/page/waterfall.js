// An input's waterfall, with its signals' tracks on it. A click on a track opens that signal.

/** @import {Band, Chart} from "./api.js" */
/** @import {Scene} from "./plot.js" */
/** @import {Range} from "./view.js" */
/** @import {Track} from "./waterfall-tracks.js" */
/** @import uPlot from "./uPlot.esm.js" */

import { openChannel } from "./channel-link.js";
import { byId, seriesColor, setText } from "./dom.js";
import { counted, decimalsFor, frequencyTitle, grouped, utc } from "./format.js";
import { instantAt, Plot, secondsOf } from "./plot.js";
import { offsetLimits, traceLine } from "./scenes.js";
import { changeView, currentView } from "./view.js";
import { WaterfallImage } from "./waterfall-image.js";
import { paintTracks, trackNear } from "./waterfall-tracks.js";

/** @type {?{image: ?WaterfallImage, tracks: Track[], range: Range, centerHz: number, limits: [number, number]}} */
let shown = null;
/** @type {?string} */
let pointedAt = null;
/**
 * A signal keeps its colour while it is in view, and the next to come gets the next colour.
 * @type {Map<string, number>}
 */
let colorNumbers = new Map();
let colorsGiven = 0;

const container = byId("waterfall-chart");
const tracksBox = /** @type {HTMLInputElement} */ (byId("show-tracks"));

tracksBox.addEventListener("change", () => changeView({ tracks: tracksBox.checked }, { replace: true }));
byId("whole-band").addEventListener("click", () => changeView({ zoom: null }));

/** @param {(range: Range) => Range} widened makes a range that was dragged long enough to show */
export function waterfallPlot(widened) {
  const plot = new Plot(container, {
    zoom: (range, offsetsHz) => {
      const [lowHz, highHz] = offsetsHz?.map((hz) => hz + (shown?.centerHz ?? 0)) ?? [0, 0];
      changeView({ ...(range && { range: widened(range) }), ...(lowHz < highHz && { zoom: { lowHz, highHz } }) });
    },
    vertical: true,
    point: (_seconds, drawn) => point(drawn) && plot.repaint(),
    click: (drawn) => {
      point(drawn);
      if (pointedAt !== null && pointedAt !== currentView().channel) {
        openChannel(pointedAt);
      }
    },
    reset: () => changeView({ range: null, zoom: null }),
  });
  return plot;
}

/**
 * Fills in what stands around the waterfall, and gives its picture.
 *
 * @param {Chart} chart
 * @param {Band} band
 * @param {Range} range
 * @returns {Scene}
 */
export function waterfallScene({ centerHz }, { waterfall, signals }, range) {
  const view = currentView();
  const image = waterfall?.columns.length ? new WaterfallImage(waterfall) : null;
  const edges = view.zoom ?? waterfall;
  const traces = signals.map(({ trace }) => trace);
  /** @type {[number, number]} */
  const limits = edges ? [edges.lowHz - centerHz, edges.highHz - centerHz] : offsetLimits(traces, range);
  colorNumbers = new Map(signals.map(({ channel }) => [channel, colorNumbers.get(channel) ?? colorsGiven++]));
  const tracks = (view.tracks ? signals : []).map(({ channel, trace }) => ({
    channel,
    label: channel.slice(`${view.channel}/`.length),
    line: traceLine({ trace, color: seriesColor(colorNumbers.get(channel) ?? 0) }, false),
  }));
  shown = { image, tracks, range, centerHz, limits };

  setText(byId("waterfall-title"), frequencyTitle(centerHz));
  tracksBox.checked = view.tracks;
  byId("whole-band").hidden = view.zoom === null;
  byId("level-key").hidden = image === null;
  setText(byId("floor-level"), grouped(image?.floorDb ?? null));
  setText(byId("top-level"), `${grouped(image?.topDb ?? null)} dBFS`);
  return {
    range,
    limits,
    label: (hz, step) => grouped(hz, decimalsFor(step)),
    lines: [],
    paint: (plot) => {
      image?.paint(plot, centerHz);
      paintTracks(plot, tracks, pointedAt);
    },
  };
}

/** @param {Band} band */
export function waterfallNotes({ waterfall, signals, signalsLeftOut }) {
  return [
    waterfall === null && "No spectra are held, so there is no waterfall: the job file's spectrum key asks for them.",
    waterfall?.spectraDropped && "Older spectra are no longer held.",
    signals.length > 0 && "Click on a track to open its signal.",
    "Drag up or down to zoom in on frequencies.",
    signalsLeftOut > 0 && `Too many to draw: ${counted(signalsLeftOut, "earlier signal")}.`,
  ];
}

/**
 * Says what is under the pointer.
 *
 * @param {?uPlot} plot null once the pointer has left
 * @returns {boolean} whether that is another track than before
 */
function point(plot) {
  const before = pointedAt;
  pointedAt = null;
  let text = "";
  if (plot && shown) {
    const { left: x = 0, top: y = 0 } = plot.cursor;
    const [seconds, hz] = [plot.posToVal(x, "x"), plot.posToVal(y, "y") + shown.centerHz];
    const track = trackNear(plot, shown.tracks, { x, y });
    const levelDb = shown.image?.levelAt(seconds, hz) ?? null;
    pointedAt = track?.channel ?? null;
    text = [
      utc(instantAt(shown.range, seconds), decimalsFor(secondsOf(shown.range) / 100)).time,
      `${grouped(hz, decimalsFor((shown.limits[1] - shown.limits[0]) / 400))} Hz`,
      levelDb !== null && `${grouped(levelDb, 1)} dBFS`,
      track?.label,
    ]
      .filter(Boolean)
      .join(" · ");
  }
  setText(byId("waterfall-pointer"), text);
  container.classList.toggle("on-track", pointedAt !== null);
  return pointedAt !== before;
}
