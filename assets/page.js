// Screen readers choose their voice by this.
document.documentElement.lang = LANGUAGE;

// Streamlit adds a history entry for every change to the query, and a bare one on each page switch,
// so Back would land on a page without its settings. Keep one entry a page instead.
window.mooseHistory ??= (() => {
  const push = history.pushState.bind(history);
  history.pushState = (state, title, address) => {
    const samePage = new URL(address, location.href).pathname === location.pathname;
    return samePage ? history.replaceState(state, title, address) : push(state, title, address);
  };
  return true;
})();
