// Text from records reaches the page only through textContent, so that it can never become markup.

const SERIES_COLORS = 8;

/** @param {string} id */
export function byId(id) {
  const found = document.getElementById(id);
  if (!found) {
    throw new Error(`The page has no #${id}`);
  }
  return found;
}

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} [properties]
 * @param {Node[]} children
 */
export function element(tag, properties = {}, ...children) {
  const made = document.createElement(tag);
  Object.assign(made, properties);
  made.append(...children);
  return made;
}

/**
 * Leaves unchanged text alone, so that a selection survives and a screen reader does not repeat it.
 *
 * @param {Element} node
 * @param {string} text
 */
export function setText(node, text) {
  if (node.textContent !== text) {
    node.textContent = text;
  }
}

/**
 * Keeps a child for each item, and reuses it while the item's key is there: focus and clicks survive a refresh.
 *
 * @template Item
 * @param {HTMLElement} parent
 * @param {(item: Item) => string} keyOf
 * @param {(item: Item) => {node: HTMLElement, update?: (item: Item) => void}} create
 * @returns {(items: Item[]) => void}
 */
export function keyedList(parent, keyOf, create) {
  /** @type {Map<string, ReturnType<typeof create>>} */
  let children = new Map();
  return (items) => {
    const focused = document.activeElement;
    const unique = new Map(items.map((item) => [keyOf(item), item]));
    for (const [key, child] of children) {
      if (!unique.has(key)) {
        child.node.remove();
      }
    }
    const before = children;
    children = new Map();
    for (const [key, item] of unique) {
      const child = before.get(key) ?? create(item);
      child.update?.(item);
      const occupant = parent.children.item(children.size);
      if (occupant !== child.node) {
        parent.insertBefore(child.node, occupant);
      }
      children.set(key, child);
    }
    if (focused instanceof HTMLElement && focused !== document.activeElement) {
      focused.focus({ preventScroll: true });
    }
  };
}

/** @param {string} name a custom property of theme.css, without its dashes */
export function color(name) {
  return getComputedStyle(document.documentElement).getPropertyValue(`--${name}`);
}

/** @param {number} number any, since the colours repeat */
export function seriesColor(number) {
  return color(`series-${number % SERIES_COLORS}`);
}
