"use strict";
// Draws only what is in view, on a canvas, so that thousands of tasks stay quick.
const byId = (id) => document.getElementById(id);
const chart = JSON.parse(byId("chart").textContent);
const canvas = byId("gantt"), details = byId("details");
const FONT = "12px system-ui, sans-serif", INK = "#1d2733", AXIS_HEIGHT = 36, MINUTE = 60000;
const rowHeight = Math.max(7, Math.min(44, Math.floor(1000 / chart.lines.length)), chart.lines.length > 800 ? 0 : 18);
const lines = chart.lines.map((line, row) => ({
  ...line,
  tasks: line.tasks.map(([name, family, setupStart, setupEnd, start, end, lateness, notes]) => (
    { name, family, setupStart, setupEnd, start, end, lateness, notes, row })),
}));
const view = { from: 0, to: chart.end, left: 0, width: 1, chosen: null };

const xOf = (time) => view.left + (time - view.from) / (view.to - view.from) * view.width;
const timeOf = (x) => view.from + (x - view.left) / view.width * (view.to - view.from);

function prepare(element, height) {
  const ratio = height > 8000 ? 1 : window.devicePixelRatio || 1;
  element.style.height = height + "px";
  element.width = element.clientWidth * ratio;
  element.height = height * ratio;
  const pen = element.getContext("2d");
  pen.scale(ratio, ratio);
  pen.font = FONT;
  pen.textBaseline = "middle";
  return pen;
}

function clockAt(time, options) {
  return new Date(chart.origin + time * MINUTE).toLocaleString("en-GB", { timeZone: chart.zone, ...options });
}

function ticks() {
  const least = (view.to - view.from) * 90 / view.width, isDated = "origin" in chart;
  const [unit, minutes] = chart.unit || ["", 1], power = minutes * 10 ** Math.floor(Math.log10(least / minutes));
  const steps = isDated ? [1, 5, 15, 30, 60, 120, 180, 360, 720, 1440] : [power, 2 * power, 5 * power, 10 * power];
  const step = steps.find((each) => each >= least) || 1440 * Math.ceil(least / 1440);
  const clock = { hour: "2-digit", minute: "2-digit", hourCycle: "h23" }, base = Math.floor(view.from);
  const [hour, minute] = isDated ? clockAt(base, clock).split(":").map(Number) : [0, 0];
  const midnight = isDated ? base - 60 * hour - minute : 0, found = [];
  const first = Math.ceil((view.from - midnight) / step);
  for (let count = first; midnight + count * step <= view.to && count < first + 100; count++) {
    const time = midnight + count * step;
    found.push(isDated
      ? { time, text: clockAt(time, clock), day: clockAt(time, { weekday: "short", day: "numeric", month: "short" }) }
      : { time, text: (time / minutes).toLocaleString("en-GB", { maximumFractionDigits: 6 }), day: unit });
  }
  return found;
}

function drawAxis(pen, height) {
  const axis = prepare(byId("axis"), AXIS_HEIGHT);
  let day = "";
  axis.fillStyle = "#55616f";
  pen.fillStyle = "#eceef1";
  for (const tick of ticks()) {
    axis.fillText(tick.text, xOf(tick.time), 27);
    if (tick.day !== day) axis.fillText(day = tick.day, xOf(tick.time), 11);
    pen.fillRect(Math.round(xOf(tick.time)), 0, 1, height);
  }
}

function drawLine(pen, line, row) {
  const box = (from, to, top, bottom, color) => {
    if (to < view.from || from > view.to) return;
    const left = xOf(Math.max(from, view.from)), width = xOf(Math.min(to, view.to)) - left;
    pen.fillStyle = color;
    pen.fillRect(left, (row + top) * rowHeight, width > 4 ? width - 1 : Math.max(width, 0.5), (bottom - top) * rowHeight);
  };
  const tasks = line.tasks.filter((task) => task.end >= view.from && task.setupStart <= view.to);
  for (const task of tasks) {
    if (task.setupEnd > task.setupStart) box(task.setupStart, task.setupEnd, 0.36, 0.64, chart.colors.setup);
    if (task === view.chosen) box(task.start, task.end, 0, 1, INK);
    box(task.start, task.end, 0.12, 0.88, chart.fills[task.family]);
    if (task.lateness) box(Math.max(task.start, task.end - task.lateness), task.end, 0.74, 0.88, chart.colors.late);
  }
  for (const [from, to] of line.breaks) box(from, to, 0.04, 0.96, chart.colors.break);
  pen.fillStyle = INK;
  for (const task of rowHeight >= 18 ? tasks : []) {
    const left = xOf(Math.max(task.start, view.from)), room = xOf(Math.min(task.end, view.to)) - left - 8;
    if (room > 8 && pen.measureText(task.name).width < room) pen.fillText(task.name, left + 4, (row + 0.48) * rowHeight);
  }
  if (row % Math.ceil(14 / rowHeight) === 0) pen.fillText(line.name.slice(0, 30), 0, (row + 0.5) * rowHeight, view.left - 8);
}

function draw() {
  const height = rowHeight * Math.max(1, lines.length), pen = prepare(canvas, height);
  view.left = 12 + Math.min(170, Math.max(0, ...lines.map((line) => pen.measureText(line.name).width)));
  view.width = Math.max(1, canvas.clientWidth - view.left - 40);
  drawAxis(pen, height);
  lines.forEach((line, row) => drawLine(pen, line, row));
}

function show(from, length) {
  length = Math.min(chart.end, Math.max(length, chart.end / 1e6));
  view.from = Math.max(0, Math.min(from, chart.end - length));
  view.to = view.from + length;
  draw();
}

function zoom(factor, around = (view.from + view.to) / 2) {
  show(around - (around - view.from) * factor, (view.to - view.from) * factor);
}

function hover(event) {
  const time = timeOf(event.offsetX), margin = 2 * (view.to - view.from) / view.width;
  const tasks = event.offsetX < view.left ? [] : lines[Math.floor(event.offsetY / rowHeight)]?.tasks ?? [];
  const task = tasks.find((each) => each.start <= time && time <= each.end)
    ?? tasks.find((each) => each.start - margin <= time && time <= each.end + margin);
  details.hidden = !task;
  if (!task) return;
  details.textContent = [task.name, ...task.notes].join("\n");
  details.style.left = "0";
  details.style.left = Math.max(0, Math.min(event.clientX + 14, innerWidth - details.offsetWidth - 24)) + "px";
  details.style.top = Math.max(0, Math.min(event.clientY + 14, innerHeight - details.offsetHeight - 8)) + "px";
}

function find(name) {
  const tasks = lines.flatMap((line) => line.tasks), wanted = name.toLowerCase();
  view.chosen = name && (tasks.find((task) => task.name === name) ?? tasks.find((task) => task.name.toLowerCase().includes(wanted)));
  if (!view.chosen) return draw();
  const length = Math.max(12 * (view.chosen.end - view.chosen.start), chart.end / 1000);
  show(view.chosen.end - 0.7 * length, length);
}

canvas.addEventListener("pointermove", (event) => {
  if (event.buttons === 1) show(timeOf(view.left - event.movementX), view.to - view.from);
});
canvas.addEventListener("mousemove", hover);
canvas.addEventListener("mouseleave", () => { details.hidden = true; });
canvas.addEventListener("dblclick", (event) => zoom(0.4, timeOf(event.offsetX)));
canvas.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoom(event.deltaY < 0 ? 0.8 : 1.25, timeOf(event.offsetX));
}, { passive: false });
byId("zoom-in").addEventListener("click", () => zoom(0.5));
byId("zoom-out").addEventListener("click", () => zoom(2));
byId("zoom-all").addEventListener("click", () => show(0, chart.end));
byId("find").addEventListener("input", (event) => find(event.target.value.trim()));
document.addEventListener("click", (event) => {
  if (!event.target.matches("#late td:first-child")) return;
  find(event.target.textContent);
  if (view.chosen) scrollBy(0, canvas.getBoundingClientRect().top + view.chosen.row * rowHeight - innerHeight / 2);
});
for (const key of document.querySelectorAll("[data-color]")) {
  key.style.background = chart.colors[key.dataset.color];
  key.parentElement.hidden = !(key.dataset.color in chart.colors);
}
addEventListener("resize", draw);
draw();
