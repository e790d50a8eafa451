"use strict";
// The chart's state, and what the pointer, the keys and the printer do with it.
const byId = (id) => document.getElementById(id);
const chart = JSON.parse(byId("chart").textContent);
const canvas = byId("gantt"), scroller = byId("scroller"), details = byId("details");
const MOST_LINKS_AT_FIRST = 120, MOST_COLORS_NAMED = 24, PAPER = { width: 1020, height: 460, mostPages: 40 };

const lines = chart.lines.map((line) => ({
  ...line,
  breaks: line.breaks.length ? line.breaks : chart.folds,
  tasks: line.tasks.map(([name, color, setupStart, setupEnd, start, end, lateness, notes, mark, group, due, latest, links, windows]) => (
    { name, color, setupStart, setupEnd, start, end, lateness, notes, mark, group, due, latest, links, windows, successors: [] })),
  old: line.old.map(([name, start, end, note]) => ({ name, start, end, note })),
}));
const tasks = lines.flatMap((line) => line.tasks), named = new Map(tasks.map((task) => [task.name, task]));
for (const task of tasks) {
  task.links = task.links.filter(([name]) => named.has(name)).map(([name, type]) => ({ before: named.get(name), type }));
  for (const link of task.links) link.before.successors.push(task);
}
for (const old of lines.flatMap((line) => line.old)) {
  old.task = named.get(old.name);
  if (old.task) old.task.old = old;
}
const view = { chart, tasks, chosen: null, pointedAt: null };

function lanesOfGroups() {
  const lanes = new Map();
  for (const task of [...tasks].sort((one, other) => one.start - other.start)) {
    const name = task.group ?? task.name;
    if (!lanes.has(name)) lanes.set(name, { name, tasks: [], old: [], breaks: chart.folds });
    lanes.get(name).tasks.push(task);
    if (task.old) lanes.get(name).old.push(task.old);
  }
  return [...lanes.values()];
}

// After any of the switches has changed.
function arrange() {
  const times = view.timeline ? [view.from, view.to].map((position) => view.timeline.timeAt(position)) : [0, chart.end];
  view.timeline = new Timeline(chart, byId("fold").checked);
  [view.from, view.to] = times.map((time) => view.timeline.positionOf(time));
  view.lanes = byId("by-group").checked ? lanesOfGroups() : lines;
  view.lanes.forEach((lane, row) => [...lane.tasks, ...lane.old].forEach((each) => { each.row = row; }));
  view.isByLine = view.lanes === lines && "setup" in chart.colors;
  [view.showsOld, view.showsLinks] = [byId("old").checked, byId("links").checked];
  view.rowHeight = Math.round(Math.max(20, Math.min(40, 480 / view.lanes.length)) * (view.showsOld ? 1.4 : 1));
  const pen = penFor(canvas, 1, 1, 1);
  view.left = 18 + Math.min(200, view.lanes.reduce((most, lane) => Math.max(most, pen.measureText(lane.name).width), 0));
  byId("lanes").style.height = `${view.rowHeight * Math.max(1, view.lanes.length)}px`;
  draw();
}

let painter;
const xOf = (time) => painter.x(time);
const positionAt = (x) => view.from + (x - view.left) / (painter.right - view.left) * (view.to - view.from);

function draw() {
  const [width, height, ratio] = [scroller.clientWidth, scroller.clientHeight, devicePixelRatio || 1];
  if (!width) return;  // as while the page is printed
  canvas.style.height = `${height}px`;
  byId("axis").style.width = `${width}px`;
  painter = new Painter(view, penFor(canvas, width, height, ratio), canvas, width, -scroller.scrollTop);
  painter.axis(penFor(byId("axis"), width, AXIS_HEIGHT, ratio));
  const [first, last] = [scroller.scrollTop, scroller.scrollTop + height].map((y) => y / view.rowHeight);
  painter.lanes(Math.floor(first), Math.min(view.lanes.length, Math.ceil(last)));
}

// The stretch of time that is in view, with as many lanes on each page as fit.
function drawOnPaper() {
  const paper = byId("paper"), perPage = Math.floor(PAPER.height / view.rowHeight), plain = { ...view, chosen: null, pointedAt: null };
  const count = Math.min(view.lanes.length, perPage * PAPER.mostPages);
  paper.replaceChildren();
  for (let first = 0; first < count; first += perPage) {
    const page = paper.appendChild(document.createElement("canvas")), last = Math.min(count, first + perPage);
    const pen = penFor(page, PAPER.width, AXIS_HEIGHT + (last - first) * view.rowHeight, 2);
    const onPaper = new Painter(plain, pen, paper, PAPER.width, AXIS_HEIGHT - first * view.rowHeight);
    onPaper.axis(pen);
    onPaper.lanes(first, last);
  }
  if (count < view.lanes.length) paper.append(`The chart has ${view.lanes.length - count} more rows.`);
}

function show(from, length) {
  const { end } = view.timeline;
  length = Math.min(end, Math.max(length, end / 1e6));
  view.from = Math.max(0, Math.min(from, end - length));
  view.to = view.from + length;
  draw();
}

function zoom(factor, around = (view.from + view.to) / 2) {
  show(around - (around - view.from) * factor, (view.to - view.from) * factor);
}

function tell(lines, x, y) {
  details.hidden = !lines;
  if (!lines) return;
  details.textContent = lines.join("\n");
  details.style.left = "0";
  details.style.left = `${Math.max(0, Math.min(x + 14, innerWidth - details.offsetWidth - 24))}px`;
  details.style.top = `${y + 22 + details.offsetHeight < innerHeight ? y + 14 : Math.max(0, y - view.rowHeight - details.offsetHeight)}px`;
}

function boxAt(event) {
  const place = (event.offsetY + scroller.scrollTop) / view.rowHeight, lane = view.lanes[Math.floor(place)];
  const boxes = !lane || event.offsetX < view.left - 8 ? [] : view.showsOld && place % 1 > OLD_BAND[0] ? lane.old : lane.tasks;
  const isWithin = (margin) => (box) => xOf(box.start) - margin <= event.offsetX && event.offsetX <= xOf(box.end) + margin;
  return boxes.find((box) => box.start === box.end && isWithin(6)(box)) ?? boxes.find(isWithin(0)) ?? boxes.find(isWithin(2));
}

function point(event) {
  const box = event && boxAt(event), task = (box?.notes ? box : box?.task) ?? null;
  tell(box && [box.name, ...(box.notes ?? [box.note || "as in the new plan"])], event?.clientX, event?.clientY);
  if (task === view.pointedAt) return;
  view.pointedAt = task;
  draw();
}

// Brings it into view, and close enough to be seen.
function choose(task) {
  view.chosen = task ?? null;
  if (!task) return draw(), tell(null);
  const [start, end] = [task.start, task.end].map((time) => view.timeline.positionOf(time)), top = task.row * view.rowHeight;
  scroller.scrollTop = Math.max(Math.min(scroller.scrollTop, top), top + view.rowHeight - scroller.clientHeight);
  const length = end > start && end - start < (view.to - view.from) / 150 ? 15 * (end - start) : view.to - view.from;
  const isInView = length === view.to - view.from && view.from <= start && end <= view.to;
  show(isInView ? view.from : (start + end - length) / 2, length);
  const frame = canvas.getBoundingClientRect();
  tell([task.name, ...task.notes], frame.left + Math.max(view.left, xOf(task.start)), frame.top + painter.y(task.row, 0.7));
}

function find(name) {
  const wanted = name.toLowerCase(), last = tasks.filter((task) => task.group === name).sort((one, other) => other.end - one.end)[0];
  choose(name && (named.get(name) ?? last ?? tasks.find((task) => task.name.toLowerCase().includes(wanted))) || null);
}

function neighbour(across, down) {
  const { chosen } = view, ahead = (task) => task.end >= view.timeline.timeAt(view.from);
  if (!chosen) return view.lanes.flatMap((lane) => lane.tasks).find(ahead);
  const own = view.lanes[chosen.row].tasks, distance = (task) => Math.abs(task.start - chosen.start);
  if (across) return own[Math.max(0, Math.min(own.length - 1, own.indexOf(chosen) + across))];
  let row = chosen.row + down;
  while (view.lanes[row]?.tasks.length === 0) row += down;
  return view.lanes[row]?.tasks.reduce((best, task) => distance(task) < distance(best) ? task : best) ?? chosen;
}

const zoomOnChosen = (factor) => {
  zoom(factor, view.chosen ? view.timeline.positionOf(view.chosen.start) : undefined);
  tell(null);
};
const KEYS = {
  ArrowLeft: () => choose(neighbour(-1, 0)), ArrowRight: () => choose(neighbour(1, 0)),
  ArrowUp: () => choose(neighbour(0, -1)), ArrowDown: () => choose(neighbour(0, 1)),
  Home: () => choose(neighbour(-Infinity, 0)), End: () => choose(neighbour(Infinity, 0)), Escape: () => choose(null),
  "+": () => zoomOnChosen(0.5), "=": () => zoomOnChosen(0.5), "-": () => zoomOnChosen(2), 0: () => show(0, Infinity),
};

function writeLegend() {
  const has = (test) => tasks.some(test), { colors, colorNames } = chart;
  const entries = [
    ...(colorNames.length > MOST_COLORS_NAMED ? [] : colorNames).map((name, color) => [name, "", chart.fills[color]])
      .sort(([one], [other]) => one.localeCompare(other, "en", { numeric: true })),
    "critical" in colors && ["critical chain", "", colors.critical],
    has((task) => task.setupEnd > task.setupStart) && ["setup", "thin", colors.setup],
    lines.some((line) => line.breaks.length) && ["no work", "break"],
    has((task) => task.lateness) && ["past its due date", "late thin"],
    has((task) => task.latest !== null) && ["slack", "slack"],
    has((task) => task.start === task.end) && ["milestone", "milestone"],
    has((task) => task.windows.length) && ["windows of the task pointed at", "windows"],
    chart.now !== null && ["now", "now"],
    ...["done", "moved", "added"].map((mark) => has((task) => task.mark === mark) && [mark, mark]),
    lines.some((line) => line.old.length) && ["old plan, below the new", "done thin"],
  ];
  for (const [name, kind, color] of entries.filter(Boolean)) {
    const swatch = Object.assign(document.createElement("i"), { className: kind });
    swatch.style.background = color ?? "";
    byId("legend").appendChild(document.createElement("li")).append(swatch, " ", name);
  }
}

canvas.addEventListener("pointermove", (event) => {
  if (event.buttons === 1) show(positionAt(view.left - event.movementX), view.to - view.from);
});
canvas.addEventListener("mousemove", point);
canvas.addEventListener("mouseleave", () => point(null));
canvas.addEventListener("blur", () => tell(null));
canvas.addEventListener("click", () => { view.chosen = view.pointedAt; draw(); });
canvas.addEventListener("dblclick", (event) => zoom(0.4, positionAt(event.offsetX)));
canvas.addEventListener("wheel", (event) => {
  if (!event.ctrlKey && !event.metaKey) return;
  event.preventDefault();
  zoom(event.deltaY < 0 ? 0.8 : 1.25, positionAt(event.offsetX));
}, { passive: false });
canvas.addEventListener("keydown", (event) => {
  if (!(event.key in KEYS) || event.ctrlKey || event.metaKey || event.altKey) return;
  event.preventDefault();
  KEYS[event.key]();
});
scroller.addEventListener("scroll", draw);
byId("zoom-in").addEventListener("click", () => zoom(0.5));
byId("zoom-out").addEventListener("click", () => zoom(2));
byId("zoom-all").addEventListener("click", () => show(0, Infinity));
byId("find").addEventListener("input", (event) => find(event.target.value.trim()));
byId("find").addEventListener("blur", () => tell(null));
byId("find").addEventListener("keydown", (event) => {
  if (event.key !== "Enter") return;
  canvas.focus();
  choose(view.chosen);
});
document.addEventListener("click", (event) => {
  if (!event.target.matches("button.name")) return;
  byId("frame").scrollIntoView({ block: "center" });
  canvas.focus({ preventScroll: true });
  find(event.target.textContent);
});
const linkCount = tasks.reduce((count, task) => count + task.links.length, 0), hasOld = lines.some((line) => line.old.length);
for (const [id, isOffered, isOn] of [
  ["fold", chart.folds.length, true], ["old", hasOld, true], ["links", linkCount, linkCount <= MOST_LINKS_AT_FIRST],
  ["by-group", tasks.some((task) => task.group !== null), false],
]) {
  byId(id).parentElement.hidden = !isOffered;
  byId(id).checked = Boolean(isOffered && isOn);
  byId(id).addEventListener("change", arrange);
}
addEventListener("resize", draw);
addEventListener("beforeprint", drawOnPaper);
addEventListener("afterprint", draw);
matchMedia("(prefers-color-scheme: dark)").addEventListener("change", draw);
writeLegend();
arrange();
