// The server cuts off a request that is too large, and all that was typed would go with it. So it is not sent.
const MOST_FILES = 100;
const last = document.querySelector("[data-most-bytes]");
const mostBytes = Number(last.dataset.mostBytes);

window.addEventListener("submit", (event) => {
  if (event.target !== last.form) return;
  const files = [...last.form.querySelectorAll('[type="file"][name]')].flatMap((input) => [...input.files]);
  const bytes = files.reduce((sum, file) => sum + file.size, 0);
  last.form.querySelector(".too-large")?.remove();
  if (files.length <= MOST_FILES && bytes <= mostBytes) return;
  event.preventDefault();
  event.stopPropagation(); // the form is still unsaved
  const textContent = `Not sent: the files (${files.length}, of ${Math.ceil(bytes / 1e6)} MB) are over the limit. Choose fewer, and add the rest after saving.`;
  last.after(Object.assign(document.createElement("div"), { className: "error too-large", role: "alert", textContent }));
  last.focus();
}, { capture: true });
