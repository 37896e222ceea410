// The signals' tracks on a waterfall: their lines and names, and which of them is under the pointer.

/** @import {Line} from "./plot.js" */
/** @import uPlot from "./uPlot.esm.js" */

import { color } from "./dom.js";
import { drawLine, FONT_FAMILY } from "./plot.js";

/** @typedef {{channel: string, label: string, line: Line}} Track */
/** @typedef {{left: number, right: number, y: number}} Place */

const REACH_PIXELS = 10;
const LABEL_PIXELS = 11;
const LABEL_CHARACTERS = 40;
/** A track is a translucent band, through which its carrier still shows. */
const BAND_PIXELS = 7;

/**
 * @param {uPlot} plot
 * @param {Track[]} tracks
 * @param {?string} pointedAt a channel
 */
export function paintTracks(plot, tracks, pointedAt) {
  for (const { channel, line } of tracks) {
    plot.ctx.globalAlpha = channel === pointedAt ? 0.7 : 0.4;
    drawLine(plot, { ...line, width: BAND_PIXELS });
  }
  plot.ctx.globalAlpha = 1;
  /** @type {Place[]} */
  const taken = [];
  for (const track of tracks.toSorted((a, b) => Number(b.channel === pointedAt) - Number(a.channel === pointedAt))) {
    paintLabel(plot, track, taken);
  }
}

/**
 * Writes a name over or under the last point in view, unless other names take both places.
 *
 * @param {uPlot} plot
 * @param {Track} track
 * @param {Place[]} taken
 */
function paintLabel(plot, { label, line }, taken) {
  const { ctx, bbox } = plot;
  const size = LABEL_PIXELS * devicePixelRatio;
  const points = pointsOf(plot, line, true);
  const end = points.findLast(
    (at) =>
      at && at.x >= bbox.left && at.x <= bbox.left + bbox.width && at.y >= bbox.top && at.y <= bbox.top + bbox.height,
  );
  if (!end) {
    return;
  }
  const text = label.length > LABEL_CHARACTERS ? `${label.slice(0, LABEL_CHARACTERS)}…` : label;
  ctx.font = `600 ${size}px ${FONT_FAMILY}`;
  const { width } = ctx.measureText(text);
  const left = Math.max(bbox.left + size / 3, end.x - width - size / 3);
  const [over, under] = [end.y - size, end.y + 1.1 * size];
  // A track that falls would run through a name that stands over its end.
  const falls = (points.find((at) => at && at.x >= left)?.y ?? end.y) < end.y - devicePixelRatio;
  const place = (falls ? [under, over] : [over, under])
    .map((y) => ({ left, right: left + width, y }))
    .filter(({ y }) => y - size / 2 >= bbox.top && y + size / 2 <= bbox.top + bbox.height)
    .find((at) =>
      taken.every((other) => other.right < at.left || other.left > at.right || Math.abs(other.y - at.y) > 1.1 * size),
    );
  if (place) {
    taken.push(place);
    Object.assign(ctx, { textAlign: "left", textBaseline: "middle", lineJoin: "round", lineWidth: size / 3 });
    Object.assign(ctx, { strokeStyle: color("level-0"), fillStyle: line.color });
    ctx.strokeText(text, place.left, place.y);
    ctx.fillText(text, place.left, place.y);
  }
}

/**
 * The track that passes nearest to a point of the plot, if one is within reach.
 *
 * @param {uPlot} plot
 * @param {Track[]} tracks
 * @param {{x: number, y: number}} pointer in CSS pixels
 * @returns {?Track}
 */
export function trackNear(plot, tracks, pointer) {
  let nearest = null;
  let least = REACH_PIXELS;
  for (const track of tracks) {
    const points = pointsOf(plot, track.line, false);
    for (const [i, point] of points.entries()) {
      const distance = point ? distanceToSegment(pointer, points[i - 1] ?? point, point) : least;
      if (distance < least) {
        [nearest, least] = [track, distance];
      }
    }
  }
  return nearest;
}

/**
 * @param {uPlot} plot
 * @param {Line} line
 * @param {boolean} onCanvas in the canvas's pixels, not those of CSS
 */
function pointsOf(plot, { seconds, values }, onCanvas) {
  return values.map((value, i) =>
    value === null ? null : { x: plot.valToPos(seconds[i], "x", onCanvas), y: plot.valToPos(value, "y", onCanvas) },
  );
}

/**
 * @param {{x: number, y: number}} point
 * @param {{x: number, y: number}} from
 * @param {{x: number, y: number}} to
 */
function distanceToSegment({ x, y }, from, to) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const along = Math.max(0, Math.min(1, ((x - from.x) * dx + (y - from.y) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(from.x + along * dx - x, from.y + along * dy - y);
}
