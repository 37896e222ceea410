/** @import {DeadLetter, DeadLetters} from "./api.js" */

import { channelLink } from "./channel-link.js";
import { byId, element, keyedList, setText } from "./dom.js";
import { counted, grouped, utc } from "./format.js";

const showLetters = keyedList(
  byId("letters"),
  (/** @type {DeadLetter} */ letter) => JSON.stringify(letter),
  createItem,
);

/** @param {DeadLetters} deadLetters */
export function showDeadLetters({ total, byReason, newest }) {
  const link = byId("dead-letters-link");
  link.hidden = total === 0;
  setText(link, counted(total, "dead letter"));
  setText(
    byId("dead-letter-count"),
    total > newest.length ? `newest ${newest.length} of ${grouped(total)}` : `${total}`,
  );
  const reasons = Object.entries(byReason).map(([reason, count]) => `${grouped(count)} ${reason}`);
  setText(byId("reasons"), reasons.join(" · ") || "Input that the job cannot use is listed here, with the reason.");
  showLetters(newest);
}

/** @param {DeadLetter} letter */
function createItem(letter) {
  const { date, time } = utc(BigInt(letter.atMillis) * 1_000_000n, 0);
  const heading = element(
    "div",
    {},
    element("span", { className: "reason", textContent: letter.reason }),
    ...(letter.channel === null ? [] : [channelLink(letter.channel)]),
    element("span", { className: "note", textContent: `${letter.origin} · ${date} ${time} UTC` }),
  );
  return { node: element("li", {}, heading, element("p", { textContent: letter.message })) };
}
