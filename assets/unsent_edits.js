// What was typed into a table of fields, until the server has heard it. It outlives a lost
// connection, the server's session and a reload of this tab.

const UNSENT = "moose-unsent-edits";

function unsentEdits() {
  try {
    window.mooseUnsent ??= JSON.parse(sessionStorage.getItem(UNSENT)) ?? [];
  } catch {
    window.mooseUnsent = [];
  }
  return window.mooseUnsent;
}

function keepUnsent(edits) {
  window.mooseUnsent = edits;
  try {
    edits.length ? sessionStorage.setItem(UNSENT, JSON.stringify(edits)) : sessionStorage.removeItem(UNSENT);
  } catch {
    // The page says elsewhere that this browser keeps nothing.
  }
}

function forgetEditsUpTo(heard) {
  keepUnsent(unsentEdits().filter(({ number }) => number > heard));
}
