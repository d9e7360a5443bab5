/** The global object of a window, frame or worker. Old engines lack some of its members. */
export type Realm = Window & typeof globalThis;

export const currentRealm = (): Realm => (typeof self === 'object' ? self : globalThis) as Realm;

/**
 * Windows and workers are event targets. Node's global is not, and its EventTarget takes private
 * options from Node's own modules, so we leave it alone.
 */
export const hasEvents = (global: Realm): boolean => !!global.addEventListener;
