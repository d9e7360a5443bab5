// What a function that runs in a page can use. page.ts defines these.
declare const remembered: unknown[];
declare function countChanges(): number;
declare function newEvent(type?: string): Event;
declare function fire(target: EventTarget, type?: string): boolean;
declare function addFrame(parent?): any;
declare function sleep(ms?: number): Promise<void>;
declare function errorOf(action: () => unknown): string;
declare function runIn(view: Window, code: string): void;
declare function transfer(route: string): string;
/** Whether the server has seen that transfer's connection close. It needs `fetch`. */
declare function isCut(id: string): Promise<boolean>;
/** Collects in several tasks, since an engine lets go of some objects only after a collection. */
declare function collectGarbage(rounds: number): Promise<unknown>;
declare function outcomeOf(promise: Promise<unknown>): Promise<unknown>;
/** The object in the prototype chain that holds `addEventListener`. */
declare function ownerOf(object: object): any;
declare function newId(): string;
