// A bridge's form: rows that come and go, and lists that follow other choices. The server judges every value.
import { followCatalogues } from "./form-catalogue.js";
import { followGrids, showGrids } from "./form-grid.js";
import { followRename, offerNames, offerNumbers } from "./form-names.js";
import { pasteIntoTable } from "./form-paste.js";
import { addRows, controlsOf, fieldOf, moveDown, removeRow } from "./form-rows.js";

const form = document.getElementById("bridge-form");
const chosen = (name) => form.elements[name].value || form.elements[name].dataset.default || "";
let unsaved = "unsaved" in form.dataset;

// A value that came from a file stays on offer until the list's own choice changes.
function narrowLists(changed) {
  for (const select of form.querySelectorAll("[data-choices-by]")) {
    const deciders = select.dataset.choicesBy.split(" ");
    if (changed && !deciders.includes(changed.name)) continue;
    const listed = JSON.parse(select.dataset.choices)[deciders.map(chosen).join(" ")] ?? [];
    const current = select.selectedOptions[0];
    const options = listed.map(([value, label]) => new Option(label, value));
    if (!changed && current.value && !listed.some(([value]) => value === current.value)) options.push(current);
    select.replaceChildren(select.options[0], ...options);
    select.value = options.some((option) => option.value === current.value) ? current.value : "";
    select.closest(".field").hidden = !options.length && deciders.every(chosen);
  }
}

// What is not on a list is typed, and then needs the values that are folded away beside it.
function typeInstead(select) {
  const input = Object.assign(document.createElement("input"), { id: select.id, name: select.name });
  select.replaceWith(input);
  input.closest("fieldset").querySelector("details").open = true;
  input.focus();
}

// A field that holds a value is never hidden, since the value would still count.
function showWhatApplies() {
  for (const field of form.querySelectorAll("[data-shown-by]")) {
    const applies = field.dataset.shownFor.split(" ").includes(chosen(field.dataset.shownBy));
    field.hidden = !applies && !field.querySelector("input, select").value;
  }
  // These keep what was typed, in case she goes back, and the server leaves it out.
  for (const part of form.querySelectorAll("[data-only-by]")) {
    part.hidden = !part.dataset.onlyFor.split(" ").includes(fieldOf(part.closest(".row"), part.dataset.onlyBy).value);
  }
}

// Of many views, the one that shows the row being typed.
function showViewOfRow() {
  const row = document.activeElement.closest("fieldset.row");
  const isOfRow = (view) => Object.entries(JSON.parse(view.dataset.subject)).every(([key, value]) => fieldOf(row, key)?.value.trim() === value);
  const view = row && [...document.querySelectorAll(".follows [data-subject]")].find(isOfRow);
  if (view) view.closest(".follows").scrollTop = view.offsetTop - 12;
}

const vehicles = form.querySelector("[data-default-sets]");
const defaultSet = () =>
  JSON.parse(vehicles.dataset.defaultSets)[`${chosen("rating.agency")} ${chosen("rating.method")}`] ?? [];
let lastDefaultSet = vehicles && defaultSet();

// The ticks follow the method and the agency for as long as the engineer has not made her own choice.
function followDefaultVehicles() {
  const boxes = [...vehicles.querySelectorAll("input")];
  const untouched = boxes.every((box) => box.checked === lastDefaultSet.includes(box.value));
  lastDefaultSet = defaultSet();
  if (untouched) for (const box of boxes) box.checked = lastDefaultSet.includes(box.value);
}

form.addEventListener("click", ({ target }) => {
  if (target.closest(".add")) {
    const [row] = addRows(target.closest(".rows"), 1);
    refresh();
    controlsOf(row)[0].focus();
  } else if (target.closest(".remove")) {
    removeRow(target.closest(".row"));
    offerNames(form);
    form.dispatchEvent(new Event("input"));
  }
});
form.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" || !event.target.matches(".cells input")) return;
  event.preventDefault();
  moveDown(event.target);
});
form.addEventListener("change", ({ target }) => {
  if (!target.matches("[data-known-as]")) return;
  followRename(target);
  offerNames(form);
  form.dispatchEvent(new Event("input"));
});
// On the document, since a list or a tick box that has the focus is not the target of a paste.
document.addEventListener("paste", (event) => {
  if (!pasteIntoTable(document.activeElement, event.clipboardData.getData("text/plain"))) return;
  event.preventDefault();
  offerNames(form);
  form.dispatchEvent(new Event("input"));
});
form.addEventListener("input", ({ target }) => {
  unsaved = true;
  target.removeAttribute("aria-invalid");
  if (target.matches("[data-choices-by]") && target.value === "other") typeInstead(target);
  narrowLists(target);
  showWhatApplies();
  offerNumbers(form, target);
  if (vehicles) followDefaultVehicles();
});
form.addEventListener("focusin", showViewOfRow);
document.addEventListener("htmx:afterSettle", showViewOfRow);
form.addEventListener("submit", () => (unsaved = false));
window.addEventListener("beforeunload", (event) => unsaved && event.preventDefault());

function refresh() {
  showWhatApplies();
  offerNames(form);
  offerNumbers(form);
  showGrids(form);
}

narrowLists();
refresh();
followCatalogues(form);
followGrids(form);
