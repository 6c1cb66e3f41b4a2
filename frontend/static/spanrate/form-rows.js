// Rows that come and go, as cards or as the lines of a table. A list may lie within a row of another.

const own = (list, selector) => [...list.querySelectorAll(selector)].filter((each) => each.closest(".rows") === list);

export const rowsOf = (list) => own(list, ".row");
export const controlsOf = (row) => [...row.querySelectorAll("input, select")];
export const fieldOf = (row, key) => row.querySelector(`[name$=".${key}"]`);
export const columnsOf = (list) => own(list, "[data-column]").map((heading) => JSON.parse(heading.dataset.column));

export function addRows(list, count) {
  const [template] = own(list, "template");
  const added = Array.from({ length: count }, () => {
    template.insertAdjacentHTML("beforebegin", template.innerHTML.replaceAll(list.dataset.standIn, list.dataset.next++));
    return template.previousElementSibling;
  });
  for (const control of added.flatMap(controlsOf)) control.disabled = false;
  renumber(list);
  return added;
}

export function removeRow(row) {
  const list = row.closest(".rows");
  const next = row.nextElementSibling.matches("tbody") && row.nextElementSibling.querySelector(".remove");
  (next || own(list, ".add")[0]).focus();
  row.remove();
  for (const report of own(list, ".pasted")) report.textContent = ""; // its row numbers no longer hold
  renumber(list);
}

// As in a spreadsheet. Enter would otherwise send the form.
export function moveDown(control) {
  const row = control.closest(".row");
  const below = row.nextElementSibling.matches(".row") && controlsOf(row.nextElementSibling)[controlsOf(row).indexOf(control)];
  (below || own(row.closest(".rows"), ".add")[0]).focus();
}

function renumber(list) {
  const columns = columnsOf(list);
  if (!columns.length) return; // the style sheet numbers cards
  rowsOf(list).forEach((row, at) => {
    const name = `${list.dataset.noun} ${at + 1}`;
    row.querySelector("th").textContent = at + 1;
    row.querySelector(".remove").setAttribute("aria-label", `Remove ${name}`);
    controlsOf(row).forEach((control, column) => control.setAttribute("aria-label", `${columns[column].heading}, ${name}`));
  });
}
