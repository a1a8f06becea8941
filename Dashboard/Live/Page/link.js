// The page's only contact with the tool: a stream of events in, commands out.
import { say } from './dom.js';

const token = new URLSearchParams({ token: new URLSearchParams(location.search).get('token') ?? '' });

/** Sends a command. Resolves to the answer, or to null after telling the user why there is none. */
export async function send(command, details = {}) {
  try {
    const response = await fetch(`do/${command}?${token}`, { method: 'POST', body: JSON.stringify(details) });
    if (response.ok) return await response.json();
    say(await response.text());
  } catch {
    say('mnav does not answer. Look at its terminal.');
  }
  return null;
}

export function listen(on) {
  const events = new EventSource(`events?${token}`);
  events.addEventListener('scene', event => on.scene(JSON.parse(event.data)));
  events.addEventListener('news', event => on.news(JSON.parse(event.data)));
  events.addEventListener('end', () => {
    events.close();
    on.end();
  });
  events.onerror = () => on.lost(events.readyState === EventSource.CLOSED);
}
