// The two dialogs: confirming an operator's command, and explaining a trade.
import {byId} from './dom.js';

export const ACTIONS = {
  halt: ['Halt', name => `Halt ${name}?`, 'It stops trading at once, with its options. Its orders stay on the book.'],
  resume: ['Resume', name => `Resume ${name}?`, 'It reopens with an auction, unless something else halts it.'],
  kill: ['Kill', name => `Kill firm ${name}?`, 'All its orders are cancelled, and it can send no more until it is released.'],
  release: ['Release', name => `Release firm ${name}?`, 'It can send orders again. Those that were cancelled do not come back.'],
  'kill-leader': ['Kill the leader', () => 'Kill the leader?', 'Its process gets SIGKILL. The others elect a new one, and it is then restarted.'],
};
const OUTCOME_SHOWN_MS = 8000;

const token = new URLSearchParams(location.search).get('token');
let outcomeTimer;
let replays = Promise.resolve();

export const address = (path, query) => `${path}?${new URLSearchParams({token, ...query})}`;

/** An answer fades after a while. The notice that a command is still unanswered, in the tone 'warn', stays. */
function showOutcome(tone, text) {
  Object.assign(byId('outcome'), {hidden: false, className: tone, textContent: text});
  clearTimeout(outcomeTimer);
  outcomeTimer = setTimeout(() => byId('outcome').hidden = tone !== 'warn', OUTCOME_SHOWN_MS);
}

/** `frameTimeMs` gives the console's time of the frame on show, or null while the page is stale. */
export function confirmAction(action, name, frameTimeMs) {
  const [label, question, consequence] = ACTIONS[action];
  byId('question').textContent = question(name);
  byId('consequence').textContent = consequence;
  byId('go').textContent = label;
  byId('go').onclick = () => send(action, name, frameTimeMs());
  byId('confirm').showModal();
}

async function send(action, name, seen) {
  if (seen === null) {
    return showOutcome('bad', 'Nothing was sent, because the console does not answer.');
  }
  showOutcome('warn', 'Waiting for an answer…');
  const result = await fetch(address('act', {action, name, seen}), {method: 'POST'})
      .then(reply => reply.json())
      .catch(() => ({ok: false, message: "The console did not answer. Check 'tontine venue status' before you try again."}));
  showOutcome(result.ok ? 'good' : 'bad', result.message);
}

/** Waits for any replay that is under way, and skips a trade that the user has since left for another. */
export function explain(trade) {
  const title = `Trade ${trade}`;
  const isWanted = () => byId('explained').textContent === title;
  byId('explained').textContent = title;
  byId('story').textContent = 'Replaying the log…';
  byId('explanation').showModal();
  replays = replays.then(async () => {
    const story = isWanted() && await fetch(address('explain', {trade})).then(reply => reply.text()).catch(() => 'The console did not answer.');
    if (story && isWanted()) {
      byId('story').textContent = story;
    }
  });
}
