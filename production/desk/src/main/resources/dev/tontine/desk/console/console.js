// The page's entry point: follows the console's stream of frames, says when that stops, and wires up the controls.
import {address, confirmAction, explain} from './actions.js';
import {byId, clock} from './dom.js';
import {showFrame} from './panels.js';
import {clearCursor, operateGrid} from './tables.js';

// Frames come every 400 ms. A frozen console keeps its socket open, so only their absence gives it away.
const STALE_AFTER_MS = 2000;
const RECONNECT_MS = 1000;

// The chosen symbol and the filters live in the address, so that a reload keeps them.
const search = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
let events;
let reconnectTimer;
let staleTimer = setTimeout(showStale, STALE_AFTER_MS);
let heardAtMs = Date.now();
let frameTimeMs = null;

/** Each dialog has a copy of the alarm, because an open dialog covers the page. */
function setAlarm(kind, text) {
  document.body.className = text ? kind : '';
  document.title = text ? 'Stale · Tontine' : 'Tontine';
  for (const alarm of document.querySelectorAll('.alarm')) {
    if (alarm.textContent !== text) {
      alarm.textContent = text;
    }
  }
}

function showStale() {
  frameTimeMs = null;
  setAlarm('console-down', `Stale since ${clock(heardAtMs)}: the console does not answer. If it was restarted, open the new address that it printed.`);
}

function venueAlarm({venue, answering, failure, processes}) {
  const hasLeader = processes.members.some(member => member.role === 'leader');
  const cause = failure ?? (hasLeader ? 'Waiting for the leader to answer.' : 'The venue has no leader, so nobody can trade.');
  return answering && hasLeader && !failure ? '' : (venue ? `Stale since ${clock(venue.time)}. ` : '') + cause;
}

function onFrame(frame) {
  heardAtMs = Date.now();
  frameTimeMs = frame.timeMs;
  clearTimeout(staleTimer);
  staleTimer = setTimeout(showStale, STALE_AFTER_MS);
  setAlarm('venue-down', venueAlarm(frame));
  showFrame(frame);
  if (!search.symbol && frame.market.chosen) {
    // The first row changes as instruments are halted, and the page should not wander.
    follow({symbol: frame.market.chosen.row.symbol});
  }
}

function follow(change) {
  events?.close();
  clearTimeout(reconnectTimer);
  events = new EventSource(address('events', Object.assign(search, change)));
  events.onmessage = message => onFrame(JSON.parse(message.data));
  events.onerror = () => {
    showStale();
    reconnectTimer = setTimeout(follow, RECONNECT_MS);
  };
  history.replaceState(null, '', `#${new URLSearchParams(search)}`);
}

/** Does what the data attributes of a row or a button ask for. */
function activate({symbol, trade, action, name}) {
  if (symbol) {
    follow({symbol});
  } else if (trade) {
    explain(trade);
  } else if (action) {
    confirmAction(action, name, () => frameTimeMs);
  }
}

for (const input of document.querySelectorAll('input')) {
  const table = input.closest('section').querySelector('table');
  input.value = search[input.name] ?? '';
  input.oninput = () => {
    clearCursor(table);
    follow({[input.name]: input.value.trim()});
  };
  input.onkeydown = event => {
    if (event.key === 'Enter' || event.key === 'ArrowDown') {
      event.preventDefault();
      table.focus();
    }
  };
}
document.querySelectorAll('[role=grid]').forEach(table => operateGrid(table, activate));
document.onclick = ({target}) => target.matches('button') && activate(target.dataset);
document.onkeydown = event => {
  if (event.key === '/' && !event.target.matches('input, dialog *')) {
    event.preventDefault();
    byId('find-instruments').focus();
    byId('find-instruments').select();
  }
};
follow();
