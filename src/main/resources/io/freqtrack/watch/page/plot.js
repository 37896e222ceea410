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
 * @property {number[]} dash the lengths of its strokes and spaces; none for a solid line
 */

/**
 * @typedef {object} Scene
 * @property {Range} range
 * @property {[number, number]} limits of the vertical axis
 * @property {(value: number, step: number) => string} label of a tick on it
 * @property {Line[]} lines
 * @property {(plot: uPlot) => void} [paint] draws anything else, inside the axes
 */

/**
 * @typedef {object} Listeners
 * @property {(range: ?Range, values: ?number[]) => void} zoom gets what a drag spans, along each axis that it ran
 * @property {boolean} [vertical] whether a drag can run along the vertical axis
 * @property {(seconds: ?number, plot: ?uPlot) => void} point gets nulls when the pointer leaves
 * @property {(plot: uPlot) => void} [click]
 * @property {() => void} reset
 */

export const FONT_FAMILY = "system-ui, sans-serif";
const CHARACTER_PIXELS = 7.2;
const LEAST_DRAG_PIXELS = 6;
/** A drag that strays by less from one axis zooms along that one alone. */
const STRAY_PIXELS = 24;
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

/** @returns {uPlot.Axis} */
export function axisLook() {
  return {
    font: `12px ${FONT_FAMILY}`,
    stroke: () => color("muted"),
    grid: { stroke: () => color("line"), width: 1 },
    ticks: { show: false },
  };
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
   * @param {Listeners} listeners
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

  repaint() {
    this.#plot?.redraw(false, false);
  }

  /** @param {Scene} scene */
  #show(scene) {
    this.#scene = scene;
    // uPlot draws only the axes, so it gets one series, from corner to corner. The first entry is unused.
    const data = /** @type {uPlot.AlignedData} */ (
      /** @type {unknown} */ ([null, [[0, secondsOf(scene.range)], scene.limits]])
    );
    if (this.#plot) {
      this.#plot.setData(data);
      // Time moves on while the scales stay as they were, which uPlot takes to mean that the labels do too.
      this.#plot.redraw(false, true);
    } else {
      this.#plot = new uPlot(this.#options(), data, this.#container);
    }
  }

  #size() {
    return { width: this.#container.clientWidth, height: this.#container.clientHeight };
  }

  /** @returns {uPlot.Options} */
  #options() {
    const look = axisLook();
    const { vertical = false } = this.#listeners;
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
      series: [{}, { paths: () => null, points: { show: false } }],
      cursor: {
        y: vertical,
        points: { show: false },
        dataIdx: () => null,
        drag: {
          x: true,
          y: vertical,
          setScale: false,
          ...(vertical && { uni: STRAY_PIXELS, dist: LEAST_DRAG_PIXELS }),
        },
        bind: { dblclick: () => null },
      },
      hooks: {
        draw: [(plot) => this.#paint(plot)],
        setSelect: [(plot) => this.#zoomToSelection(plot)],
        setCursor: [
          (plot) => {
            const { left = -1 } = plot.cursor;
            if (left >= 0) {
              this.#listeners.point(plot.posToVal(left, "x"), plot);
            }
          },
        ],
        ready: [
          (plot) => {
            plot.over.addEventListener("mouseleave", () => this.#listeners.point(null, null));
            plot.over.addEventListener("click", () => this.#listeners.click?.(plot));
          },
        ],
      },
    };
  }

  /** @param {uPlot} plot */
  #paint(plot) {
    const { ctx, bbox } = plot;
    const inside = new Path2D();
    inside.rect(bbox.left, bbox.top, bbox.width, bbox.height);
    ctx.save();
    ctx.clip(inside);
    this.#scene.paint?.(plot);
    ctx.restore();
    for (const line of this.#scene.lines) {
      drawLine(plot, line);
    }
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
    const { left, top, width, height } = plot.select;
    plot.setSelect({ left: 0, top: 0, width: 0, height: 0 }, false);
    // Along an axis that the drag did not run, the selection is as long as the plot.
    const whole = plot.over.getBoundingClientRect();
    const across = width >= LEAST_DRAG_PIXELS && (!this.#listeners.vertical || width < whole.width - 1);
    const upright = this.#listeners.vertical && height >= LEAST_DRAG_PIXELS && height < whole.height - 1;
    if (across || upright) {
      const [from, to] = [left, left + width].map((x) => instantAt(this.#scene.range, plot.posToVal(x, "x")));
      this.#listeners.zoom(
        across ? { from, to } : null,
        upright ? [top + height, top].map((y) => plot.posToVal(y, "y")) : null,
      );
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
export function drawLine(plot, { color, seconds, values, marks, width, dash }) {
  const { ctx, bbox } = plot;
  const pixel = devicePixelRatio;
  const dot = Math.max(2, width) * pixel;
  const [stroke, fill, clip] = [new Path2D(), new Path2D(), new Path2D()];
  values.forEach((value, i) => {
    if (value !== null) {
      const [x, y] = [plot.valToPos(seconds[i], "x", true), plot.valToPos(value, "y", true)];
      const starts = (values[i - 1] ?? null) === null;
      stroke[starts ? "moveTo" : "lineTo"](x, y);
      if (starts && (values[i + 1] ?? null) === null) {
        fill.rect(x - dot / 2, y - dot / 2, dot, dot);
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
  ctx.setLineDash(dash.map((length) => length * pixel));
  ctx.stroke(stroke);
  ctx.fill(fill);
  ctx.restore();
}
