// The five interfaces, standing alone.
import { createAbortInterfaces } from './abort-controller.js';
import { ownTargets } from './event-target.js';
import { realm } from './host.js';
import { releaseAtOnce } from './idle-dependents.js';

export { CustomEvent } from './custom-event.js';
export { EventTarget } from './event-target.js';
export { Event } from './event.js';
export const { AbortController, AbortSignal } = createAbortInterfaces(
  realm,
  ownTargets,
  releaseAtOnce,
);
