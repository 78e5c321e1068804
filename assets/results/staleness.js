// Dims a result that does not belong to the controls, and says why. `style.css` does the dimming.

// A result that comes sooner than this replaces the last without a flicker.
const GRACE_MILLISECONDS = 200;
const CHECK_MILLISECONDS = 25;
const staleness = { since: null, idleSince: null, runBegunAfter: undefined, timer: null, notice: null };

const streamlit = () => document.querySelector("[data-test-script-state]").dataset;
const isRunAwaited = () => state.newest !== state.delivered || staleness.runBegunAfter === state.delivered;

function watchPage() {
  staleness.notice = Object.assign(document.createElement("div"), { className: "moose-stale-notice", role: "status" });
  document.body.append(staleness.notice);
  new MutationObserver((changes) => {
    if (changes.some(({ oldValue }) => oldValue === "notRunning")) staleness.runBegunAfter = state.delivered;
    markStaleness();
  }).observe(document.querySelector("[data-test-script-state]"), {
    attributeFilter: ["data-test-script-state", "data-test-connection-state"],
    attributeOldValue: true,
  });
}

// Why the result on the screen may not be that of the controls, or null if it is.
function staleReason(now) {
  const { testConnectionState, testScriptState } = streamlit();
  staleness.idleSince = testScriptState === "notRunning" ? (staleness.idleSince ?? now) : null;
  if (testConnectionState !== "CONNECTED") return "offline";
  if (!isRunAwaited() && !strayed().length) return null;
  if (!navigator.onLine || (drag.key && drag.failure?.isOffline)) return "offline";
  if (!isRunAwaited()) return drag.key && !drag.request ? "held" : "solving";
  // A run's last message is heard a moment after the run has ended.
  return now - (staleness.idleSince ?? now) > GRACE_MILLISECONDS ? "stopped" : "solving";
}

function markStaleness() {
  const now = performance.now();
  const reason = staleReason(now);
  staleness.since = reason ? (staleness.since ?? now) : null;
  clearTimeout(staleness.timer);
  if (reason) staleness.timer = setTimeout(() => (followDrag(), markStaleness()), CHECK_MILLISECONDS);
  slots.answer.node.ariaBusy = String(Boolean(reason));
  staleness.notice.toggleAttribute("data-current", !reason);
  const shown = reason && now - staleness.since >= GRACE_MILLISECONDS ? reason : null;
  if (shown !== document.body.getAttribute("data-stale-result")) showNotice(shown);
}

function showNotice(reason) {
  const { notice } = staleness;
  const words = state.newest?.words ?? {};
  notice.textContent = words[reason] ?? "";
  if (!reason) return document.body.removeAttribute("data-stale-result");
  document.body.setAttribute("data-stale-result", reason);
  if (reason !== "stopped") return;
  const onclick = () => window.moosePage.runAgain();
  notice.append(Object.assign(document.createElement("button"), { textContent: words.again, onclick }));
}
