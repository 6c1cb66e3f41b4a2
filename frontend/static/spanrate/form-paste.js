// Fills a table from a spreadsheet, right and down from the cell that has the focus, and says what it did.
import { squash } from "./form-names.js";
import { addRows, columnsOf, controlsOf, rowsOf } from "./form-rows.js";
import { arrange, counted, quoted, readCells } from "./spreadsheet.js";

const TICKED = /^(true|yes|y|x|1|[✓✔☑×])$/i;
const UNTICKED = /^(false|no|n|0|[-–—☐]?)$/i;
const NONE = /^(none|n\/a|[-–—]?)$/i;

const isFilled = (control) => control.type !== "checkbox" && control.value !== "";
const rowRange = (from, to) => (from === to ? `row ${from}` : `rows ${from} to ${to}`);

// False for what the browser pastes well by itself: a single plain cell into a text field.
export function pasteIntoTable(control, text) {
  if (!control.matches(".cells :is(input, select)")) return false;
  const cells = readCells(text);
  if (!cells.length || (control.type === "text" && cells.flat().length === 1 && !text.startsWith('"'))) return false;

  const [list, row] = [control.closest(".rows"), control.closest(".row")];
  const [columns, start] = [columnsOf(list), rowsOf(list).indexOf(row)];
  const { records, done, doubts } = arrange(cells, columns, controlsOf(row).indexOf(control));
  const end = start + records.length;
  if (!records.length) {
    report(list, [], ["Nothing was pasted: there are no rows below the headings."]);
  } else if (end > list.dataset.most) {
    report(list, [], [`Nothing was pasted: it would make ${end} rows, and the limit is ${list.dataset.most}.`]);
  } else {
    addRows(list, Math.max(0, end - rowsOf(list).length));
    const rows = rowsOf(list);
    const { replaced, unread } = fill(rows.slice(start), records, columns);
    const titles = [...records[0].keys()].map((column) => columns[column].title).join(", ");
    done.unshift(`Pasted ${counted(records.length, list.dataset.noun)} into ${rowRange(start + 1, end)}: ${titles}.`);
    if (replaced) done.push(`Replaced ${counted(replaced, "value")}.`);
    if (rows.slice(end).flatMap(controlsOf).some(isFilled)) done.push(`Kept ${rowRange(end + 1, rows.length)} below.`);
    report(list, done, [...doubts, ...unread]);
  }
  return true;
}

function fill(rows, records, columns) {
  const unread = new Map();
  let replaced = 0;
  records.forEach((record, at) => {
    const controls = controlsOf(rows[at]);
    for (const [column, text] of record) {
      const control = controls[column];
      const before = isFilled(control) && control.value;
      const doubt = enter(control, text);
      if (before && before !== control.value) replaced++;
      if (doubt) {
        const what = `${columns[column].title} ${doubt}`;
        unread.set(what, (unread.get(what) ?? new Set()).add(text));
      }
      // A pasted name starts another entry: what picked the old name must not follow it.
      if (control.matches("[data-known-as]")) control.dataset.knownAs = text;
      control.removeAttribute("aria-invalid");
    }
  });
  return { replaced, unread: [...unread].map(([what, texts]) => `${what}: ${quoted([...texts])}.`) };
}

// Gives what is doubtful about the text, if anything. A choice that is not on its list is kept for the server to judge.
function enter(control, text) {
  if (control.type === "checkbox") {
    if (!TICKED.test(text) && !UNTICKED.test(text)) return "was left as it was where it is neither yes nor no";
    control.checked = TICKED.test(text);
  } else if (control.type === "text") {
    control.value = text;
  } else {
    const option = [...control.options].find(({ value, label }) => value && [value, label].map(squash).includes(squash(text)));
    if (option || NONE.test(text)) control.value = option?.value ?? "";
    else control.add(new Option(text, text, false, true));
    if (!option && control.value) return control.dataset.namesFrom ? "names what is not described yet" : "has no such choice";
  }
  return "";
}

function report(list, done, doubts) {
  const status = list.querySelector(".pasted");
  status.textContent = [...done, ...doubts].join(" ");
  status.classList.toggle("warning", doubts.length > 0);
  status.scrollIntoView({ block: "nearest" });
}
