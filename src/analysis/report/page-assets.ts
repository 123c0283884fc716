/** The stylesheet and the script of the report's page. They are strings so that the library needs no file system. */

export const PAGE_STYLE = `
:root { color-scheme: light; --muted: #555; --rule: #d5d9de; --accent: #005a8f; }
* { box-sizing: border-box; }
body { margin: 0 auto; max-width: 72rem; padding: 1.5rem 2rem 4rem; color: #1c1c1c; background: #fff;
  font: 15px/1.45 system-ui, Helvetica, Arial, sans-serif; overflow-wrap: break-word; }
h1 { font-size: 1.7em; margin: 0 0 .2em; }
h2 { font-size: 1.3em; margin: 2em 0 .5em; padding-bottom: .2em; border-bottom: 2px solid var(--rule); }
h3 { font-size: 1.05em; margin: 1.1em 0 .3em; }
h2, h3, h2 + p { break-after: avoid; }
p { margin: .4em 0; }
a { color: var(--accent); }
:focus-visible { outline: 3px solid var(--accent); outline-offset: 1px; }
td a { white-space: nowrap; }
nav a { margin-right: 1em; white-space: nowrap; }
.answer { font-size: 1.15em; margin: 1em 0; padding: .7em 1em; border-left: 4px solid var(--accent); background: #eef5fa; }
.note, small, dt { color: var(--muted); }
small { display: block; font-size: .87em; }
code, .bases { font-family: ui-monospace, Menlo, Consolas, monospace; font-size: .9em; overflow-wrap: anywhere; }
table { width: 100%; border-collapse: collapse; font-variant-numeric: tabular-nums; }
table + .note { margin-top: 1em; }
th, td { padding: .3em .6em; border-bottom: 1px solid var(--rule); text-align: left; }
th { font-size: .9em; vertical-align: bottom; background: #fff; }
p, tr, figure, .panel { break-inside: avoid; }
.number { text-align: right; }
td.number { white-space: nowrap; }
.logo { width: 45%; }
figure { margin: .4em 0; }
svg { display: block; max-width: 100%; height: auto; }
.panels { display: grid; grid-template-columns: repeat(2, minmax(0, 1fr)); gap: 0 2.5em; }
.panels td:first-child { overflow-wrap: anywhere; }
.scroll { max-height: 32rem; overflow: auto; border: 1px solid var(--rule); }
.scroll th { position: sticky; top: 0; background: #f3f5f7; }
th button { padding: 0; border: 0; background: none; color: inherit; font: inherit; text-align: inherit; cursor: pointer; }
th[aria-sort=ascending] button::after { content: " ▲"; }
th[aria-sort=descending] button::after { content: " ▼"; }
input { margin: 0 .6em; padding: .25em .5em; font: inherit; }
dl { display: grid; grid-template-columns: max-content minmax(0, 1fr); gap: .3em 1.5em; }
dd { margin: 0; }
@media screen { .print-only { display: none; } }
@media screen and (max-width: 50rem) { body { padding: 1rem; } .panels { display: block; } section { overflow-x: auto; } }
@page { margin: 15mm; }
@media print {
  body { max-width: none; padding: 0; font-size: 9pt; }
  nav, .screen-only { display: none; }
  th, td { padding: .25em .4em; }
  td:not(.number) { overflow-wrap: anywhere; }
  #known-table td:nth-child(-n + 2) { min-width: 7em; }
  a { color: inherit; text-decoration: none; }
  .scroll { max-height: none; overflow: visible; border: 0; }
  .scroll th { position: static; }
}`;

export const PAGE_SCRIPT = `
const table = document.getElementById('known-table');
const rows = [...table.tBodies[0].rows];
const headers = [...table.tHead.rows[0].cells];
const search = document.getElementById('known-search');
search.addEventListener('input', () => {
  const query = search.value.trim().toLowerCase();
  const hasQuery = (cell) => !cell.dataset.value && cell.textContent.toLowerCase().includes(query);
  for (const row of rows) row.hidden = ![...row.cells].some(hasQuery);
  document.getElementById('known-count').value = rows.filter((row) => !row.hidden).length + ' of ' + rows.length;
});
for (const [index, header] of headers.entries()) {
  header.firstChild.addEventListener('click', () => {
    const sign = header.ariaSort === 'ascending' ? -1 : 1;
    for (const other of headers) other.ariaSort = null;
    header.ariaSort = sign > 0 ? 'ascending' : 'descending';
    const compareCells = (a, b) =>
      a.dataset.value ? a.dataset.value - b.dataset.value : a.textContent.localeCompare(b.textContent, 'en', { numeric: true });
    table.tBodies[0].append(...rows.toSorted((a, b) => sign * compareCells(a.cells[index], b.cells[index])));
  });
}`;
