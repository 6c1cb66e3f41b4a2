// A click on the drawing, or a drag along it, fills in the place of a loss record. The fields can be typed as well.
import { fieldOf, rowsOf } from "./form-rows.js";

const drawing = document.getElementById("places");
const list = document.querySelector('.rows[data-key="section_loss"]');
const placeOf = (area) => JSON.parse(area.dataset.place);
const areaAt = ({ clientX, clientY }) => document.elementFromPoint(clientX, clientY)?.closest("[data-place]");
let picking = null;

// From the place where the drag began, as far as this one if that is on the same part.
function stretchTo(area) {
  const { first } = picking;
  const last = area && placeOf(area);
  if (last?.part === first.part && last.range && first.range) {
    picking.range = [Math.min(first.range[0], last.range[0]), Math.max(first.range[1], last.range[1])];
  }
  for (const each of drawing.querySelectorAll("[data-place]")) {
    const { part, range } = placeOf(each);
    const within = !range || (picking?.range && range[0] >= picking.range[0] && range[1] <= picking.range[1]);
    each.classList.toggle("picked", part === first.part && Boolean(within));
  }
}

function stop() {
  picking = null;
  for (const each of drawing.querySelectorAll(".picked")) each.classList.remove("picked");
}

function newRecord(keys) {
  [...list.querySelectorAll(".add")].at(-1).click();
  const row = rowsOf(list).at(-1);
  for (const [key, value] of keys) {
    const field = fieldOf(row, key);
    field.value = value;
    field.dispatchEvent(new Event("input", { bubbles: true }));
  }
  return row;
}

function record({ part, keys: named }, range) {
  const keys = Object.entries(range ? { ...named, from_ft: range[0], to_ft: range[1] } : named);
  const known = rowsOf(list).find((row) => keys.every(([key, value]) => fieldOf(row, key).value === String(value)));
  const row = known ?? newRecord(keys);
  const place = keys.map(([key]) => fieldOf(row, key));
  const amount = [...row.querySelectorAll("input.number")].find((each) => !place.includes(each) && each.offsetParent);
  (amount ?? place[0]).focus();
  const where = range ? `${part}, ${range[0]} to ${range[1]} ft` : part;
  document.getElementById("picked").textContent = `${where}: ${known ? "it has a record already" : "record added"}.`;
}

drawing.addEventListener("pointerdown", (event) => {
  const area = event.button === 0 && areaAt(event);
  if (!area) return;
  event.preventDefault(); // or the click would take the focus from the record
  picking = { first: placeOf(area), range: placeOf(area).range };
  stretchTo(area);
});
document.addEventListener("pointermove", (event) => picking && stretchTo(areaAt(event)));
document.addEventListener("pointercancel", stop);
document.addEventListener("pointerup", () => {
  if (picking) record(picking.first, picking.range);
  stop();
});
