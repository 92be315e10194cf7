// Shows each frame that the console sends. Text is only ever set as text, never as markup.
import {priceChart, sparkline} from './charts.js';

const TONES = {
  leader: 'good', follower: 'accent', up: 'accent', 'not leading': 'quiet', down: 'bad', unresponsive: 'bad',
  trading: 'good', core: 'good', halted: 'bad', closed: 'quiet',
};
const ACTIONS = {
  halt: ['Halt', name => `Halt ${name}?`, 'It stops trading at once, with its options. Its orders stay on the book.'],
  resume: ['Resume', name => `Resume ${name}?`, 'It reopens with an auction, unless something else halts it.'],
  kill: ['Kill', name => `Kill firm ${name}?`, 'All its orders are cancelled, and it can send no more until it is released.'],
  release: ['Release', name => `Release firm ${name}?`, 'It can send orders again. Those that were cancelled do not come back.'],
  'kill-leader': ['Kill the leader', () => 'Kill the leader?', 'Its process gets SIGKILL. The others elect a new one, and it is then restarted.'],
};
const RATES = {requests: count, trades: count, roundTripMicros: micros => `${(micros / 1000).toFixed(1)} ms`};
const OUTCOME_SHOWN_MS = 8000;

const token = new URLSearchParams(location.search).get('token');
const search = {symbol: '', instruments: '', members: ''};
const sparklines = Object.fromEntries(Object.keys(RATES).map(name => [name, sparkline(byId(`${name}-chart`))]));
const setPrices = priceChart(byId('price-chart'));
let events;
let outcomeTimer;

function byId(id) {
  return document.getElementById(id);
}

function address(path, query) {
  return `${path}?${new URLSearchParams({token, ...query})}`;
}

function count(number) {
  return number.toLocaleString('en-US');
}

function clock(time) {
  const date = new Date(time);
  return date.toDateString() === new Date().toDateString() ? date.toLocaleTimeString('en-GB') : date.toLocaleString('sv');
}

function dollars(text) {
  return Number(text).toLocaleString('en-US', {style: 'currency', currency: 'USD', maximumFractionDigits: 0});
}

/** Makes an element. A child may be text, and one that is false or null is left out. */
function make(tag, className, ...children) {
  const element = Object.assign(document.createElement(tag), {className});
  element.append(...children.filter(child => child !== false && child !== null));
  return element;
}

function withData(element, data) {
  Object.assign(element.dataset, data);
  return element;
}

const cell = (...children) => make('td', '', ...children);
const number = (text, tone = '') => make('td', `number ${tone}`, text ?? '–');
const badge = (word, tone = TONES[word] ?? 'warn') => make('span', `badge ${tone}`, word);
const button = (action, name) => withData(make('button', '', ACTIONS[action][0]), {action, name});
const remark = text => make('tr', '', Object.assign(make('td', 'empty', text), {colSpan: 9}));

/** Changes an element's children in place, so that one is never swapped away under a click or the focus. */
function fill(parent, children) {
  children.forEach((child, index) => {
    const old = parent.childNodes[index];
    if (!old) {
      parent.append(child);
    } else if (child.nodeName === 'TR' && old.cloneNode().isEqualNode(child.cloneNode())) {
      fill(old, [...child.childNodes]);
    } else if (!old.isEqualNode(child)) {
      old.replaceWith(child);
    }
  });
  [...parent.childNodes].slice(children.length).forEach(extra => extra.remove());
}

function fillTable(id, {rows, matches}, row, ifNone) {
  const rest = matches > rows.length ? [remark(`${count(matches - rows.length)} more: search to find them.`)] : [];
  fill(byId(id), rows.length ? [...rows.map(row), ...rest] : [remark(ifNone)]);
}

function raiseAlarm(text) {
  Object.assign(byId('alarm'), {hidden: !text, textContent: text});
  document.body.classList.toggle('stale', Boolean(text));
}

function showHeading({venue, schedule, login, may, answering, failure, processes}) {
  const leads = processes.members.some(member => member.role === 'leader');
  const silence = leads ? 'Waiting for the leader to answer.' : 'The venue has no leader, so nobody can trade.';
  raiseAlarm(failure ?? (answering && leads ? '' : silence + (venue ? ' What follows is as it last stood.' : '')));
  fill(byId('phase'), venue ? [badge(venue.phase), ...venue.breakerLevel ? [badge(`breaker level ${venue.breakerLevel}`, 'bad')] : []] : []);
  const next = schedule.length ? ` · ${schedule[0].phase} at ${clock(schedule[0].time)}` : '';
  byId('day').textContent = venue ? `Day ${venue.day} · rules ${venue.rulesVersion} · ${count(venue.liveOrders)} live order${venue.liveOrders === 1 ? '' : 's'}${next}` : '';
  byId('who').textContent = login + (may.operate || !venue ? '' : ' · read-only');
  fill(byId('demo'), may.killLeader && may.operate ? [button('kill-leader', '')] : []);
}

function showProcesses({members, news}) {
  fill(byId('members'), members.map(({name, address, role, lagBytes}) => make('div', `member ${TONES[role] ?? 'warn'}`,
      make('span', '', name), make('strong', '', role), make('small', '', lagBytes === null ? address : `lag ${count(lagBytes)} B`))));
  fill(byId('news'), news.length
      ? news.map(item => make('li', '', `${clock(item.timeMs)} ${item.text}`))
      : [make('li', '', 'No change of role since the console started.')]);
}

function showRates({rates, answering}) {
  for (const [name, format] of Object.entries(RATES)) {
    byId(name).textContent = answering && rates.length ? format(rates.at(-1)[name]) : '–';
    sparklines[name](rates.map(sample => sample[name]));
  }
}

function badgesOf({status, restricted}) {
  return [badge(status), ...restricted ? [badge('short-sale test')] : []];
}

function showInstruments(market) {
  const counts = Object.entries(market.counts).map(([status, total]) => `${count(total)} ${status}`);
  const ifNone = counts.length ? 'None matches.' : market.live ? 'No instrument is listed yet.' : 'Waiting for market data.';
  byId('counts').textContent = counts.join(' · ');
  fillTable('instrument-rows', market, row => withData(
      make('tr', row.symbol === search.symbol ? 'chosen' : '',
          cell(row.symbol), cell(badge(row.status), row.restricted && Object.assign(badge('SSR'), {title: 'The short-sale test is on'})),
          number(row.bid), number(row.ask), number(row.last)),
      {symbol: row.symbol}), ifNone);
}

function showDepth(id, levels, largest, cells) {
  fillTable(id, {rows: levels}, level => {
    const row = make('tr', '', ...cells(level));
    row.style.setProperty('--share', `${Math.round(100 * level.qty / largest)}%`);
    return row;
  }, `No ${id}.`);
}

function showInstrument(chosen, may) {
  byId('chosen').hidden = !chosen;
  byId('nothing-chosen').hidden = Boolean(chosen);
  if (!chosen) {
    return;
  }
  const {row, bids, asks} = chosen;
  byId('symbol').textContent = row.symbol;
  fill(byId('status'), badgesOf(row));
  byId('facts').textContent = [chosen.lowerBand && `Bands ${chosen.lowerBand} to ${chosen.upperBand}`, chosen.auction && `Auction ${chosen.auction}`]
      .filter(Boolean).join(' · ');
  fill(byId('instrument-action'), may.operate ? [button(row.status === 'halted' ? 'resume' : 'halt', row.symbol)] : []);
  setPrices(chosen.chart);
  const largest = Math.max(...[...bids, ...asks].map(level => level.qty));
  showDepth('bids', bids, largest, level => [number(level.orders), number(count(level.qty)), number(level.price, 'good')]);
  showDepth('asks', asks, largest, level => [number(level.price, 'bad'), number(count(level.qty)), number(level.orders)]);
  fillTable('prints', {rows: chosen.trades}, trade => withData(
      make('tr', trade.busted ? 'busted' : '',
          make('td', may.explain ? 'accent' : '', trade.number), cell(clock(trade.timeMs)), number(count(trade.qty)), number(trade.price)),
      may.explain ? {trade: trade.number} : {}), 'No trade since the console started.');
}

function showMembers({firms, sessions, may}) {
  fillTable('firm-rows', firms, firm => make('tr', '',
      cell(`${firm.firm} `, firm.marketMaker && badge('maker', 'quiet'), firm.killed && badge('killed', 'bad')),
      number(firm.exposure && dollars(firm.exposure)),
      make('td', 'wide', Object.entries(firm.limits).map(limit => limit.join('=')).join(' ') || 'none'),
      make('td', 'number', may.operate && button(firm.killed ? 'release' : 'kill', firm.firm))), 'No firm to show.');
  fillTable('session-rows', sessions, session => make('tr', '',
      cell(session.login), make('td', 'wide', session.role), cell(session.firm),
      make('td', session.connected ? 'good' : 'quiet', stateOf(session)),
      make('td', 'wide', session.via?.toUpperCase() ?? ''), number(session.connected ? count(session.lag) : null)), 'No login to show.');
}

function stateOf({connected, since, via}) {
  if (connected) {
    return 'connected';
  }
  return since ? `seen ${clock(since)}` : via ? 'away' : 'never seen';
}

function show(frame) {
  if (!search.symbol && frame.market.chosen) {
    // The first row changes as instruments are halted, and the page should not wander.
    follow({symbol: frame.market.chosen.row.symbol});
  }
  showHeading(frame);
  showProcesses(frame.processes);
  showRates(frame);
  showInstruments(frame.market);
  showInstrument(frame.market.chosen, frame.may);
  showMembers(frame);
}

function follow(change) {
  events?.close();
  events = new EventSource(address('events', Object.assign(search, change)));
  events.onmessage = message => show(JSON.parse(message.data));
  events.onerror = () => raiseAlarm('The console does not answer. If it was restarted, open the new address that it printed.');
}

function confirmAction(action, name) {
  const [label, question, consequence] = ACTIONS[action];
  byId('question').textContent = question(name);
  byId('consequence').textContent = consequence;
  byId('go').textContent = label;
  byId('go').onclick = () => act(action, name);
  byId('confirm').showModal();
}

async function act(action, name) {
  const result = await fetch(address('act', {action, name}), {method: 'POST'})
      .then(reply => reply.json())
      .catch(() => ({ok: false, message: 'The console did not answer. Look before you try again.'}));
  Object.assign(byId('outcome'), {hidden: false, className: result.ok ? 'good' : 'bad', textContent: result.message});
  clearTimeout(outcomeTimer);
  outcomeTimer = setTimeout(() => byId('outcome').hidden = true, OUTCOME_SHOWN_MS);
}

async function explain(trade) {
  const title = `Trade ${trade}`;
  byId('explained').textContent = title;
  byId('story').textContent = 'Replaying the log…';
  byId('explanation').showModal();
  const story = await fetch(address('explain', {trade})).then(reply => reply.text()).catch(() => 'The console did not answer.');
  if (byId('explained').textContent === title) {
    byId('story').textContent = story;
  }
}

document.addEventListener('click', ({target}) => {
  const {action, name} = target.closest('[data-action]')?.dataset ?? {};
  if (action) {
    confirmAction(action, name);
  }
});
// Rows move as trades arrive, so they are taken when pressed and not when let go.
document.addEventListener('mousedown', ({target, button}) => {
  const {symbol, trade} = button === 0 && target.closest('tr')?.dataset || {};
  if (symbol) {
    follow({symbol});
  } else if (trade) {
    explain(trade);
  }
});
byId('find-instruments').oninput = ({target}) => follow({instruments: target.value.trim()});
byId('find-members').oninput = ({target}) => follow({members: target.value.trim()});
follow({});
