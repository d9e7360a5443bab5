/// <reference lib="es2015.iterable" preserve="true" />
import { classes } from '../dom/classes.js';
import { defineParent as setGetTheParent } from '../dom/event-target.js';
import type * as Types from '../dom/types.js';

export type {
  AddEventListenerOptions,
  CustomEventInit,
  EventInit,
  EventListenerOptions,
  Listener,
} from '../dom/types.js';

export type EventTarget<Events = {}> = Types.EventTarget<Events>;
export type Event = Types.Event;
export type CustomEvent<Detail = any> = Types.CustomEvent<Detail>;
export type AbortController = Types.AbortController;
export type AbortSignal = Types.AbortSignal;

const typed = classes as unknown as Types.Classes;

export const EventTarget: Types.Classes['EventTarget'] = typed.EventTarget;
export const Event: Types.Classes['Event'] = typed.Event;
export const CustomEvent: Types.Classes['CustomEvent'] = typed.CustomEvent;
export const AbortController: Types.Classes['AbortController'] = typed.AbortController;
export const AbortSignal: Types.Classes['AbortSignal'] = typed.AbortSignal;

/**
 * Gives a target a parent, so that events capture and bubble through a tree of your own. `getParent`
 * is asked once for each dispatch. This is our addition to the standard.
 */
export const defineParent: <Target extends EventTarget>(
  target: Target,
  getParent: (this: Target, event: Event) => EventTarget | null | undefined,
) => void = setGetTheParent;
