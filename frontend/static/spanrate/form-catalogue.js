// Picks a product from a table on the server, and writes its values into the row.
import { make } from "./form-grid.js";
import { squash } from "./form-names.js";
import { fieldOf } from "./form-rows.js";

// By field: the name whose values the row holds, and those values. They must not outlive the name.
const held = new WeakMap();
const answers = new WeakMap();

const rowOf = (input) => input.closest(".row");
const listOf = (input) => document.getElementById(`${input.id}_list`);
const keysOf = (input) => input.dataset.fills.split(" ");
const valuesOf = (input) => Object.fromEntries(keysOf(input).map((key) => [key, fieldOf(rowOf(input), key).value]));
const say = (input, text) => (input.parentElement.querySelector(".picked").textContent = text);

function prepare(input) {
  if (listOf(input)) return;
  Object.assign(input, { role: "combobox", ariaAutoComplete: "list", ariaExpanded: "false" });
  input.setAttribute("aria-controls", `${input.id}_list`);
  const list = make("div", { id: `${input.id}_list`, className: "catalogue", role: "listbox", ariaLabel: "Found in the table", hidden: true, tabIndex: -1 });
  list.onmousedown = (event) => event.preventDefault(); // the focus stays in the field
  input.after(list, make("div", { className: "picked", role: "status" }));
  if (input.value) held.set(input, { name: input.value, values: valuesOf(input) });
}

function write(input, values) {
  for (const [key, value] of Object.entries(values)) {
    const field = fieldOf(rowOf(input), key);
    field.value = value ?? "";
    field.removeAttribute("aria-invalid");
  }
}

function pick(input, { name, source, values }) {
  input.value = name;
  write(input, values);
  held.set(input, { name, values: valuesOf(input) });
  answers.delete(input);
  show(input, false);
  say(input, `Dimensions of ${name} (${source}).`);
  const own = rowOf(input).querySelector("[data-known-as]");
  if (own && !own.value) Object.assign(own, { value: name }).dispatchEvent(new Event("change", { bubbles: true }));
  input.form.dispatchEvent(new Event("input"));
}

function show(input, open) {
  listOf(input).hidden = !open;
  input.ariaExpanded = String(open);
  if (!open) input.removeAttribute("aria-activedescendant");
}

function activate(input, option) {
  for (const each of listOf(input).children) each.ariaSelected = String(each === option);
  input.setAttribute("aria-activedescendant", option.id);
  option.scrollIntoView({ block: "nearest" });
}

async function search(input) {
  const typed = input.value;
  const asked = fetch(`${input.dataset.catalogue}&${new URLSearchParams({ typed })}`).then((reply) => reply.json()).catch(() => ({}));
  answers.set(input, asked);
  const { listed, more, symbols } = await asked;
  if (answers.get(input) !== asked || input !== document.activeElement) return;
  if (!listed) return say(input, "The table did not answer. Type the name, and its dimensions are filled in on saving.");
  const options = listed.map((entry, at) => {
    const sizes = Object.entries(symbols).filter(([key]) => entry.values[key]).map(([key, symbol]) => `${symbol} ${entry.values[key]}`);
    const parts = [make("b", {}, entry.name), " ", make("span", {}, entry.source), " ", make("small", {}, sizes.join(" · "))];
    return make("div", { id: `${input.id}_${at}`, role: "option", ariaSelected: "false", onclick: () => pick(input, entry) }, ...parts);
  });
  listOf(input).replaceChildren(...options);
  show(input, options.length > 0);
  const usual = options[listed.findIndex((entry) => entry.default)];
  if (usual) activate(input, usual);
  else input.removeAttribute("aria-activedescendant");
  if (more) say(input, `${more} more are not listed. Type more of the name.`);
  else say(input, options.length || !typed.trim() ? "" : "Not in the table. Type its dimensions.");
}

function followName(input) {
  const { name, values } = held.get(input) ?? {};
  if (!name) return;
  const [same, now] = [squash(input.value) === squash(name), valuesOf(input)];
  const keys = keysOf(input).filter((key) => now[key] === (same ? "" : values[key]));
  write(input, Object.fromEntries(keys.map((key) => [key, same ? values[key] : ""])));
}

// A whole name that she leaves without picking takes the default.
async function settle(input) {
  show(input, false);
  const asked = answers.get(input);
  const usual = (await asked)?.listed?.find((entry) => entry.default);
  if (usual && answers.get(input) === asked && !Object.values(valuesOf(input)).some(Boolean)) pick(input, usual);
}

function steer(event) {
  const [input, list] = [event.target, listOf(event.target)];
  const active = document.getElementById(input.getAttribute("aria-activedescendant"));
  if (event.key === "Enter" && (!list.hidden || answers.has(input))) active ? active.click() : settle(input);
  else if (event.key === "Escape") show(input, false);
  else if (event.key === "ArrowDown" && list.hidden) search(input);
  else if (event.key === "ArrowDown") activate(input, active?.nextElementSibling ?? list.firstElementChild);
  else if (event.key === "ArrowUp" && !list.hidden) activate(input, active?.previousElementSibling ?? list.lastElementChild);
  else return;
  event.preventDefault();
}

export function followCatalogues(form) {
  const on = (type, handle) => form.addEventListener(type, (event) => event.target.matches("[data-catalogue]") && handle(event), true);
  on("focusin", ({ target }) => prepare(target));
  on("focusout", ({ target }) => settle(target));
  on("keydown", steer);
  on("input", ({ target }) => {
    followName(target);
    listOf(target).replaceChildren(); // so that Enter cannot pick from the list of an earlier name
    show(target, false);
    search(target);
  });
}
