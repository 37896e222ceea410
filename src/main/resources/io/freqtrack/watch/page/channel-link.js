import { byId, element } from "./dom.js";
import { changeView, opening, urlWith } from "./view.js";

/**
 * A link that opens a channel in place, or in a new tab like any other.
 *
 * @param {string} channel
 */
export function channelLink(channel) {
  const href = urlWith(opening(channel));
  const link = element("a", { className: "name", textContent: channel, title: channel, href });
  link.addEventListener("click", (event) => {
    if (!event.ctrlKey && !event.metaKey && !event.shiftKey) {
      event.preventDefault();
      openChannel(channel);
    }
  });
  return link;
}

/** @param {string} channel */
export function openChannel(channel) {
  changeView(opening(channel));
  byId("channel-name").focus({ preventScroll: true });
  scrollTo(0, 0);
}
