// Whether what the page shows is live and whole, and why not.

/** @import {Overview} from "./api.js" */

import { channelLink } from "./channel-link.js";
import { byId, element, keyedList, setText } from "./dom.js";
import { counted } from "./format.js";

/** A live job is always a little ahead. */
const BEHIND_RECORDS = 5000;

const showAlternating = keyedList(byId("alternating-names"), String, (/** @type {string} */ name) => ({
  node: element("li", {}, channelLink(name)),
}));

/** @param {Overview} overview */
export function showStatus({ source, table }) {
  setText(byId("servers"), source.servers);
  if (source.problem !== null) {
    showState("bad", "Broker unreachable", `${sentence(source.problem)} This page recovers by itself.`);
  } else if (!source.connected) {
    showState("", "Connecting");
  } else if (source.recordsBehind > BEHIND_RECORDS) {
    showState("warn", `Catching up: ${counted(source.recordsBehind, "record")} behind`);
  } else {
    showState("good", table.channels > 0 ? "Live" : "Connected");
  }

  byId("alternating").hidden = table.alternating.channels === 0;
  setText(byId("alternating-title"), `Streams alternate in ${counted(table.alternating.channels, "channel")}`);
  showAlternating(table.alternating.names);

  byId("no-data").hidden = table.channels > 0 || !source.connected;
  setText(
    byId("no-data-reason"),
    source.missingTopics.length > 0
      ? `The broker answers, but no job has created these topics yet: ${source.missingTopics.join(", ")}.`
      : "The broker answers, but the output topics hold no tracks or windows.",
  );

  const losses = [
    table.droppedChannels &&
      `${counted(table.droppedChannels, "name")} dropped to bound memory, the longest silent first.`,
    table.refusedRecords &&
      `${counted(table.refusedRecords, "record")} skipped for a name, a time or a count of estimators beyond the limits.`,
    source.unreadableRecords &&
      `${counted(source.unreadableRecords, "record")} in the output topics could not be decoded.`,
  ].filter(Boolean);
  byId("dropped").hidden = losses.length === 0;
  setText(byId("dropped"), losses.join(" "));
}

/** @param {unknown} error */
export function showServerLost(error) {
  const cause = error instanceof Error ? error.message : String(error);
  showState(
    "bad",
    "No answer from freqtrack",
    `${sentence(cause)} This page recovers by itself once freqtrack watch runs again.`,
  );
}

/**
 * @param {"" | "good" | "warn" | "bad"} kind
 * @param {string} title
 * @param {string} [problem]
 */
function showState(kind, title, problem) {
  byId("state").className = kind;
  setText(byId("state"), title);
  byId("problem").hidden = problem === undefined;
  setText(byId("problem-title"), problem === undefined ? "" : title);
  setText(byId("problem-text"), problem ?? "");
}

/** @param {string} clause */
function sentence(clause) {
  return clause.replace(/^./, (letter) => letter.toUpperCase()).replace(/\.?$/, ".");
}
