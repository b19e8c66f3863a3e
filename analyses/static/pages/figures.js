// Shows a figure's values under the pointer, or at the point that the arrow keys have reached.
// Only points of the result are shown; nothing is interpolated.
"use strict";
(() => {
  const states = new WeakMap();
  const figureOf = (event) => event.target.closest?.("[data-series]");
  const written = (value, unit) => `${String(value).replace(/^-/, "−")} ${unit}`.trim();

  function stateOf(figure) {
    if (!states.has(figure)) {
      const dot = document.createElementNS("http://www.w3.org/2000/svg", "circle");
      dot.setAttribute("r", 2.5);
      states.set(figure, { series: JSON.parse(figure.dataset.series), dot, curve: 0, index: 0 });
    }
    return states.get(figure);
  }

  function show(figure, curve, index) {
    const state = Object.assign(stateOf(figure), { curve, index });
    const svg = figure.querySelector("svg"), output = figure.querySelector("output"), line = state.series[curve];
    state.dot.setAttribute("cx", line.left[index]);
    state.dot.setAttribute("cy", line.top[index]);
    svg.append(state.dot);
    const name = state.series.length > 1 && line.name ? `${line.name}: ` : "";
    output.textContent = `${name}${written(line.y[index], line.unit)} at ${written(line.x[index], line.x_unit)}`;
    output.hidden = false;
    const point = new DOMPoint(line.left[index], line.top[index]).matrixTransform(svg.getScreenCTM());
    const box = figure.getBoundingClientRect();
    const left = Math.min(point.x - box.left - output.offsetWidth / 2, box.width - output.offsetWidth);
    output.style.left = `${Math.max(0, left)}px`;
    output.style.top = `${point.y - box.top - output.offsetHeight - 10}px`;
  }

  function follow(event) {
    const figure = figureOf(event);
    if (!figure) return;
    const at = new DOMPoint(event.clientX, event.clientY).matrixTransform(figure.querySelector("svg").getScreenCTM().inverse());
    let nearest = [Infinity, 0, 0];
    const { series } = stateOf(figure);
    // Where curves share their start, height counts just enough to choose among them and between the sides of a jump.
    // In a frame it counts in full.
    const weight = series.every((line) => line.left[0] === series[0].left[0]) ? 0.2 : 1;
    series.forEach((line, curve) => line.left.forEach((left, index) => {
      const distance = Math.abs(left - at.x) + weight * Math.abs(line.top[index] - at.y);
      if (distance < nearest[0]) nearest = [distance, curve, index];
    }));
    show(figure, nearest[1], nearest[2]);
  }

  function step(event) {
    const figure = figureOf(event);
    if (!figure) return;
    const { series, curve, index } = stateOf(figure), stride = event.shiftKey ? 10 : 1;
    const along = { ArrowLeft: -stride, ArrowRight: stride, Home: -Infinity, End: Infinity }[event.key] ?? 0;
    const across = series.length > 1 ? { ArrowUp: series.length - 1, ArrowDown: 1 }[event.key] ?? 0 : 0;
    if (!along && !across) return;
    event.preventDefault();
    const next = (curve + across) % series.length;
    show(figure, next, Math.max(0, Math.min(index + along, series[next].x.length - 1)));
  }

  function hide(event) {
    const figure = figureOf(event);
    if (!figure || figure.contains(event.relatedTarget) || event.pointerType === "touch") return;
    stateOf(figure).dot.remove();
    figure.querySelector("output").hidden = true;
  }

  const listeners = { pointermove: follow, pointerdown: follow, keydown: step, pointerout: hide, focusout: hide };
  for (const [type, listener] of Object.entries(listeners)) document.addEventListener(type, listener);
})();
