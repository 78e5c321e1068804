// Keeps the server's named texts in this browser. The other half is widgets/browser_store.py.
//
// Every text has a version. A tab writes only over the versions that it last read or wrote, so it
// cannot replace another tab's work unasked.

const DATABASE = "moose";
const STORE = "work";
const VERSIONS = "versions";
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
  const lookAgain = () => tab.orders.read || tab.follow(tab.orders);
  tab.channel.onmessage = lookAgain;
  // A tab that was frozen in the background has heard nothing.
  document.addEventListener("visibilitychange", lookAgain);
  return tab;
}

async function read(tab, { read: { token, prefers_tab } }) {
  const isResumed = prefers_tab && tab.parts !== null;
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
  tab.tell({ kind: "found", token, parts: tab.parts, is_resumed: isResumed });
}

async function write(tab, orders) {
  const parts = {};
  for (const [name, version] of Object.entries(orders.versions)) {
    const held = tab.parts?.[name];
    parts[name] = held?.version === version ? held : { version, text: orders.texts[name] };
    if (parts[name] !== held && parts[name].text === undefined) return tab.tell({ kind: "missed" });
  }
  tab.parts = parts;
  if (orders.is_foreign) tab.base = null;
  const status = await transact("readwrite", (store) => replaceUnlessChanged(store, tab, orders)).then(
    ({ status, hasWritten }) => {
      if (status === "kept") Object.assign(tab, { base: orders.versions, overruled: orders.overrule });
      if (hasWritten) tab.channel.postMessage("written");
      return status;
    },
    (error) => (error?.name === "QuotaExceededError" ? "full" : "refused"),
  );
  if (status !== tab.orders.status && orders === tab.orders) tab.tell({ kind: "status", status });
}

async function replaceUnlessChanged(store, tab, { versions, overrule }) {
  const stored = await storedVersions(store);
  const isOverruled = overrule !== null && overrule !== tab.overruled;
  if (!isOverruled && !areSame(stored, tab.base)) {
    const isEmpty = areSame(stored, {});
    if (!(isEmpty && areSame(versions, {}))) return { status: isEmpty ? "removed" : "changed" };
  }
  if (!isOverruled && areSame(stored, versions)) return { status: "kept" };
  if (isOverruled) store.clear();
  for (const [name, { version, text }] of Object.entries(tab.parts)) {
    if (isOverruled || stored[name] !== version) store.put(text, `text:${name}`);
  }
  if (!areSame(versions, {})) store.put(versions, VERSIONS);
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
