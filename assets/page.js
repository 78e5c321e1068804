// Runs on every page: keeps the address bar true, and redraws the page after a lost connection.
// unsent_edits.js comes first.

const SLOW_RUN_MILLISECONDS = 500;

export default function ({ data, setStateValue }) {
  const page = (window.moosePage ??= start());
  // A new session knows nothing that is not in the address, so it is told which folds are open.
  page.reconnected = () => setStateValue("reconnected", { at: Date.now(), folds: data.folds });
  forgetEditsUpTo(data.edits_heard);
  // Screen readers choose their voice by this.
  document.documentElement.lang = data.language;
  // A new theme runs this again with the old orders, though a slider may have moved since.
  if (page.orders !== JSON.stringify(data)) page.showQuery(data.query, data.moves);
  page.orders = JSON.stringify(data);
}

function start() {
  let newestMove = 0;
  const page = {
    // A whole run's orders can get here after the frame of a later move.
    showQuery(query, move) {
      if (move < newestMove) return;
      newestMove = move;
      writeAddress(query);
    },
  };
  keepOneEntryAPage();
  foldSidebarAfterMenu();
  markSlowRuns();
  watchConnection(() => {
    newestMove = 0; // a new session counts from the start
    page.reconnected();
  });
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

// On a phone the menu is in the sidebar, which would go on hiding the page that was chosen.
function foldSidebarAfterMenu() {
  addEventListener("click", ({ target }) => {
    if (!target.closest?.('[data-testid="stSidebarNavLink"]')) return;
    document.querySelector('[data-testid="stSidebarCollapseButton"] button')?.click();
  });
}

// `style.css` lets the old page fade only then.
function markSlowRuns() {
  const app = document.querySelector("[data-test-script-state]");
  let timer = null;
  const follow = () => {
    if (app.dataset.testScriptState !== "notRunning") {
      timer ??= setTimeout(() => app.toggleAttribute("data-slow-run", true), SLOW_RUN_MILLISECONDS);
      return;
    }
    clearTimeout(timer);
    timer = null;
    app.removeAttribute("data-slow-run");
  };
  new MutationObserver(follow).observe(app, { attributeFilter: ["data-test-script-state"] });
  follow();
}

function writeAddress(query) {
  // Streamlit reads these itself, and hides them from the app.
  const embedding = [...new URLSearchParams(location.search)].filter(([key]) => /^embed(_options)?$/.test(key));
  const address = new URL(location.href);
  address.search = [query, String(new URLSearchParams(embedding))].filter(Boolean).join("&");
  const inOrder = (search) => {
    const pairs = new URLSearchParams(search);
    pairs.sort();
    return String(pairs);
  };
  if (inOrder(address.search) !== inOrder(location.search)) history.replaceState(history.state, "", address);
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
