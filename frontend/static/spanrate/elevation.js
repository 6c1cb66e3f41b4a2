// A click on a part of the elevation opens it in the panel or, on a page without one, as a page.
"use strict";

document.addEventListener("click", ({ target }) => {
  const address = target.closest?.(".elevation [data-address]")?.dataset.address;
  if (!address) return;
  if (document.getElementById("working-content")) htmx.ajax("GET", address, "#working-content");
  else location.assign(address);
});
