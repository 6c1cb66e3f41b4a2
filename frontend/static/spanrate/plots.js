"use strict";

// Draws the figure whose JSON an element holds. A mark that carries an address opens it.
async function drawPlot(element, adapt = (figure) => figure, options = {}) {
  const { data, layout } = await adapt(JSON.parse(element.firstElementChild.textContent));
  await Plotly.newPlot(element, data, layout, {
    responsive: true,
    displaylogo: false,
    showSendToCloud: false, // or every plot offers to send the bridge's data to Plotly's servers
    modeBarButtons: [["toImage", "resetScale2d"]],
    ...options,
  });
  element.on("plotly_click", ({ points: [point] }) => point.customdata && location.assign(point.customdata));
}

// Quick swaps can announce the same plot twice, and Plotly gives its own groups the class too.
async function drawPlotsIn(parent) {
  for (const plot of parent.querySelectorAll("div.plot")) {
    if (!plot.isConnected || plot.dataset.drawn) continue;
    plot.dataset.drawn = "true";
    drawPlot(plot, undefined, plot.matches(".bars") ? { displayModeBar: false } : {});
    await new Promise((resume) => setTimeout(resume)); // so that a page of many plots answers while they are drawn
  }
}

drawPlotsIn(document);
document.addEventListener("htmx:afterSettle", ({ target }) => drawPlotsIn(target));
