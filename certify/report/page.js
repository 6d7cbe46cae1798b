"use strict";
const table = document.getElementById("results");
const search = document.getElementById("search");
const rows = [...table.tBodies[0].rows];
const headings = [...table.tHead.rows[1].cells];
const words = row => [...row.cells].map(cell => cell.textContent).concat(row.dataset.techniques);
const texts = new Map(rows.map(row => [row, words(row).join(" ").toLowerCase()]));

// Every word must occur. An answer must occur as a whole word, or "no" would match "not checked".
function filter() {
  const wanted = search.value.toLowerCase().split(/\s+/).map(word => /^(yes|no)$/.test(word) ? ` ${word} ` : word);
  for (const [row, text] of texts) row.hidden = !wanted.every(word => text.includes(word));
  document.getElementById("shown").value = `${rows.filter(row => !row.hidden).length} of ${rows.length}`;
}

// Empty cells go last in both directions.
function sort(heading, column) {
  const sign = heading.getAttribute("aria-sort") === "ascending" ? -1 : 1;
  headings.forEach(other => other.removeAttribute("aria-sort"));
  heading.setAttribute("aria-sort", sign > 0 ? "ascending" : "descending");
  const compare = heading.classList.contains("number")
    ? (a, b) => a - b
    : new Intl.Collator("en", { numeric: true }).compare;
  const keys = new Map(rows.map(row => [row, row.cells[column].textContent]));
  rows.sort((a, b) => !keys.get(a) - !keys.get(b) || sign * compare(keys.get(a), keys.get(b)));
  table.tBodies[0].replaceChildren();
  rows.forEach(row => table.tBodies[0].append(row));
}

headings.forEach((heading, column) => heading.addEventListener("click", () => sort(heading, column)));
search.addEventListener("input", filter);
filter();
