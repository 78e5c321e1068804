// A table of fields. The other half is widgets/field_grid.py, and unsent_edits.js comes first.
//
// It sends only what was typed or pasted, and keeps that until the server has heard it.

const STEPS_DOWN = { ArrowDown: 1, ArrowUp: -1 };

export default function ({ data, parentElement, setStateValue }) {
  const grid = (parentElement.mooseGrid ??= start(parentElement));
  forgetEditsUpTo(data.heard);
  Object.assign(grid, { owner: data.owner, heard: data.heard });
  grid.send = () => setStateValue("edits", { listener: data.listener, edits: unsentOf(grid) });
  show(grid, data);
  // A new session, or a new table, has heard none of them.
  const address = `${data.listener} ${data.owner}`;
  if (grid.address !== address && unsentOf(grid).length) grid.send();
  grid.address = address;
}

const unsentOf = (grid) => unsentEdits().filter(({ owner }) => owner === grid.owner);

function start(parent) {
  const offline = parent.appendChild(Object.assign(document.createElement("p"), { className: "moose-offline" }));
  const frame = parent.appendChild(document.createElement("div"));
  const table = frame.appendChild(Object.assign(document.createElement("table"), { className: "moose-field-grid" }));
  const grid = { offline, frame, table, head: table.createTHead().insertRow(), body: table.createTBody() };
  table.addEventListener("focusin", ({ target }) => target.type === "text" && target.select());
  table.addEventListener("focusout", ({ target }) => commit(grid, target));
  table.addEventListener("change", ({ target }) => target.type === "checkbox" && add(grid, target, String(target.checked)));
  table.addEventListener("keydown", (event) => onKey(grid, event));
  table.addEventListener("paste", (event) => onPaste(grid, event));
  addEventListener("pagehide", () => table.contains(document.activeElement) && commit(grid, document.activeElement));
  return grid;
}

function onKey(grid, event) {
  const { key, target } = event;
  if (key === "Enter") commit(grid, target);
  if (key === "Escape" && target.type === "text") target.value = target.defaultValue;
  if (!(key in STEPS_DOWN)) return;
  event.preventDefault();
  const cell = target.closest("td");
  grid.body.rows[cell.parentElement.sectionRowIndex + STEPS_DOWN[key]]?.cells[cell.cellIndex]?.querySelector("input")?.focus();
}

// The event holds the text even where the page may not read the clipboard, as over plain http.
function onPaste(grid, event) {
  const text = event.clipboardData.getData("text/plain");
  if (event.target.type !== "text" || !/[\t\r\n]/.test(text.replace(/[\r\n]+$/, ""))) return;
  event.preventDefault();
  event.target.value = event.target.defaultValue;
  add(grid, event.target, text, true);
}

function commit(grid, field) {
  if (field.type !== "text" || field.value === field.defaultValue) return;
  field.defaultValue = field.value;
  add(grid, field, field.value);
}

function add(grid, field, text, isBlock = false) {
  // By the clock, so that they also rise from one session to the next.
  const number = Math.max(Date.now(), grid.heard + 1, ...unsentEdits().map((edit) => edit.number + 1));
  keepUnsent([...unsentEdits(), { number, owner: grid.owner, name: field.name, text, is_block: isBlock }]);
  field.toggleAttribute("data-unsent", true);
  grid.send();
}

// In place, so that the visitor keeps the cursor and what they are typing.
function show(grid, { title, headings, rows, offline, layout }) {
  grid.table.ariaLabel = title;
  grid.frame.className = `moose-${layout}-grid`;
  setText(grid.offline, offline);
  fill(grid.head, headings, () => headingCell("col"), (cell, [heading, help]) => {
    setText(cell, heading);
    cell.title = help;
  });
  const unsent = new Map(unsentOf(grid).map((edit) => [edit.name, edit]));
  fill(grid.body, rows, newRow, (row, { heading, fields, remark }) => {
    setText(row.firstChild, heading);
    setText(row.lastChild, remark);
    row.querySelectorAll("input").forEach((input, at) => showField(input, fields[at], headings[at + 1]?.[1], unsent));
  });
}

function showField(input, { name, label, text, problem, doubt, help }, columnsHelp, unsent) {
  const edit = unsent.get(name);
  const isBeingTyped = input.name === name && input.value !== input.defaultValue;
  const title = problem ?? doubt ?? help ?? columnsHelp;
  Object.assign(input, { name, ariaLabel: label, title, ariaInvalid: String(!!problem) });
  input.parentElement.dataset.label = label; // which a form shows
  input.toggleAttribute("data-doubted", !!doubt);
  input.toggleAttribute("data-unsent", !!edit);
  const shown = edit && !edit.is_block ? edit.text : text;
  if (input.type === "checkbox") input.checked = shown === "true";
  else if (!isBeingTyped && input.value !== shown) input.value = input.defaultValue = shown;
}

function fill(parent, items, create, update) {
  while (parent.children.length > items.length) parent.lastChild.remove();
  items.forEach((item, index) => update(parent.children[index] ?? parent.appendChild(create(item)), item));
}

function newRow({ fields }) {
  const row = document.createElement("tr");
  row.append(headingCell("row"));
  for (const { is_tick: isTick } of fields) {
    const kind = isTick ? { type: "checkbox" } : { type: "text", inputMode: "decimal", autocomplete: "off", size: 1 };
    Object.assign(row.insertCell().appendChild(document.createElement("input")), kind);
  }
  row.insertCell();
  return row;
}

const headingCell = (scope) => Object.assign(document.createElement("th"), { scope });

function setText(cell, text) {
  if (cell.textContent !== text) cell.textContent = text;
}
