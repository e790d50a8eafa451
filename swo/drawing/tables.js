"use strict";
// Sorts and filters each table that comes with its rows as data. Only the first are in the page, which keeps it quick.
for (const data of document.querySelectorAll("script.rows")) {
  const STEP = 200, MOST_PRINTED = 500, LEAST_TO_FILTER = 11, collator = new Intl.Collator("en", { numeric: true });
  const numbers = new Intl.NumberFormat("en-GB", { maximumFractionDigits: 6 });
  const section = data.parentElement, table = section.querySelector("table"), headings = [...table.tHead.rows[0].cells];
  const rows = JSON.parse(data.textContent), note = section.querySelector(".more"), state = { shown: STEP, words: [] };
  const make = (name, properties) => Object.assign(document.createElement(name), properties);
  const textOf = (cell) => typeof cell === "number" ? numbers.format(cell) : cell;
  const more = make("button", { textContent: "Show more" });

  const fill = (most = state.shown) => {
    const matches = (row) => state.words.every((word) => (row.text ??= row.join("\n").toLowerCase()).includes(word));
    const found = state.words.length ? rows.filter(matches) : rows;
    table.tBodies[0].replaceChildren(...found.slice(0, most).map((row) => {
      const line = make("tr");
      row.forEach((cell, column) => line.appendChild(make("td", { className: headings[column].className })).append(
        column === 0 && "names" in table.dataset ? make("button", { className: "name", textContent: cell, tabIndex: -1 }) : textOf(cell)));
      return line;
    }));
    table.querySelector("button.name")?.setAttribute("tabindex", "0");
    const count = Math.min(most, found.length);
    note.replaceChildren(count < rows.length ? `${textOf(count)} of ${textOf(rows.length)} rows. ` : "", count < found.length ? more : "");
  };

  headings.forEach((heading, column) => {
    const button = make("button", { textContent: heading.textContent });
    heading.dataset.text = heading.textContent;  // for paper, where a button is not repeated on each page
    heading.replaceChildren(button);
    button.addEventListener("click", () => {
      const sign = heading.ariaSort === "ascending" ? -1 : 1;
      for (const other of headings) other.ariaSort = null;
      heading.ariaSort = sign > 0 ? "ascending" : "descending";
      const order = (one, other) => typeof one === "number" && typeof other === "number" ? one - other : collator.compare(one, other);
      rows.sort(({ [column]: one }, { [column]: other }) => (one === "") - (other === "") || sign * order(one, other));
      fill();
    });
  });
  // One stop of the Tab key for all the names, and the arrow keys among them.
  table.addEventListener("keydown", (event) => {
    const side = { ArrowDown: "nextElementSibling", ArrowUp: "previousElementSibling" }[event.key];
    const next = side && event.target.closest("tbody tr")?.[side]?.querySelector("button.name");
    if (!next) return;
    event.preventDefault();
    next.focus();
  });
  if (rows.length >= LEAST_TO_FILTER) {
    const title = section.querySelector("h2");
    const filter = make("input", { type: "search", placeholder: "Filter", ariaLabel: `Filter: ${title.textContent}` });
    title.after(filter);
    filter.addEventListener("input", () => {
      state.words = filter.value.toLowerCase().split(/\s+/).filter(Boolean);
      fill();
    });
  }
  more.addEventListener("click", () => {
    state.shown *= 2;
    fill();
    more.focus({ preventScroll: true });
  });
  addEventListener("beforeprint", () => fill(MOST_PRINTED));
  addEventListener("afterprint", () => fill());
  fill();
}
