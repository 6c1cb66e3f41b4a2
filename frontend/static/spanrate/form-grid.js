// A grid of readings, as the inspector sees the web. Its cells have no names: one hidden field holds them all.
import { counted, readCells } from "./spreadsheet.js";

const MISSING = "?"; // as the server marks the end of a short row
const STEPS = { ArrowUp: [-1, 0], ArrowDown: [1, 0], Enter: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] };

export const make = (tag, properties = {}, ...children) => {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
};
const store = (grid) => grid.querySelector("input[type=hidden]");
const inputAt = (grid, row, column) => grid.querySelector("table")?.rows[row]?.cells[column]?.querySelector("input");
const placeOf = (element) => [element.closest("tr").rowIndex, element.closest("td, th").cellIndex];
const blank = (length) => Array(length).fill("");
const cellsOf = (grid) =>
  [...(grid.querySelector("table")?.rows ?? [])].slice(0, -1).map((row) => [...row.cells].slice(0, -1).map((cell) => cell.querySelector("input")?.value ?? ""));

export function showGrids(form) {
  for (const grid of form.querySelectorAll(".grid[data-faults]")) {
    const lines = store(grid).value.split(/\r?\n/).filter(Boolean);
    draw(grid, lines.map((line) => line.split("\t")), JSON.parse(grid.dataset.faults));
    delete grid.dataset.faults;
  }
}

function draw(grid, cells, faults = []) {
  const width = Math.max(0, ...cells.map((row) => row.length));
  const remover = (does, name) => {
    const button = make("button", { type: "button", className: "link", ariaLabel: `Remove ${name}`, tabIndex: -1 }, "×");
    button.dataset.does = does;
    return make("td", {}, button);
  };
  const cell = (row, column) => {
    if (!row && !column) return make("th", { className: "corner" }, "y ╲ x");
    const input = make("input", { type: "text", autocomplete: "off", value: cells[row][column] ?? (row ? MISSING : "") });
    if (row && column) return make("td", {}, input);
    return make("th", { scope: row ? "row" : "col" }, Object.assign(input, { placeholder: row ? "y" : "x" }));
  };
  const rows = cells.map((_, row) =>
    make("tr", {}, ...blank(width).map((_, column) => cell(row, column)), row ? remover("dropRow", `row ${row}`) : make("td")));
  const foot = make("tr", {}, ...blank(width + 1).map((_, column) => (column % width ? remover("dropColumn", `column ${column}`) : make("td"))));
  grid.querySelector(".sheet").replaceChildren(...(width ? [make("table", {}, make("tbody", {}, ...rows, foot))] : []));
  grid.querySelector(".tools").hidden = !width;
  grid.querySelector("[data-does=start]").hidden = width > 0;
  label(grid);
  for (const [row, column, message] of faults) {
    const input = inputAt(grid, row, column);
    if (input) Object.assign(input, { ariaInvalid: "true", title: message });
  }
  // The tab key enters at the first fault, or where she left.
  const first = grid.querySelector(".sheet [aria-invalid]") ?? inputAt(grid, 0, 1);
  if (first) first.tabIndex = 0;
}

function label(grid) {
  const cells = cellsOf(grid);
  for (const input of grid.querySelectorAll(".sheet input")) {
    const [row, column] = placeOf(input);
    const [x, y] = [cells[0][column] ? `x ${cells[0][column]}` : `column ${column}`, cells[row][0] ? `y ${cells[row][0]}` : `row ${row}`];
    input.ariaLabel = row && column ? `Reading at ${x}, ${y}` : row ? `y of row ${row}` : `x of column ${column}`;
    if (input !== document.activeElement) input.tabIndex = -1;
  }
}

function keep(grid) {
  const cells = cellsOf(grid);
  store(grid).value = cells.flat().some(Boolean) ? cells.map((row) => row.map((text) => text.replace(/\s/g, " ")).join("\t")).join("\n") : "";
}

const faultsOf = (grid) => [...grid.querySelectorAll(".sheet [aria-invalid]")].map((input) => [...placeOf(input), input.title]);

function replace(grid, cells, faults, focusAt) {
  draw(grid, cells, faults);
  keep(grid);
  listFaults(grid);
  store(grid).dispatchEvent(new Event("input", { bubbles: true }));
  if (focusAt) (inputAt(grid, ...focusAt) ?? grid.querySelector("[data-does=start]")).focus();
}

// That of the cell with the focus comes first, since only a few are listed.
function listFaults(grid) {
  const inputs = [...grid.querySelectorAll(".sheet [aria-invalid]")].sort((a, b) => (b === document.activeElement) - (a === document.activeElement));
  const lines = inputs.slice(0, 3).map((input) => `${input.ariaLabel}: ${input.title}`);
  if (inputs.length > 3) lines.push(`${counted(inputs.length - 3, "more cell")} marked.`);
  grid.querySelector(".error").replaceChildren(...lines.map((line) => make("p", {}, line)));
}

function report(grid, done, doubts = [], ...more) {
  const account = grid.querySelector(".account");
  account.replaceChildren(...[done.join(" "), ...doubts].filter(Boolean).map((line) => make("p", {}, line)), ...more);
  account.classList.toggle("warning", doubts.length > 0);
}

// What replaces or removes readings can be taken back.
function undoer(grid) {
  const [cells, faults] = [cellsOf(grid), faultsOf(grid)];
  const undo = () => {
    replace(grid, cells, faults, [0, 1]);
    report(grid, ["The earlier grid is back."]);
  };
  return cells.flat().some(Boolean) ? [make("button", { type: "button", className: "link", onclick: undo }, "Undo")] : [];
}

function fits(grid, rows, columns) {
  const fitting = Math.max(rows, columns) - 1 <= grid.dataset.most;
  if (!fitting) report(grid, [], [`Nothing was added: the limit is ${grid.dataset.most} lines each way.`]);
  return fitting;
}

function drop(grid, axis, at) {
  const [cells, undo] = [cellsOf(grid), undoer(grid)];
  const left = axis ? cells.map((row) => row.toSpliced(at, 1)) : cells.toSpliced(at, 1);
  const faults = faultsOf(grid).filter((fault) => fault[axis] !== at).map((fault) => fault.with(axis, fault[axis] - (fault[axis] > at)));
  replace(grid, left.length > 1 && left[0].length > 1 ? left : [], faults, axis ? [0, 1] : [1, 0]);
  report(grid, [`Removed a line of ${axis ? "x" : "y"}.`], [], ...undo);
}

const ACTIONS = {
  start: (grid) => replace(grid, blank(5).map(() => blank(7)), [], [0, 1]),
  choose: (grid) => grid.querySelector("input[type=file]").click(),
  column(grid) {
    const cells = cellsOf(grid).map((row) => [...row, ""]);
    if (fits(grid, 0, cells[0].length)) replace(grid, cells, faultsOf(grid), [0, cells[0].length - 1]);
  },
  row(grid) {
    const cells = cellsOf(grid);
    const faults = faultsOf(grid).map(([row, ...rest]) => [row && row + 1, ...rest]);
    if (fits(grid, cells.length + 1, 0)) replace(grid, cells.toSpliced(1, 0, blank(cells[0].length)), faults, [1, 0]);
  },
  swap(grid) {
    const [head, ...rows] = cellsOf(grid);
    const upward = [head, ...rows.reverse()];
    const [across, ...down] = head.map((_, column) => upward.map((row) => row[column]));
    replace(grid, [across, ...down.reverse()], [], [0, 1]);
  },
  clear(grid) {
    const undo = undoer(grid);
    replace(grid, [], [], [0, 1]);
    report(grid, ["Removed the grid."], [], ...undo);
  },
  dropRow: (grid, button) => drop(grid, 0, placeOf(button)[0]),
  dropColumn: (grid, button) => drop(grid, 1, placeOf(button)[1]),
};

async function read(grid, file, name) {
  const body = new FormData();
  body.append("file", file);
  body.append("csrfmiddlewaretoken", document.cookie.match(/(?:^|; )csrftoken=(\w+)/)?.[1] ?? store(grid).form.elements.csrfmiddlewaretoken.value);
  report(grid, [`Reading ${name}…`]);
  const unanswered = { refusal: "The server did not answer. Check the connection and that you are signed in, and try again." };
  const { grids, refusal } = await fetch(grid.dataset.reader, { method: "POST", body }).then((reply) => reply.json()).catch(() => unanswered);
  if (refusal) return report(grid, [], [`Nothing was taken from ${name}. ${refusal}`]);

  const choices = grids.map((found, at) => new Option(found.label, at));
  const chooser = make("select", { onchange: () => take(grids[chooser.value]) }, new Option("Choose…", ""), ...choices);
  const choice = grids.length > 1 ? [make("label", {}, `Grid to take from ${name}`, chooser)] : [];
  const undo = undoer(grid);
  function take(found) {
    if (!found) return;
    if (!found.cells.length) report(grid, [], [`Nothing was taken from ${name}. ${found.doubts.join(" ")}`], ...choice);
    else {
      replace(grid, found.cells, found.faults);
      report(grid, found.done, [...found.doubts, ...(found.faults.length ? [`Mend ${counted(found.faults.length, "marked cell")}.`] : [])], ...choice, ...undo);
    }
    chooser.focus();
  }
  if (grids.length === 1) return take(grids[0]);
  report(grid, [], [`There are ${grids.length} grids, or ways to read one. Nothing is taken until you choose.`], ...choice);
  chooser.focus();
}

// Right and down from a cell, as in a spreadsheet.
function pasteAt(grid, block, [top, left]) {
  const [cells, undo] = [cellsOf(grid), undoer(grid)];
  const width = Math.max(...block.map((row) => row.length));
  const size = [Math.max(cells.length, top + block.length), Math.max(cells[0].length, left + width)];
  if (!fits(grid, ...size)) return;
  const inBlock = (row, column) => row >= top && row < top + block.length && column >= left && column < left + width;
  const pasted = blank(size[0]).map((_, row) =>
    blank(size[1]).map((_, column) => (inBlock(row, column) ? (block[row - top][column - left] ?? MISSING) : (cells[row]?.[column] ?? ""))));
  const short = block.flatMap((row, at) => (row.length < width ? [[top + at, left + row.length, "The row ended early. Put each of its readings under its x."]] : []));
  replace(grid, pasted, [...faultsOf(grid).filter(([row, column]) => !inBlock(row, column)), ...short], [top, left]);
  report(grid, [`Pasted ${counted(block.length, "row")} of ${counted(width, "cell")}, the first row highest.`], [], ...undo);
}

function paste(event) {
  const [input, text] = [event.target, event.clipboardData.getData("text/plain")];
  const [grid, block] = [input.closest(".grid"), readCells(text)];
  if (!block.length || (!input.matches(".paste") && block.flat().length === 1)) return;
  event.preventDefault();
  const headed = block.length > 1 && !/^[\d.,\s/]+$/.test(block[0][0]) && !store(grid).value;
  if (input.matches(".paste") || headed) read(grid, new Blob([text]), "what was pasted");
  else pasteAt(grid, block, placeOf(input));
}

// Tab goes through the cells, the arrows and Enter as in a spreadsheet, and Escape leaves for the tools.
function move(event) {
  const [input, grid] = [event.target, event.target.closest(".grid")];
  const [row, column] = placeOf(input);
  const whole = input.selectionEnd - input.selectionStart === input.value.length;
  const within = { ArrowLeft: input.selectionEnd > 0, ArrowRight: input.selectionStart < input.value.length }[event.key] && !whole;
  let next;
  if (event.key === "Tab") {
    const inputs = [...grid.querySelectorAll(".sheet input")];
    next = inputs[inputs.indexOf(input) + (event.shiftKey ? -1 : 1)];
  } else if (event.key === "Escape") {
    next = grid.querySelector(".tools button");
  } else if (STEPS[event.key] && !within && !event.shiftKey) {
    next = inputAt(grid, row + STEPS[event.key][0], column + STEPS[event.key][1]) ?? input;
  }
  if (!next && event.key !== "Enter") return;
  event.preventDefault();
  next?.focus();
  next?.select?.();
}

export function followGrids(form) {
  const on = (type, selector, handle, capture) =>
    form.addEventListener(type, (event) => event.target.matches(`.grid ${selector}`) && handle(event, event.target.closest(".grid")), capture);
  on("click", "[data-does]", ({ target }, grid) => ACTIONS[target.dataset.does](grid, target));
  on("paste", "input[type=text]", paste);
  on("keydown", ".sheet input", move);
  on("keydown", ".paste", (event) => event.key === "Enter" && event.preventDefault());
  on("focusin", ".sheet input", ({ target }, grid) => {
    for (const other of grid.querySelectorAll(".sheet input[tabindex='0']")) other.tabIndex = -1;
    target.tabIndex = 0;
    if (!target.ariaInvalid) return;
    target.setAttribute("aria-describedby", grid.querySelector(".error").id);
    listFaults(grid);
  });
  // Before the form's own listeners, which send it to be drawn.
  on("input", ".sheet input", ({ target }, grid) => {
    keep(grid);
    if (target.closest("th")) label(grid);
    if (!target.ariaInvalid) return;
    for (const name of ["aria-invalid", "aria-describedby", "title"]) target.removeAttribute(name);
    listFaults(grid);
  }, true);
  on("change", "input[type=file]", async ({ target }, grid) => {
    if (target.files.length) await read(grid, target.files[0], target.files[0].name);
    target.value = ""; // so that the same file, once mended, can be chosen again
  });
}
