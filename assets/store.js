// Keeps the server's named texts in this browser. The other half is widgets/browser_store.py.
//
// Every text has a version. A tab writes only over the versions that it last read or wrote, so it
// cannot replace another tab's work unasked.

const DATABASE = "moose";
const STORE = "work";
const VERSIONS = "versions";
// About a second's worth on a slow line.
const PIECE_LENGTH = 256 * 1024;
const OPEN_WITHIN_MILLISECONDS = 20_000;

export default function ({ data, setTriggerValue }) {
  const tab = (window.mooseStore ??= start());
  tab.tell = (news) => setTriggerValue("news", news);
  tab.orders = data;
  tab.follow(data);
}

function start() {
  // `parts` outlives the server's session, so a reconnect loses nothing even if nothing is stored.
  const tab = { parts: null, base: null, overruled: null, channel: new BroadcastChannel(DATABASE) };
  let turn = Promise.resolve();
  tab.follow = (orders) => (turn = turn.then(() => (orders.read ? read : write)(tab, orders)).catch(console.error));
  const lookAgain = () => document.hidden || tab.orders.read || tab.follow(tab.orders);
  tab.channel.onmessage = lookAgain;
  document.addEventListener("visibilitychange", lookAgain);
  return tab;
}

async function read(tab, orders) {
  const { token, prefers_tab: prefersTab, piece } = orders.read;
  if (tab.answer?.token !== token) tab.answer = { token, ...(await look(tab, prefersTab)) };
  const { text, isResumed } = tab.answer;
  const part = text.slice(piece * PIECE_LENGTH, (piece + 1) * PIECE_LENGTH);
  const count = Math.ceil(text.length / PIECE_LENGTH);
  if (orders === tab.orders) tab.tell({ kind: "piece", token, at: piece, of: count, text: part, is_resumed: isResumed });
}

async function look(tab, prefersTab) {
  const isResumed = prefersTab && tab.canResume === true;
  if (!isResumed) {
    try {
      await transact("readonly", async (store) => {
        const versions = await storedVersions(store);
        const parts = {};
        for (const [name, version] of Object.entries(versions)) {
          parts[name] = { version, text: await resultOf(store.get(`text:${name}`)) };
        }
        Object.assign(tab, { parts, base: versions });
      });
    } catch {
      // The first write finds out why, and says so.
      tab.parts ??= {};
      tab.base ??= {};
    }
  }
  return { text: JSON.stringify(tab.parts), isResumed };
}

async function write(tab, orders) {
  const parts = {};
  for (const [name, version] of Object.entries(orders.versions)) {
    const held = tab.parts?.[name];
    parts[name] = held?.version === version ? held : { version, text: orders.texts[name] };
    if (parts[name] !== held && parts[name].text === undefined) return tab.tell({ kind: "missed" });
  }
  Object.assign(tab, { parts, answer: null, canResume: !orders.is_foreign || !areSame(parts, {}) });
  if (orders.is_foreign) tab.base = null;
  const status = await transact("readwrite", (store) => replaceUnlessChanged(store, tab, orders)).then(
    ({ status, hasWritten }) => {
      if (status === "kept") Object.assign(tab, { base: orders.versions, overruled: orders.overrule });
      if (hasWritten) tab.channel.postMessage("written");
      return status;
    },
    (error) => (error?.name === "QuotaExceededError" ? "full" : "refused"),
  );
  if (status !== tab.orders.status && orders === tab.orders) tab.tell({ kind: "status", status, versions: orders.versions });
}

async function replaceUnlessChanged(store, tab, { versions, overrule }) {
  const stored = await storedVersions(store);
  const isOverruled = overrule !== null && overrule !== tab.overruled;
  if (!isOverruled && !areSame(stored, tab.base)) {
    const isEmpty = areSame(stored, {});
    if (!isEmpty) return { status: areSame(versions, tab.base) ? "behind" : "changed" };
    if (!areSame(versions, {})) return { status: "removed" };
  }
  if (!isOverruled && areSame(stored, versions)) return { status: "kept" };
  if (isOverruled) store.clear();
  for (const [name, { version, text }] of Object.entries(tab.parts)) {
    if (isOverruled || stored[name] !== version) store.put(text, `text:${name}`);
  }
  for (const name of Object.keys(stored)) if (!(name in versions)) store.delete(`text:${name}`);
  areSame(versions, {}) ? store.delete(VERSIONS) : store.put(versions, VERSIONS);
  return { status: "kept", hasWritten: true };
}

async function storedVersions(store) {
  return (await resultOf(store.get(VERSIONS))) ?? {};
}

function areSame(versions, others) {
  const inOrder = (each) => JSON.stringify(each && Object.entries(each).sort());
  return inOrder(versions) === inOrder(others);
}

// All of `work` takes effect, or none. Other tabs' transactions wait their turn.
async function transact(mode, work) {
  const database = await opened();
  try {
    const transaction = database.transaction(STORE, mode);
    const committed = new Promise((resolve, reject) => {
      transaction.oncomplete = resolve;
      transaction.onabort = () => reject(transaction.error);
    });
    const done = work(transaction.objectStore(STORE)).catch((error) => {
      if (!transaction.error) transaction.abort();
      throw error;
    });
    const [worked, ended] = await Promise.allSettled([done, committed]);
    if (ended.status === "rejected") throw ended.reason ?? worked.reason;
    return await done;
  } finally {
    database.close();
  }
}

function opened() {
  const request = indexedDB.open(DATABASE, 1);
  request.onupgradeneeded = () => request.result.createObjectStore(STORE);
  const tooLate = new Promise((_, reject) => setTimeout(reject, OPEN_WITHIN_MILLISECONDS));
  return Promise.race([resultOf(request), tooLate]);
}

function resultOf(request) {
  return new Promise((resolve, reject) => {
    request.onsuccess = () => resolve(request.result);
    request.onerror = () => reject(request.error);
  });
}
