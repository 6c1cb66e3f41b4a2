// The what-if's form: the list narrows as words are typed, and the range follows the input that is picked.
"use strict";

const form = document.getElementById("what-if");
const find = document.getElementById("find");
const list = form.querySelector(".inputs");

// So that f'c, f′c and fc find one another.
const plain = (text) => text.toLowerCase().replace(/['′’]/g, "");
const options = [...list.querySelectorAll("label")].map((label) => ({
  label,
  text: plain(`${label.closest("fieldset").firstElementChild.textContent} ${label.children[1].textContent} ${label.control.value}`),
}));

function narrow() {
  const words = plain(find.value).split(/\s+/).filter(Boolean);
  for (const { label, text } of options) label.hidden = !words.every((word) => text.includes(word));
  for (const group of list.children) group.hidden = !group.querySelector("label:not([hidden])");
  const count = options.filter(({ label }) => !label.hidden).length;
  document.getElementById("matches").textContent = count ? `${count} of ${options.length} inputs` : "No input has all these words.";
}

function follow({ target: { dataset } }) {
  const part = (tag, textContent) => Object.assign(document.createElement(tag), { textContent });
  document.getElementById("picked").replaceChildren(part("strong", dataset.label), ` Today: ${dataset.today} `, part("span", dataset.allowed));
  for (const end of ["low", "high"]) {
    const field = form.elements[end];
    Object.assign(field, { value: "", placeholder: dataset[end] }); // what was typed was in another input's unit
    field.labels[0].querySelector(".unit").textContent = dataset.unit && `, ${dataset.unit}`;
    field.removeAttribute("aria-invalid");
    field.removeAttribute("aria-describedby");
    document.getElementById(`${field.id}_error`)?.remove();
  }
}

find.addEventListener("input", narrow);
find.addEventListener("keydown", (event) => {
  if (event.key !== "Enter" && event.key !== "ArrowDown") return;
  event.preventDefault(); // Enter would send the form
  const first = options.find(({ label }) => !label.hidden)?.label.control;
  first?.click();
  first?.focus();
});
list.addEventListener("change", follow);
document.getElementById("finder").hidden = false;
narrow();

const picked = list.querySelector(":checked");
if (picked) list.scrollTop = picked.getBoundingClientRect().top - list.getBoundingClientRect().top - list.clientHeight / 2;
(form.querySelector("[aria-invalid=true]") ?? (picked ? form.elements.low : find)).focus();
