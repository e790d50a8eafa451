"use strict";
// Paints some lanes of the chart on a canvas. It paints only what is in view, so that thousands of tasks stay quick.
const FONT = "12px system-ui, sans-serif", BAR_INK = "#1d2733", AXIS_HEIGHT = 36, LABEL_PIXELS = 22;

function penFor(canvas, width, height, ratio) {
  canvas.width = width * ratio;
  canvas.height = height * ratio;
  const pen = canvas.getContext("2d");
  pen.scale(ratio, ratio);
  pen.font = FONT;
  pen.textBaseline = "middle";
  return pen;
}

class Painter {
  // `inks` is an element whose style has the colours. The first lane's top is at `top`.
  constructor(view, pen, inks, width, top) {
    const style = getComputedStyle(inks);
    Object.assign(this, { view, pen, top, right: width - 16 });
    this.ink = Object.fromEntries(["text", "faint", "rule", "shade", "late", "accent", "page"].map(
      (name) => [name, style.getPropertyValue(`--${name}`)]));
    this.bar = view.showsOld ? [0.1, 0.62] : [0.14, 0.86];
    this.times = [view.timeline.timeAt(view.from), view.timeline.timeAt(view.to)];
    this.ticks = view.timeline.ticks(view.from, view.to, this.right - view.left);
  }

  x(time) {
    const { view } = this;
    return view.left + (view.timeline.positionOf(time) - view.from) / (view.to - view.from) * (this.right - view.left);
  }

  y(row, share) {
    return this.top + (row + share) * this.view.rowHeight;
  }

  // Left, top, width and height, cut off near the edges.
  rectangle(from, to, row, [top, bottom]) {
    const left = Math.max(this.x(from), this.view.left - 4), width = Math.min(this.x(to), this.right + 20) - left;
    return [left, this.y(row, top), width > 4 ? width - 1 : Math.max(width, 0.5), (bottom - top) * this.view.rowHeight];
  }

  fill(color, from, to, row, band) {
    if (to < this.times[0] || from > this.times[1]) return;
    this.pen.fillStyle = color;
    this.pen.fillRect(...this.rectangle(from, to, row, band));
  }

  stroke(color, width, dashes, points) {
    const { pen } = this;
    Object.assign(pen, { strokeStyle: color, lineWidth: width });
    pen.setLineDash(dashes);
    pen.beginPath();
    for (const point of points) pen.lineTo(...point);
    pen.stroke();
  }

  // The outline of a bar, or a milestone's diamond.
  outline({ start, end, row }, band) {
    const [left, top, width, height] = this.rectangle(start, end, row, band), half = Math.min(8, height / 2), middle = top + height / 2;
    const x = this.x(start), corners = start === end
      ? [[x - half, middle], [x, middle - half], [x + half, middle], [x, middle + half]]
      : [[left, top], [left + width, top], [left + width, top + height], [left, top + height]];
    return [...corners, corners[0], corners[1]];
  }

  fitted(text, room) {
    let count = Math.min(text.length, Math.floor(room / 4));
    const cut = () => count < text.length ? `${text.slice(0, count)}…` : text;
    while (count > 1 && this.pen.measureText(cut()).width > room) count--;
    return count > 1 || count === text.length ? cut() : "";
  }

  label(task, [top, bottom], color) {
    const left = Math.max(this.x(task.start), this.view.left) + 3, room = Math.min(this.x(task.end), this.right) - left - 3;
    if (room < Math.min(LABEL_PIXELS, 7 * task.name.length) || (bottom - top) * this.view.rowHeight < 11) return;
    this.pen.fillStyle = color;
    this.pen.fillText(this.fitted(task.name, room), left, this.y(task.row, (top + bottom) / 2));
  }

  axis(pen) {
    pen.fillStyle = this.ink.faint;
    this.ticks.forEach((ticks, level) => {
      let free = 0;
      ticks.forEach(({ time, text }, at) => {
        const left = Math.max(this.x(time), this.view.left), right = left + pen.measureText(text).width + 8;
        const isCut = this.x(time) < left && ticks[at + 1] && this.x(ticks[at + 1].time) < right;
        if (isCut || left < free || right > this.right + 24) return;
        pen.fillText(text, left, 11 + 16 * level);
        free = right;
      });
    });
  }

  lanes(first, last) {
    const { pen, view, ink } = this, [top, bottom] = [this.y(first, 0), this.y(last, 0)];
    pen.save();
    pen.beginPath();
    pen.rect(view.left - 9, top, this.right - view.left + 18, bottom - top);
    pen.clip();
    pen.fillStyle = ink.rule;
    for (const { time } of this.ticks[1]) if (this.x(time) >= view.left) pen.fillRect(Math.round(this.x(time)), top, 1, bottom - top);
    const shown = view.lanes.slice(first, last).map((lane, row) => this.lane(lane, first + row));
    if (view.showsLinks) for (const task of view.tasks) this.links(task, ink.faint, 1, first, last);
    for (const task of shown.flat()) this.label(task, this.bar, BAR_INK);
    const now = this.x(view.chart.now);
    if (view.chart.now !== null) this.stroke(ink.accent, 2, [], [[now, top], [now, bottom]]);
    for (const task of new Set([view.chosen, view.pointedAt])) if (task) this.highlight(task);
    pen.restore();
    for (let row = first; row < last; row++) {
      pen.fillStyle = ink.rule;
      pen.fillRect(0, Math.round(this.y(row + 1, 0)) - 1, this.right, view.rowHeight < 20 ? 0 : 1);
      pen.fillStyle = ink.text;
      pen.fillText(this.fitted(view.lanes[row].name, view.left - 14), 0, this.y(row, (this.bar[0] + this.bar[1]) / 2));
    }
  }

  // Returns its tasks that are in view.
  lane(lane, row) {
    const { pen, view, ink, bar } = this, [from, to] = this.times, height = bar[1] - bar[0];
    const tasks = lane.tasks.filter((task) => (task.latest ?? task.end) >= from && Math.min(task.setupStart, task.start) <= to);
    pen.globalAlpha = 0.45;
    for (const task of tasks.filter((each) => each.latest !== null)) {
      this.fill(view.chart.fills[task.color], task.end, task.latest, row, [bar[1] - height / 4, bar[1]]);
    }
    for (const task of tasks) {
      pen.globalAlpha = task.mark === "done" ? 0.55 : 1;
      if (task.setupEnd > task.setupStart) {
        this.fill(view.chart.colors.setup, task.setupStart, task.setupEnd, row, [bar[0] + height / 3, bar[1] - height / 3]);
      }
      this.fill(view.chart.fills[task.color], task.start, task.end, row, bar);
      if (task.lateness) this.fill(ink.late, Math.max(task.start, task.end - task.lateness), task.end, row, [bar[1] - height / 5, bar[1]]);
    }
    pen.globalAlpha = 0.85;
    const breaks = lane.breaks.slice(firstIndex(lane.breaks, (each) => each[1] >= from), firstIndex(lane.breaks, (each) => each[0] > to));
    for (const span of breaks) this.fill(ink.shade, ...span, row, [0, 1]);
    pen.globalAlpha = 1;
    for (const task of tasks) {
      if (task.start === task.end) {
        this.stroke(ink.text, 2, [], this.outline(task, bar));
        pen.fillStyle = task.lateness ? ink.late : view.chart.fills[task.color];
        pen.fill();
      }
      if (task.mark === "moved" || task.mark === "added") {
        this.stroke(ink.text, this.x(task.end) - this.x(task.start) < 6 ? 0.5 : 2, task.mark === "added" ? [4, 3] : [], this.outline(task, bar));
      }
    }
    for (const old of view.showsOld ? lane.old.filter((each) => each.end >= from && each.start <= to) : []) {
      pen.globalAlpha = old.note ? 0.6 : 0.25;
      this.fill(old.task ? view.chart.fills[old.task.color] : ink.faint, old.start, old.end, row, OLD_BAND);
      pen.globalAlpha = 1;
      pen.font = FONT.replace("12", "10");
      if (old.note) this.label(old, OLD_BAND, ink.text);
      pen.font = FONT;
    }
    return tasks;
  }

  links(task, color, width, first = 0, last = Infinity, only = null) {
    for (const { before, type } of task.links) {
      const isOutside = Math.max(before.row, task.row) < first || Math.min(before.row, task.row) >= last;
      const times = [type[0] === "S" ? before.start : before.end, type[1] === "S" ? task.start : task.end];
      if (isOutside || (only && before !== only) || Math.max(...times) < this.times[0] || Math.min(...times) > this.times[1]) continue;
      const [from, to] = times.map((time) => this.x(time)), isDown = task.row > before.row, middle = (this.bar[0] + this.bar[1]) / 2;
      const edge = this.y(task.row, this.bar[isDown ? 0 : 1]), back = edge + (isDown ? -4 : 4), tip = to + (type[1] === "S" ? 3 : -3);
      const leaves = this.y(before.row, this.view.isByLine || type[0] === "S" ? this.bar[task.row >= before.row ? 1 : 0] : middle);
      if (task.row === before.row && Math.abs(to - from) < 6) continue;
      this.stroke(color, width, [], this.view.isByLine ? [[from, leaves], [tip, back], [tip, edge]] : [[from, leaves], [tip, leaves], [tip, edge]]);
      this.stroke(color, width, [], [[tip - 3, back], [tip, edge], [tip + 3, back]]);
    }
  }

  // With its links, its windows, its due date and where it was.
  highlight(task) {
    const { ink, view, pen } = this, [top, bottom] = [this.y(task.row, 0), this.y(task.row + 1, 0)];
    for (const [from, to] of task.windows) {
      pen.globalAlpha = 0.15;
      this.fill(ink.accent, from, to, task.row, [0, 1]);
      pen.globalAlpha = 1;
      for (const [x, inward] of [[this.x(from), 5], [this.x(to), -5]]) {
        this.stroke(ink.accent, 2, [], [[x + inward, top + 1], [x, top + 1], [x, bottom - 1], [x + inward, bottom - 1]]);
      }
    }
    this.links(task, ink.accent, 2);
    for (const after of task.successors) this.links(after, ink.accent, 2, 0, Infinity, task);
    if (task.due !== null) this.stroke(ink.late, 2, [3, 3], [[this.x(task.due), top], [this.x(task.due), bottom]]);
    if (view.showsOld && task.old) this.stroke(ink.accent, 2, [4, 3], this.outline(task.old, OLD_BAND));
    this.stroke(ink.accent, 3, [], this.outline(task, this.bar));
  }
}

const OLD_BAND = [0.67, 0.93];
