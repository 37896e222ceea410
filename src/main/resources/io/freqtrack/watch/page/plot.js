// Lines over a stretch of time, on uPlot. Each line has its own instants, in seconds from the left edge.

/** @import {Range} from "./view.js" */

import { color } from "./dom.js";
import { decimalsFor, phase, utc } from "./format.js";
import uPlot from "./uPlot.esm.js";

/**
 * @typedef {object} Line
 * @property {string} color
 * @property {number[]} seconds
 * @property {number[]} marks instants that get a triangle on the top edge
 * @property {(number | null)[]} values null breaks the line
 * @property {number} width
 * @property {boolean} dashed
 */

/**
 * @typedef {object} Scene
 * @property {Range} range
 * @property {[number, number]} limits of the vertical axis
 * @property {(value: number, step: number) => string} label of a tick on it
 * @property {Line[]} lines
 */

const FONT = "12px system-ui, sans-serif";
const CHARACTER_PIXELS = 7.2;
const LEAST_DRAG_PIXELS = 6;
const DAY_SECONDS = 86_400;
const TICK_SECONDS = [
  ...[-9, -8, -7, -6, -5, -4, -3, -2, -1].flatMap((power) => [1, 2, 5].map((digit) => Number(`${digit}e${power}`))),
  ...[1, 2, 5, 10, 15, 30].flatMap((count) => [count, count * 60]).sort((a, b) => a - b),
  ...[1, 2, 3, 6, 12].map((hours) => hours * 3600),
  ...[1, 2, 7, 30, 90, 365, 1826, 7305, 36_525, 146_100].map((days) => days * DAY_SECONDS),
];

/** @param {Range} range */
export function secondsOf({ from, to }) {
  return Number(to - from) / 1e9;
}

/**
 * @param {Range} range
 * @param {number} seconds from its start
 */
export function instantAt(range, seconds) {
  return range.from + BigInt(Math.round(seconds * 1e9));
}

export class Plot {
  /** @type {?uPlot} */
  #plot = null;
  /** @type {Scene} */
  #scene = { range: { from: 0n, to: 1n }, limits: [0, 1], label: String, lines: [] };
  #container;
  #listeners;
  #axisPixels = 0;

  /**
   * @param {HTMLElement} container
   * @param {{zoom: (range: Range) => void, point: (seconds: ?number) => void, reset: () => void}} listeners
   */
  constructor(container, listeners) {
    this.#container = container;
    this.#listeners = listeners;
    container.addEventListener("dblclick", listeners.reset);
    new ResizeObserver(() => this.#plot?.setSize(this.#size())).observe(container);
  }

  /**
   * Draws scenes one above the other, with their time axes in line.
   *
   * @param {[Plot, Scene][]} stack
   */
  static draw(stack) {
    const characters = stack.flatMap(([, { limits, label }]) =>
      limits.map((value) => label(value, (limits[1] - limits[0]) / 10).length),
    );
    for (const [plot, scene] of stack) {
      plot.#axisPixels = 14 + CHARACTER_PIXELS * Math.max(5, ...characters);
      plot.#show(scene);
    }
  }

  /** @param {Scene} scene */
  #show(scene) {
    this.#scene = scene;
    // In uPlot's second mode each series has its own x values; the first entry is unused.
    const data = /** @type {uPlot.AlignedData} */ (
      /** @type {unknown} */ ([null, ...scene.lines.map((line) => [line.seconds, line.values])])
    );
    if (this.#plot?.series.length === data.length) {
      this.#plot.setData(data);
      // Time moves on while the scales stay as they were, which uPlot takes to mean that the labels do too.
      this.#plot.redraw(false, true);
    } else {
      this.#plot?.destroy();
      this.#plot = new uPlot(this.#options(), data, this.#container);
    }
  }

  #size() {
    return { width: this.#container.clientWidth, height: this.#container.clientHeight };
  }

  /** @returns {uPlot.Options} */
  #options() {
    const look = {
      font: FONT,
      stroke: () => color("muted"),
      grid: { stroke: () => color("line"), width: 1 },
      ticks: { show: false },
    };
    return {
      ...this.#size(),
      mode: 2,
      padding: [10, 6, 0, 0],
      legend: { show: false },
      scales: {
        x: { time: false, range: () => [0, secondsOf(this.#scene.range)] },
        y: { range: () => this.#scene.limits },
      },
      axes: [
        { ...look, ...this.#timeAxis(), size: 24 },
        {
          ...look,
          space: 28,
          size: () => this.#axisPixels,
          incrs: Array.from({ length: 30 }, (_, i) => [1, 2, 5].map((digit) => Number(`${digit}e${i - 12}`))).flat(),
          values: (_plot, ticks, _axis, _space, step) => ticks.map((value) => this.#scene.label(value, step)),
        },
      ],
      series: [{}, ...this.#scene.lines.map(() => ({ paths: () => null, points: { show: false } }))],
      cursor: {
        y: false,
        points: { show: false },
        dataIdx: () => null,
        drag: { x: true, y: false, setScale: false },
        bind: { dblclick: () => null },
      },
      hooks: {
        draw: [
          (plot) => {
            for (const line of this.#scene.lines) {
              drawLine(plot, line);
            }
          },
        ],
        setSelect: [(plot) => this.#zoomToSelection(plot)],
        setCursor: [
          (plot) => {
            const { left = -1 } = plot.cursor;
            if (left >= 0) {
              this.#listeners.point(plot.posToVal(left, "x"));
            }
          },
        ],
        ready: [(plot) => plot.over.addEventListener("mouseleave", () => this.#listeners.point(null))],
      },
    };
  }

  /**
   * Ticks on round instants of UTC. uPlot's own would count in a number's seconds, which end at a microsecond.
   *
   * @returns {uPlot.Axis}
   */
  #timeAxis() {
    return {
      incrs: TICK_SECONDS,
      space: (_plot, _axis, _min, seconds) => 90 + CHARACTER_PIXELS * decimalsFor(seconds / 10),
      splits: (plot, _axis, _min, seconds, step) => {
        const first = Number(phase(-this.#scene.range.from, BigInt(Math.round(step * 1e9)))) / 1e9;
        const ticks = Array.from({ length: Math.floor((seconds - first) / step) + 1 }, (_, i) => first + i * step);
        const halfLabel = 30 + (CHARACTER_PIXELS * decimalsFor(step)) / 2;
        return ticks.filter((tick) => (1 - tick / seconds) * (plot.width - this.#axisPixels) > halfLabel);
      },
      values: (_plot, ticks, _axis, _space, step) =>
        ticks.map((tick) => {
          // A tick can fall a hair short of its round instant, and digits are cut, not rounded.
          const { date, time } = utc(instantAt(this.#scene.range, tick + step * 1e-6), decimalsFor(step));
          return step >= DAY_SECONDS ? date : time;
        }),
    };
  }

  /** @param {uPlot} plot */
  #zoomToSelection(plot) {
    const { left, width } = plot.select;
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    if (width >= LEAST_DRAG_PIXELS) {
      const [from, to] = [left, left + width].map((x) => instantAt(this.#scene.range, plot.posToVal(x, "x")));
      this.#listeners.zoom({ from, to });
    }
  }
}

/**
 * Unlike uPlot's own paths, which cut gaps out by whole pixels, this keeps a spike beside a gap, and shows an estimate
 * between two gaps as a dot.
 *
 * @param {uPlot} plot
 * @param {Line} line
 */
function drawLine(plot, { color, seconds, values, marks, width, dashed }) {
  const { ctx, bbox } = plot;
  const pixel = devicePixelRatio;
  const [stroke, fill, clip] = [new Path2D(), new Path2D(), new Path2D()];
  values.forEach((value, i) => {
    if (value !== null) {
      const [x, y] = [plot.valToPos(seconds[i], "x", true), plot.valToPos(value, "y", true)];
      const starts = (values[i - 1] ?? null) === null;
      stroke[starts ? "moveTo" : "lineTo"](x, y);
      if (starts && (values[i + 1] ?? null) === null) {
        fill.rect(x - pixel, y - pixel, 2 * pixel, 2 * pixel);
      }
    }
  });
  for (const mark of marks) {
    const x = plot.valToPos(mark, "x", true);
    fill.moveTo(x - 4 * pixel, bbox.top - 7 * pixel);
    fill.lineTo(x + 4 * pixel, bbox.top - 7 * pixel);
    fill.lineTo(x, bbox.top);
  }
  clip.rect(bbox.left, bbox.top - 7 * pixel, bbox.width, bbox.height + 8 * pixel);
  ctx.save();
  ctx.clip(clip);
  Object.assign(ctx, { strokeStyle: color, fillStyle: color, lineWidth: width * pixel, lineJoin: "round" });
  ctx.setLineDash(dashed ? [4 * pixel, 3 * pixel] : []);
  ctx.stroke(stroke);
  ctx.fill(fill);
  ctx.restore();
}
