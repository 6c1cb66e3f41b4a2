// Lists that pick one of the names typed elsewhere in the form, as a frame picks its floor beam.

// As the server matches names.
export const squash = (name) => name.replace(/[\s_\-\u2010-\u2015]/g, "").toLowerCase();

const nameFields = (form, key) => [...form.querySelectorAll(`[data-key="${key}"] [data-known-as]`)];

// A name that is picked but not typed stays on offer: its entry may be yet to come.
export function offerNames(form) {
  for (const select of form.querySelectorAll("[data-names-from]")) {
    const picked = select.value;
    const names = new Set(nameFields(form, select.dataset.namesFrom).map((field) => field.value.trim()).filter(Boolean));
    const options = [...names].map((name) => new Option(name, squash(name) === squash(picked) ? picked : name));
    if (picked && !options.some((option) => option.value === picked)) options.push(new Option(`${picked} (unknown)`, picked));
    select.replaceChildren(select.options[0], ...options);
    select.value = picked;
  }
}

// What picked an entry follows it to its new name, but never to a name that is empty or another's.
export function followRename(field) {
  const key = field.closest(".rows").dataset.key;
  const others = nameFields(field.form, key).filter((other) => other !== field).map((other) => squash(other.value));
  const [before, name] = [squash(field.dataset.knownAs), field.value.trim()];
  if (!name || others.includes(squash(name))) return;
  field.dataset.knownAs = name;
  if (!before || others.includes(before)) return;
  for (const select of field.form.querySelectorAll(`[data-names-from="${key}"]`)) {
    if (squash(select.value) === before) select.add(new Option(name, name, false, true));
  }
}

// Lists that pick one of the members that another field counts. One that is picked stays on offer.
export function offerNumbers(form, changed) {
  for (const select of form.querySelectorAll("[data-counted-by]")) {
    const counter = form.elements[select.dataset.countedBy];
    if (!counter || (changed && changed !== counter)) continue;
    const [{ noun }, picked] = [select.dataset, select.selectedOptions[0]];
    const options = Array.from({ length: Math.min(parseInt(counter.value) || 0, 99) }, (_, at) =>
      new Option(`${noun[0].toUpperCase()}${noun.slice(1)} ${at + 1}`, `${noun}_${at + 1}`));
    if (picked.value && !options.some((option) => option.value === picked.value)) options.push(picked);
    select.replaceChildren(select.options[0], ...options);
    select.value = picked.value;
  }
}
