// Numbers and times as text, the same in every locale.

export const ABSENT = "–";
const GROUP_SEPARATOR = "\u202f";
const PREFIXES = ["p", "n", "µ", "m", "", "k", "M", "G", "T"];

/**
 * Digits in groups of three: 10 000 000 000.001. A number resolves 2 µHz at 10 GHz.
 *
 * @param {?number} value
 * @param {number} decimals
 */
export function grouped(value, decimals = 0) {
  if (value === null) {
    return ABSENT;
  }
  const [whole, fraction] = Math.abs(value).toFixed(decimals).split(".");
  const digits = whole.replace(/\B(?=(\d{3})+$)/g, GROUP_SEPARATOR) + (fraction ? `.${fraction}` : "");
  return value < 0 && /[1-9]/.test(digits) ? `−${digits}` : digits;
}

/**
 * Three significant digits and a prefix: 12.3 mHz.
 *
 * @param {?number} hz
 */
export function hertz(hz) {
  if (hz === null || hz === 0) {
    return hz === null ? ABSENT : "0 Hz";
  }
  const rounded = Number(hz.toPrecision(3));
  const thousands = Math.floor(Math.log10(Math.abs(rounded)) / 3);
  const prefix = PREFIXES[thousands + PREFIXES.indexOf("")];
  return prefix === undefined
    ? `${hz.toExponential(2)} Hz`
    : `${(rounded / 1000 ** thousands).toPrecision(3).replace("-", "−")} ${prefix}Hz`;
}

/**
 * @param {?number} value
 * @param {string} unit
 */
export function decibels(value, unit) {
  return value === null ? ABSENT : `${grouped(value, 1)} ${unit}`;
}

/** @param {number} centerHz what the frequencies on an axis count from */
export function frequencyTitle(centerHz) {
  const center = grouped(centerHz, Number.isInteger(centerHz) ? 0 : 3);
  return centerHz === 0 ? "Frequency, in Hz" : `Frequency, in Hz from ${center} Hz`;
}

/**
 * How many decimals tell apart values that are a step apart.
 *
 * @param {number} step
 */
export function decimalsFor(step) {
  return Math.min(9, Math.max(0, Math.ceil(-Math.log10(step) - 1e-9)));
}

/**
 * @param {number} count
 * @param {string} noun
 */
export function counted(count, noun) {
  return `${grouped(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** @param {number} seconds */
export function ago(seconds) {
  /** @type {[number, string][]} */
  const units = [
    [86_400, "d"],
    [3600, "h"],
    [60, "min"],
    [1, "s"],
  ];
  const unit = units.find(([length]) => seconds >= 3 * length);
  return unit ? `${Math.floor(seconds / unit[0])} ${unit[1]} ago` : "now";
}

/**
 * Never negative, unlike the % operator's result before 1970.
 *
 * @param {bigint} nanos
 * @param {bigint} period
 */
export function phase(nanos, period) {
  return ((nanos % period) + period) % period;
}

/**
 * An instant in UTC.
 *
 * @param {bigint} nanos
 * @param {number} decimals of a second
 */
export function utc(nanos, decimals) {
  const fraction = phase(nanos, 1_000_000_000n);
  const [date, time] = new Date(Number((nanos - fraction) / 1_000_000n)).toISOString().split(/[T.]/);
  return { date, time: decimals ? `${time}.${String(fraction).padStart(9, "0").slice(0, decimals)}` : time };
}
