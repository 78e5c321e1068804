// Runs on every page: mends what Streamlit does to the history, the focus and a phone's sidebar,
// and redraws the page after a lost connection. unsent_edits.js comes first.

export default function ({ data, setStateValue }) {
  const page = (window.moosePage ??= start());
  // A new session knows nothing that is not in the address, so it is told which folds are open.
  page.runAgain = () => setStateValue("reconnected", { at: Date.now(), folds: data.folds });
  forgetEditsUpTo(data.edits_heard);
  // Screen readers choose their voice by this.
  document.documentElement.lang = data.language;
}

function start() {
  const page = {};
  keepOneEntryAPage();
  keepFocus();
  foldSidebarAfterMenu();
  keepAnswerAboveSidebar();
  watchConnection(() => page.runAgain());
  return page;
}

// Streamlit adds a history entry for every change to the query, and empties the query before it
// switches page. Back would then step through slider moves, or land on a page without its settings.
function keepOneEntryAPage() {
  const push = history.pushState.bind(history);
  history.pushState = (state, title, address) => {
    if (new URL(address, location.href).pathname !== location.pathname) push(state, title, address);
  };
}

// A press can remove or disable its own button, and the focus would fall to the top of the page.
// It goes to the nearest control of the same kind instead.
function keepFocus() {
  let pressed = null;
  const note = ({ target }) => {
    const control = target.closest?.("button, input[type=range]");
    const around = [];
    for (let node = control; node; node = node.parentElement) around.push(node);
    pressed = control && { control, around, page: location.pathname };
  };
  addEventListener("click", note, true);
  addEventListener("keydown", note, true);
  const restore = () => {
    if (!pressed || pressed.page !== location.pathname) return;
    const { control, around } = pressed;
    if (![document.body, control].includes(document.activeElement) || (control.isConnected && !control.disabled)) return;
    const kind = control.matches("button") ? ".stButton button:enabled, [role=radio]" : `input[aria-label="${CSS.escape(control.ariaLabel)}"]`;
    const near = around.filter((node) => node.isConnected).flatMap((node) => [...node.querySelectorAll(kind)]);
    near.find((each) => each.checkVisibility())?.focus({ preventScroll: true });
    pressed = null;
  };
  const app = document.querySelector("[data-test-script-state]");
  new MutationObserver(() => app.dataset.testScriptState === "notRunning" && requestAnimationFrame(restore))
    .observe(app, { attributeFilter: ["data-test-script-state"], childList: true, subtree: true });
}

// On a phone the menu is in the sidebar, which would go on hiding the page that was chosen.
function foldSidebarAfterMenu() {
  addEventListener("click", ({ target }) => {
    if (!target.closest?.('[data-testid="stSidebarNavLink"]')) return;
    document.querySelector('[data-testid="stSidebarCollapseButton"] button')?.click();
  });
}

// On a phone the sidebar is a sheet over the lower half of the page (see `style.css`).
function keepAnswerAboveSidebar() {
  const show = ({ target }) => {
    const sheet = target.closest?.('[data-testid="stSlider"]')?.closest('[data-testid="stSidebar"]');
    if (sheet?.offsetTop) document.querySelector(".moose-answer")?.scrollIntoView();
  };
  addEventListener("pointerdown", show, true);
  addEventListener("keydown", show, true);
}

// After a lost connection Streamlit shows the old page as if it were live, though its uploads
// lead nowhere until the script has run again.
function watchConnection(onReturn) {
  const app = document.querySelector("[data-test-connection-state]");
  const isConnected = () => app.dataset.testConnectionState === "CONNECTED";
  let hasMissedBack = false;
  addEventListener("popstate", () => (hasMissedBack ||= !isConnected()));
  new MutationObserver(() => {
    if (isConnected()) hasMissedBack ? location.reload() : onReturn();
  }).observe(app, { attributeFilter: ["data-test-connection-state"] });
}
