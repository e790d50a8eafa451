"use strict";
// The time axis. A position is a time without most of the folds before it.
const DAY = 1440, MINUTE = 60000, FOLDED_MINUTES = 20, TICK_PIXELS = 64;

class Timeline {
  constructor(chart, isFolded) {
    this.chart = chart;
    this.folds = [];
    this.formats = {};
    let hidden = 0;
    for (const [from, to] of isFolded ? chart.folds : []) {
      this.folds.push({ from, to, at: from - hidden });
      hidden += to - from - FOLDED_MINUTES;
    }
    this.end = this.positionOf(chart.end);
    const parts = { year: "numeric", month: "numeric", day: "numeric", hour: "numeric", minute: "numeric", hourCycle: "h23" };
    this.clock = new Intl.DateTimeFormat("en-GB", { timeZone: chart.zone ?? "UTC", ...parts });
  }

  lastFold(key, value) {
    return this.folds[firstIndex(this.folds, (fold) => fold[key] > value) - 1];
  }

  positionOf(time) {
    const fold = this.lastFold("from", time);
    if (!fold) return time;
    return fold.at + (time < fold.to ? (time - fold.from) / (fold.to - fold.from) * FOLDED_MINUTES : FOLDED_MINUTES + time - fold.to);
  }

  timeAt(position) {
    const fold = this.lastFold("at", position);
    if (!fold) return position;
    const past = position - fold.at;
    return past < FOLDED_MINUTES ? fold.from + past / FOLDED_MINUTES * (fold.to - fold.from) : fold.to + past - FOLDED_MINUTES;
  }

  isHidden(time) {
    const fold = this.lastFold("from", time);
    return fold !== undefined && time < fold.to;
  }

  // What the zone's clock shows, in minutes since 1970.
  readingAt(time) {
    const parts = this.clock.formatToParts(this.chart.origin + time * MINUTE);
    const { year, month, day, hour, minute } = Object.fromEntries(parts.map((part) => [part.type, Number(part.value)]));
    return Date.UTC(year, month - 1, day, hour, minute) / MINUTE;
  }

  // The times at which the clock shows a multiple of the step, from the last one before `from`.
  *readings(from, to, step) {
    const monday = 4 * DAY, first = Math.floor((this.readingAt(from) - monday) / step) * step + monday;
    let time = Math.floor(from);
    for (let reading = first; time <= to; reading += step) {
      time += reading - this.readingAt(time);
      const exact = time + reading - this.readingAt(time);  // The clocks may have changed on the way.
      yield { time: this.readingAt(exact) === reading ? exact : time, date: new Date(reading * MINUTE) };
    }
  }

  // Two rows of labels: days above hours, or a unit above numbers.
  ticks(from, to, pixels) {
    const least = (to - from) * TICK_PIXELS / pixels, [first, last] = [this.timeAt(from), this.timeAt(to)];
    if (!("origin" in this.chart)) {
      const [unit, minutes] = this.chart.unit ?? ["", 1], power = minutes * 10 ** Math.floor(Math.log10(least / minutes));
      const step = power * [1, 2, 5, 10].find((each) => each * power >= least), lower = [];
      for (let count = Math.ceil(first / step); count * step <= last && lower.length < 100; count++) {
        lower.push({ time: count * step, text: (count * step / minutes).toLocaleString("en-GB", { maximumFractionDigits: 6 }) });
      }
      return [[{ time: first, text: unit }], lower];
    }
    const said = (date, parts) => (this.formats[JSON.stringify(parts)] ??= new Intl.DateTimeFormat("en-GB", { timeZone: "UTC", ...parts }))
      .format(date).replaceAll(",", "");
    const squeezed = (last - first) / (to - from), dayWidth = DAY / squeezed / least;  // in labels
    const hours = [1, 5, 15, 30, 60, 120, 180, 240, 360].find((each) => each >= least), days = dayWidth > 0.4 ? 1 : 7 * Math.ceil(1 / dayWidth / 7);
    const dates = [...this.readings(first, last, days * DAY)].filter(({ time }) => days > 1 || !this.isAllHidden(time));
    const labelled = (parts) => dates.map(({ time, date }) => ({ time, text: said(date, parts) }));
    if (!hours || (last - first > 3 * DAY && dayWidth < 2)) {
      const months = labelled({ month: "long", year: "numeric" }).filter((each, at, all) => each.text !== all[at - 1]?.text);
      return [months, labelled(days === 1 ? { weekday: "short", day: "numeric" } : { day: "numeric", month: "short" })];
    }
    const named = { weekday: "short", day: "numeric", month: "short" };
    const times = [...this.readings(first, last, hours)].filter(({ time }) => time >= first && !this.isHidden(time));
    return [labelled(named), times.map(({ time, date }) => ({ time, text: said(date, { timeStyle: "short" }) }))];
  }

  isAllHidden(midnight) {
    return this.isHidden(midnight) && this.lastFold("from", midnight).to >= midnight + DAY - 60;
  }
}

// Of the first item for which the test holds, as it then does for all the rest.
function firstIndex(items, test) {
  let low = 0, high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    if (test(items[middle])) high = middle; else low = middle + 1;
  }
  return low;
}
