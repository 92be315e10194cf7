// Live tables. A table with role="grid" is one Tab stop, and the arrow keys move a cursor over its rows.
// The table holds the focus and only names the cursor's row, so redrawing the rows cannot lose the focus.
import {byId, count, fill, make} from './dom.js';

const CURSOR = 'aria-activedescendant';
const STEPS = {ArrowUp: -1, ArrowDown: 1, PageUp: -10, PageDown: 10, Home: -Infinity, End: Infinity};

const remark = text => make('tr', '', Object.assign(make('td', 'empty', text), {colSpan: 9}));
const cursorOf = table => byId(table.getAttribute(CURSOR));

/** Makes a row that the cursor can rest on. The key identifies it from one frame to the next. */
export function keyedRow(key, className, ...cells) {
  return Object.assign(make('tr', className, ...cells), {id: encodeURIComponent(key)});
}

/** Redraws a table's body. With `pin`, the focused row stays at the end after the data has dropped it. */
export function fillTable(id, {rows, matches, pin}, toRow, ifNone) {
  const table = byId(id).parentElement;
  const before = cursorOf(table);
  const indexBefore = before?.rowIndex;
  const drawn = rows.map(toRow);
  if (pin && before && table.matches(':focus') && !drawn.some(row => row.id === before.id)) {
    drawn.push(before.cloneNode(true));
  }
  const cursor = drawn.find(row => row.id === before?.id) ?? drawn[0];
  if (cursor?.id) {
    cursor.classList.add('cursor');
    table.setAttribute(CURSOR, cursor.id);
  }
  const rest = matches > rows.length ? [remark(`${count(matches - rows.length)} more: search to find them.`)] : [];
  fill(byId(id), drawn.length ? [...drawn, ...rest] : [remark(ifNone)]);
  if (table.matches(':focus-visible') && cursorOf(table)?.rowIndex !== indexBefore) {
    cursorOf(table)?.scrollIntoView({block: 'nearest'});
  }
}

/** Takes the cursor off its row. The next frame puts it on the first row. */
export function clearCursor(table) {
  cursorOf(table)?.classList.remove('cursor');
  table.removeAttribute(CURSOR);
}

function moveCursor(table, row) {
  clearCursor(table);
  row.classList.add('cursor');
  table.setAttribute(CURSOR, row.id);
  row.scrollIntoView({block: 'nearest'});
}

/** Gives a grid its keys and its mouse. `activate` gets the data attributes of the row that is chosen. */
export function operateGrid(table, activate) {
  table.onfocus = () => table.matches(':focus-visible') && cursorOf(table)?.scrollIntoView({block: 'nearest'});
  table.onkeydown = event => {
    const rows = [...table.querySelectorAll('tr[id]')];
    const cursor = cursorOf(table);
    if (cursor && event.key in STEPS) {
      event.preventDefault();
      moveCursor(table, rows[Math.max(0, Math.min(rows.length - 1, rows.indexOf(cursor) + STEPS[event.key]))]);
    } else if (cursor && (event.key === 'Enter' || event.key === ' ')) {
      event.preventDefault();
      activate((cursor.querySelector('button') ?? cursor).dataset);
    }
  };
  // Rows move as trades arrive, so a row is chosen when the mouse is pressed and not when it is let go.
  table.onmousedown = event => {
    const row = event.button === 0 && event.target.closest('tr[id]');
    if (row) {
      event.preventDefault();
      moveCursor(table, row);
      table.focus({preventScroll: true});
      activate(row.dataset);
    }
  };
}
