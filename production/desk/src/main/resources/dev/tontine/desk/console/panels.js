// Draws one frame from the console: the heading and each panel.
import {ACTIONS} from './actions.js';
import {priceChart, sparkline} from './charts.js';
import {byId, clock, count, fill, make, withData} from './dom.js';
import {fillTable, keyedRow} from './tables.js';

const TONES = {
  leader: 'good', follower: 'accent', up: 'accent', 'not leading': 'quiet', down: 'bad', unresponsive: 'bad',
  trading: 'good', core: 'good', halted: 'bad', closed: 'quiet',
};
const HALT_CAUSES = {operator: 'Halted by an operator', expired: 'Expired', breaker: 'Halted by the circuit breaker'};
const RATES = {requests: count, trades: count, roundTripMicros: micros => `${(micros / 1000).toFixed(1)} ms`};

const sparklines = Object.fromEntries(Object.keys(RATES).map(name => [name, sparkline(byId(`${name}-chart`))]));
const setPrices = priceChart(byId('price-chart'));

const dollars = text => Number(text).toLocaleString('en-US', {style: 'currency', currency: 'USD', maximumFractionDigits: 0});
const cell = (...children) => make('td', '', ...children);
const number = (text, tone = '') => make('td', `number ${tone}`, text ?? '–');
const badge = (word, tone = TONES[word] ?? 'warn') => make('span', `badge ${tone}`, word);
const rowButton = (action, name) => withData(Object.assign(make('button', '', ACTIONS[action][0]), {tabIndex: -1}), {action, name});

export function showFrame(frame) {
  [showHeading, showProcesses, showRates, showInstruments, showInstrument, showMembers].forEach(show => show(frame));
}

function showHeading({venue, schedule, login, may}) {
  fill(byId('phase'), venue ? [badge(venue.phase), ...venue.breakerLevel ? [badge(`breaker level ${venue.breakerLevel}`, 'bad')] : []] : []);
  const next = schedule.length ? ` · ${schedule[0].phase} at ${clock(schedule[0].time)}` : '';
  byId('day').textContent = venue ? `Day ${venue.day} · rules ${venue.rulesVersion} · ${count(venue.liveOrders)} live order${venue.liveOrders === 1 ? '' : 's'}${next}` : '';
  byId('who').textContent = login + (may.operate || !venue ? '' : ' · read-only');
  byId('kill-leader').hidden = !(may.killLeader && may.operate);
}

function showProcesses({processes: {members, news}}) {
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

function showInstruments({market}) {
  const counts = Object.entries(market.counts).map(([status, total]) => `${count(total)} ${status}`);
  const ifNone = counts.length ? 'None matches.' : market.live ? 'No instrument is listed yet.' : 'Waiting for market data.';
  byId('counts').textContent = counts.join(' · ');
  fillTable('instrument-rows', market, row => withData(
      keyedRow(`instrument ${row.symbol}`, row.symbol === market.chosen.row.symbol ? 'chosen' : '',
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

/** Resume ends only an operator's halt, so an option that is halted with its stock leads to the stock instead. */
function showInstrumentButton(symbol, halt, underlying, may) {
  const button = byId('instrument-action');
  const stock = halt === 'underlying' && underlying;
  const action = halt === 'operator' ? 'resume' : 'halt';
  withData(button, stock ? {symbol: stock, action: ''} : {symbol: '', action, name: symbol});
  button.textContent = stock ? `Go to ${stock}` : ACTIONS[action][0];
  button.hidden = !stock && (!may.operate || halt === 'expired');
}

function showInstrument({market: {chosen}, chosenStatus, may}) {
  byId('chosen').hidden = !chosen;
  byId('nothing-chosen').hidden = Boolean(chosen);
  if (!chosen) {
    return;
  }
  const {row, bids, asks} = chosen;
  byId('symbol').textContent = row.symbol;
  fill(byId('status'), [badge(row.status), ...row.restricted ? [badge('short-sale test')] : []]);
  const {halt, underlying} = chosenStatus ?? {};
  const cause = halt === 'underlying' ? `Halted with its stock ${underlying ?? ''}` : HALT_CAUSES[halt];
  byId('facts').textContent = [cause, chosen.lowerBand && `Bands ${chosen.lowerBand} to ${chosen.upperBand}`, chosen.auction && `Auction ${chosen.auction}`]
      .filter(Boolean).join(' · ');
  showInstrumentButton(row.symbol, halt, underlying, may);
  setPrices(chosen.chart);
  const largest = Math.max(...[...bids, ...asks].map(level => level.qty));
  showDepth('bids', bids, largest, level => [number(level.orders), number(count(level.qty)), number(level.price, 'good')]);
  showDepth('asks', asks, largest, level => [number(level.price, 'bad'), number(count(level.qty)), number(level.orders)]);
  fillTable('prints', {rows: chosen.trades, pin: true}, trade => withData(
      keyedRow(`trade ${trade.number}`, trade.busted ? 'busted' : '',
          make('td', may.explain ? 'accent' : '', trade.number), cell(clock(trade.timeMs)), number(count(trade.qty)), number(trade.price)),
      may.explain ? {trade: trade.number} : {}), 'No trade seen since the console started.');
}

function showMembers({firms, sessions, may}) {
  fillTable('firm-rows', firms, firm => keyedRow(`firm ${firm.firm}`, '',
      cell(`${firm.firm} `, firm.marketMaker && badge('maker', 'quiet'), firm.killed && badge('killed', 'bad')),
      number(firm.exposure && dollars(firm.exposure)),
      make('td', 'wide', Object.entries(firm.limits).map(limit => limit.join('=')).join(' ') || 'none'),
      make('td', 'number', may.operate && rowButton(firm.killed ? 'release' : 'kill', firm.firm))), 'No firm to show.');
  fillTable('session-rows', sessions, session => keyedRow(`login ${session.login}`, '',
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
