// The five interfaces, standing alone.
import { createAbortInterfaces } from './abort-controller.js';
import { CustomEvent } from './custom-event.js';
import { EventTarget, ownTargets } from './event-target.js';
import { Event } from './event.js';
import { realm } from './host.js';

const { AbortController, AbortSignal } = createAbortInterfaces(realm, ownTargets);

export const classes = { EventTarget, Event, CustomEvent, AbortController, AbortSignal };
