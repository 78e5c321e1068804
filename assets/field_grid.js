// A table of fields. The other half is widgets/field_grid.py.
//
// It sends only what was typed, and sends it with every action until the server has heard it.

export default function ({ data, parentElement, setStateValue }) {
  const grid = (parentElement.mooseGrid ??= start(parentElement));
  grid.send = () => setStateValue("edits", grid.edits);
  grid.heard = data.heard;
  grid.edits = grid.edits.filter(({ number }) => number > data.heard);
  show(grid, data);
}

function start(parent) {
  const table = parent.appendChild(document.createElement("table"));
  table.className = "moose-field-grid";
  const grid = { table, head: table.createTHead().insertRow(), body: table.createTBody(), edits: [] };
  table.addEventListener("focusout", ({ target }) => commit(grid, target));
  table.addEventListener("keydown", ({ key, target }) => key === "Enter" && commit(grid, target));
  return grid;
}

function commit(grid, field) {
  if (field.value === field.defaultValue) return;
  field.defaultValue = field.value;
  const number = (grid.edits.at(-1)?.number ?? grid.heard) + 1;
  grid.edits = [...grid.edits, { number, name: field.name, text: field.value }];
  grid.send();
}

// In place, so that the visitor keeps the cursor and what they are typing.
function show(grid, { title, headings, rows }) {
  grid.table.ariaLabel = title;
  fill(grid.head, headings, () => headingCell("col"), setText);
  fill(grid.body, rows, newRow, (row, { heading, fields, total }) => {
    setText(row.firstChild, heading);
    setText(row.lastChild, total);
    row.querySelectorAll("input").forEach((input, index) => showField(grid, input, fields[index]));
  });
}

function showField(grid, input, { name, label, help, text, is_refused: isRefused }) {
  Object.assign(input, { name, ariaLabel: label, title: help, ariaInvalid: String(isRefused) });
  const isAhead = input.value !== input.defaultValue || grid.edits.some((edit) => edit.name === name);
  if (!isAhead && input.value !== text) input.value = input.defaultValue = text;
}

function fill(parent, items, create, update) {
  while (parent.children.length > items.length) parent.lastChild.remove();
  items.forEach((item, index) => update(parent.children[index] ?? parent.appendChild(create(item)), item));
}

function newRow({ fields }) {
  const row = document.createElement("tr");
  row.append(headingCell("row"));
  for (const _ of fields) {
    const input = row.insertCell().appendChild(document.createElement("input"));
    Object.assign(input, { type: "text", inputMode: "numeric", autocomplete: "off", size: 1 });
  }
  row.insertCell();
  return row;
}

const headingCell = (scope) => Object.assign(document.createElement("th"), { scope });

function setText(cell, text) {
  if (cell.textContent !== text) cell.textContent = text;
}
