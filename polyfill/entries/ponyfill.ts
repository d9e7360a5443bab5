/// <reference lib="es2015.iterable" preserve="true" />
import * as classes from '../dom/classes.js';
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

export const EventTarget = classes.EventTarget as unknown as Types.Classes['EventTarget'];
export const Event = classes.Event as unknown as Types.Classes['Event'];
export const CustomEvent = classes.CustomEvent as unknown as Types.Classes['CustomEvent'];
export const AbortController =
  classes.AbortController as unknown as Types.Classes['AbortController'];
export const AbortSignal = classes.AbortSignal as unknown as Types.Classes['AbortSignal'];

/**
 * Gives a target a parent, so that events capture and bubble through a tree of your own. `getParent`
 * is asked once for each dispatch. This is our addition to the standard.
 */
export const defineParent: <Target extends EventTarget>(
  target: Target,
  getParent: (this: Target, event: Event) => EventTarget | null | undefined,
) => void = setGetTheParent;
