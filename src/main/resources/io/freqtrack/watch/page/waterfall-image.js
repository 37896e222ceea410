// Paints a waterfall's levels, from the noise floor in the first of the theme's colours to the strongest in the last.

/** @import {Waterfall} from "./api.js" */
/** @import uPlot from "./uPlot.esm.js" */

import { color } from "./dom.js";

/** So that noise alone is not stretched over all the colours. */
const LEAST_SPAN_DB = 20;
/** Under 1, it gives faint carriers more of the colours than strong ones. */
const GAMMA = 0.6;
const CODES = 256;

export class WaterfallImage {
  #waterfall;
  #columns;
  #canvas;

  /** @param {Waterfall} waterfall with at least one column */
  constructor(waterfall) {
    this.#waterfall = waterfall;
    this.#columns = waterfall.columns.map(({ codes }) => Uint8Array.from(atob(codes), (text) => text.charCodeAt(0)));
    const floor = medianCode(this.#columns);
    const top = Math.max(CODES - 1, floor + LEAST_SPAN_DB / waterfall.stepDb);
    this.floorDb = this.#decibels(floor);
    this.topDb = this.#decibels(top);
    this.#canvas = rendered(this.#columns, palette(floor, top));
  }

  /**
   * @param {uPlot} plot
   * @param {number} centerHz what the plot's frequencies count from
   */
  paint(plot, centerHz) {
    const { lowHz, highHz, columns } = this.#waterfall;
    const [top, bottom] = [highHz, lowHz].map((hz) => Math.round(plot.valToPos(hz - centerHz, "y", true)));
    plot.ctx.imageSmoothingEnabled = false;
    columns.forEach(({ fromSeconds, toSeconds }, i) => {
      const [left, right] = [fromSeconds, toSeconds].map((at) =>
        Math.round(Math.max(0, Math.min(plot.ctx.canvas.width, plot.valToPos(at, "x", true)))),
      );
      plot.ctx.drawImage(
        this.#canvas,
        i,
        0,
        1,
        this.#canvas.height,
        left,
        top,
        Math.max(1, right - left),
        bottom - top,
      );
    });
  }

  /**
   * @param {number} seconds
   * @param {number} hz absolute
   * @returns {?number} in dB of full scale
   */
  levelAt(seconds, hz) {
    const { lowHz, highHz, columns } = this.#waterfall;
    const codes = this.#columns[columns.findLastIndex((at) => at.fromSeconds <= seconds && seconds <= at.toSeconds)];
    const code = codes?.[Math.floor(((hz - lowHz) / (highHz - lowHz)) * codes.length)];
    return code ? this.#decibels(code) : null;
  }

  /** @param {number} code */
  #decibels(code) {
    return this.#waterfall.zeroDb + this.#waterfall.stepDb * code;
  }
}

/** @param {Uint8Array[]} columns */
function medianCode(columns) {
  const counts = new Uint32Array(CODES);
  for (const codes of columns) {
    for (const code of codes) {
      counts[code]++;
    }
  }
  counts[0] = 0;
  let left = counts.reduce((sum, count) => sum + count) / 2;
  return counts.findIndex((count) => {
    left -= count;
    return left <= 0;
  });
}

/**
 * A pixel for each code, transparent for 0.
 *
 * @param {number} floor
 * @param {number} top
 */
function palette(floor, top) {
  const strip = contextOf(new OffscreenCanvas(CODES, 1));
  const gradient = strip.createLinearGradient(0, 0, CODES, 0);
  for (const stop of [0, 1, 2]) {
    gradient.addColorStop(stop / 2, color(`level-${stop}`));
  }
  strip.fillStyle = gradient;
  strip.fillRect(0, 0, CODES, 1);
  const shades = new Uint32Array(strip.getImageData(0, 0, CODES, 1).data.buffer);
  return shades.map((_, code) =>
    code === 0 ? 0 : shades[Math.round((CODES - 1) * Math.max(0, (code - floor) / (top - floor)) ** GAMMA)],
  );
}

/**
 * @param {Uint8Array[]} columns
 * @param {Uint32Array} pixelOfCode
 */
function rendered(columns, pixelOfCode) {
  const image = new ImageData(columns.length, columns[0].length);
  const pixels = new Uint32Array(image.data.buffer);
  columns.forEach((codes, x) => {
    codes.forEach((code, cell) => {
      pixels[(image.height - 1 - cell) * image.width + x] = pixelOfCode[code];
    });
  });
  const canvas = new OffscreenCanvas(image.width, image.height);
  contextOf(canvas).putImageData(image, 0, 0);
  return canvas;
}

/** @param {OffscreenCanvas} canvas */
function contextOf(canvas) {
  return /** @type {OffscreenCanvasRenderingContext2D} */ (canvas.getContext("2d"));
}
