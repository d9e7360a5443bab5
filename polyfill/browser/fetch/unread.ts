// Nothing tells a script that an unread body has arrived. So that a lasting signal does not hold every
// response for ever, only the page's newest unread ones are held.
import { adaptSignal } from '../../dom/adapt-signal.js';
import { onAbort } from '../../host/on-abort.js';
import { OwnWeakMap } from '../../platform/built-ins.js';
import { append, forEach, includes, removeItem } from '../../platform/lists.js';
import type { Body } from './body.js';

const MOST_UNREAD = 32;

/**
 * Each stands for one body, and is the weak key under which a signal has that body's steps. So a body
 * goes when its ticket leaves this list, or else with its signal: the oldest engines close a
 * connection only once nothing holds the response.
 */
const tickets: object[] = [];

type StepsByTicket = WeakMap<object, () => unknown>;

let stepsBySignal: WeakMap<AbortSignal, StepsByTicket> | undefined;

function stepsOf(signal: AbortSignal): StepsByTicket {
  const known = (stepsBySignal ||= new OwnWeakMap!()).get(signal);
  if (known) return known;
  const steps: StepsByTicket = new OwnWeakMap!();
  stepsBySignal.set(signal, steps);
  // From the end, since the steps may take their own ticket out.
  onAbort(signal, () => {
    for (let index = tickets.length; index--;) steps.get(tickets[index]!)?.();
  });
  return steps;
}

export const releaseUnread = (body: Body): void => removeItem(tickets, body.ticket!);

/** The sources of a dependent signal hold the steps themselves, so that they need not hold the signal. */
export function holdUnread(body: Body, steps: () => unknown): void {
  if (includes(tickets, body.ticket!)) return;
  const ticket = (body.ticket = {});
  append(tickets, ticket);
  if (tickets.length > MOST_UNREAD) removeItem(tickets, tickets[0]!);
  const { sources } = adaptSignal(body.signal);
  if (sources) forEach(sources, ({ source }) => stepsOf(source.owner).set(ticket, steps));
  else stepsOf(body.signal).set(ticket, steps);
}
