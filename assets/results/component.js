// The one component that draws a result. The other files in this folder are joined to it, and
// widgets/result_component.py mounts it in two roles. A slot only marks a place on the page.
// A message says that a run has begun, or ends the run with the result for all the slots at once.

const parts = {}; // the nodes that we own, by name. They outlive the elements that host them.
const slots = {}; // each holds the part of its own name, but for the view
makeSlot("view", ["content", "overflow", "chart", "pinned"]);
makeSlot("answer");
const state = {
  newest: null, // the last message
  delivered: null, // the last message with a result
  steps: {}, // where the sliders stood for the result on the screen, by their class
};

export default function ({ data, parentElement }) {
  if (!state.isListening) listen();
  if (!data.slot) return hear(JSON.parse(new TextDecoder().decode(data)));
  const { hosts } = slots[data.slot] ?? makeSlot(data.slot);
  if (!hosts.includes(parentElement)) hosts.push(parentElement);
  const refill = () => {
    fillSlots();
    if (data.slot === "view") drawChart(); // in the theme and at the width of its place
  };
  refill();
  return refill;
}

function listen() {
  state.isListening = true;
  watchSliders();
  watchPage();
  watchWidth();
}

function makeSlot(slotName, partNames = [slotName]) {
  const node = Object.assign(document.createElement("div"), { className: "moose-result" });
  for (const name of partNames) {
    parts[name] = node.appendChild(document.createElement("div"));
    parts[name].dataset.part = name;
  }
  return (slots[slotName] = { node, hosts: [] });
}

// A slot that moves on the page is mounted anew before its old self is removed.
function fillSlots() {
  for (const slot of Object.values(slots)) {
    const host = (slot.hosts = slot.hosts.filter((each) => each.isConnected)).at(-1);
    if (host && slot.node.parentElement !== host) host.append(slot.node);
  }
}

// Streamlit runs a mount late, and again with its old message when the theme changes.
function hear(message) {
  const before = state.newest;
  if (before?.session === message.session && before.serial >= message.serial) return;
  state.newest = message;
  writeAddress(message.query);
  if (message.result) deliver(message);
  else if (before?.route !== message.route) paint({ parts: {} }, {});
  markStaleness();
}

function deliver(message) {
  state.delivered = message;
  dropRequest();
  paint(message.result, deliveredSteps());
  followDrag();
}

const deliveredSteps = () =>
  Object.fromEntries(Object.entries(state.delivered.sliders).map(([key, { step }]) => [key, step]));

// Words and chart change in one task, so that no painting shows one without the other.
// With `held`, from `heldLayout`, the axes stay as they are and nothing above them shrinks.
function paint(result, steps, held) {
  for (const name in result.parts) parts[name] ?? makeSlot(name);
  const words = Object.entries(parts).filter(([name]) => name !== "chart");
  const heights = words.map(([, node]) => (held ? node.style.minHeight || `${node.offsetHeight}px` : ""));
  state.steps = steps;
  const overflows = setChart(result.figure, result.description, held);
  words.forEach(([name, node], index) => {
    const html = name === "overflow" && !overflows ? "" : (result.parts[name] ?? "");
    node.style.minHeight = heights[index];
    if (node.mooseHtml !== html) node.innerHTML = node.mooseHtml = html;
  });
}

// The address of one of our routes, whatever path the app lies under.
function ourAddress(path) {
  const base = location.pathname.replace(new RegExp(`(/${state.newest.route})?/?$`), "");
  return `${location.origin}${base}/${path}`;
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
