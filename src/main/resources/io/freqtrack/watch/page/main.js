import { fetchOverview, poller } from "./api.js";
import { refreshChannel, showChannelControls } from "./channel.js";
import { showDeadLetters } from "./dead-letters.js";
import { byId } from "./dom.js";
import { showFleet, showFleetControls } from "./fleet.js";
import { showServerLost, showStatus } from "./status.js";
import { currentView, onViewChange } from "./view.js";

/** The button that each key presses while a channel is open. */
const BUTTONS = new Map([
  ["ArrowLeft", "earlier"],
  ["ArrowRight", "later"],
  ["+", "zoom-in"],
  ["=", "zoom-in"],
  ["-", "zoom-out"],
  ["p", "pause"],
  ["P", "pause"],
  ["Escape", "close"],
]);

const pollOverview = poller(async (signal) => {
  const overview = await fetchOverview(currentView(), signal);
  showStatus(overview);
  showFleet(overview.table);
  showDeadLetters(overview.deadLetters);
}, showServerLost);
const pollChannel = poller(refreshChannel, showServerLost);

function show() {
  showFleetControls();
  showChannelControls();
  pollOverview();
  pollChannel();
}

/** @param {KeyboardEvent} event */
function onKey(event) {
  const owners = event.key.startsWith("Arrow") ? "#search, select, .scroll" : "#search, select";
  const taken = event.target instanceof Element && event.target.matches(owners);
  if (taken || event.ctrlKey || event.metaKey || event.altKey) {
    return;
  }
  const button = BUTTONS.get(event.key);
  if (event.key === "/") {
    event.preventDefault();
    byId("search").focus();
  } else if (button && currentView().channel !== null) {
    event.preventDefault();
    byId(button).click();
  }
}

addEventListener("keydown", onKey);
onViewChange(show);
show();
