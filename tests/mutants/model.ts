import { toLiteral } from '../../harness/sessions/job.js';
import { script } from '../support/page.js';
import { platformFaults } from './platform-faults.js';

// A second implementation, unrelated to the polyfill, with a switch for each fault. It keeps its
// own lists and runs its own loop, over a current browser's propagation.

const listenerModel = script(() => {
  const wrong = (name: string) => (self as any).fault === name;
  const { addEventListener: nativeAdd, removeEventListener: nativeRemove } = EventTarget.prototype;
  const isAborted = Object.getOwnPropertyDescriptor(AbortSignal.prototype, 'aborted')!.get!;
  const lists = new WeakMap<object, any[]>();
  const stopped = new WeakSet<Event>();
  let passiveEvents: Event[] = [];

  const listOf = (target) => lists.get(target) ?? lists.set(target, []).get(target)!;
  const isObject = (value) => Object(value) === value;
  const unlist = (target, listener) =>
    lists.set(
      target,
      listOf(target).filter((each) => each !== listener),
    );
  const remove = (target, listener) => {
    listener.removed = true;
    unlist(target, listener);
  };
  const hasFired = new WeakSet();
  const dependents = new WeakSet();
  const { any } = AbortSignal;
  AbortSignal.any = (signals) => {
    const signal = any.call(AbortSignal, signals);
    if (!signal.aborted && !wrong('dependent-steps-early')) dependents.add(signal);
    nativeAdd.call(signal, 'abort', () => signal.aborted && hasFired.add(signal));
    return signal;
  };
  const isGone = ({ removed, signal }) =>
    removed ||
    (signal?.aborted &&
      !wrong('signal-by-abort-listener') &&
      (!dependents.has(signal) || hasFired.has(signal)));

  function convert(args, members: string[]) {
    if (args.length < 2) throw new TypeError('two arguments are required');
    const [type, callback, options] = [`${args[0]}`, args[1], args[2]];
    if (callback != null && !isObject(callback) && !wrong('primitive-callback-ignored'))
      throw new TypeError('callback');
    const listener: any = {
      type: wrong('type-ignores-case') ? type.toLowerCase() : type,
      callback,
    };
    if (!callback && wrong('null-callback-skips-options')) return listener;
    if (!isObject(options) || (typeof options === 'function' && wrong('function-is-boolean'))) {
      return Object.assign(listener, {
        capture: wrong('only-true-captures') ? options === true : !!options,
      });
    }
    (wrong('members-in-reverse') ? members.slice().reverse() : members).forEach((name) => {
      if (wrong('own-members-only') && !Object.hasOwn(options, name)) return;
      if (wrong('members-read-twice') && options[name] === undefined) return;
      listener[name] = options[name];
    });
    if (listener.signal === null && wrong('null-signal-accepted')) listener.signal = undefined;
    if (listener.signal !== undefined) isAborted.call(listener.signal);
    listener.capture = wrong('object-means-capture') || !!listener.capture;
    if (wrong('once-must-be-true')) listener.once = listener.once === true;
    if (wrong('options-kept')) Object.defineProperty(listener, 'once', { get: () => options.once });
    return listener;
  }

  const find = (target, wanted) =>
    listOf(target).find(
      (each) =>
        !isGone(each) &&
        each.type === wanted.type &&
        each.callback === wanted.callback &&
        (each.capture === wanted.capture || wrong('capture-not-in-identity')) &&
        (!wrong('passive-in-identity') || !!each.passive === !!wanted.passive) &&
        (!wrong('once-in-identity') || !!each.once === !!wanted.once),
    );

  function defaultPassive(type: string, target) {
    if (wrong('no-default-passive') || !/^(touchstart|touchmove|wheel|mousewheel)$/.test(type))
      return false;
    return (
      wrong('default-passive-everywhere') ||
      [self, document, document.documentElement, document.body].includes(target)
    );
  }

  const windowOf = (callback) =>
    (!wrong('errors-in-our-realm') &&
      Array.from(self as any).find((frame: any) => callback instanceof frame.Object)) ||
    (self as any);

  function call({ callback, method }, target, event: Event) {
    if (wrong('window-event-is-set')) (self as any).event = event;
    if (typeof callback === 'function')
      return Reflect.apply(callback, wrong('this-is-target') ? event.target : target, [event]);
    if (wrong('handle-event-cached')) return method.call(callback, event);
    return callback.handleEvent.call(wrong('handle-event-this') ? target : callback, event);
  }

  function innerInvoke(target, event: Event, capture: boolean) {
    stopped.delete(event);
    const type = wrong('type-ignores-case') ? event.type.toLowerCase() : event.type;
    listOf(target)
      .slice()
      .some((listener) => {
        if (listener.type !== type || (listener.capture !== capture && !wrong('any-phase')))
          return false;
        if (isGone(listener) && !(wrong('removed-still-runs') && !listener.signal)) return false;
        if (listener.once && wrong('once-not-marked-removed')) unlist(target, listener);
        else if (listener.once && !wrong('once-after-callback')) remove(target, listener);

        const outer = passiveEvents;
        if (listener.passive) passiveEvents = outer.concat(event);
        let threw = false;
        try {
          if (call(listener, target, event) === false && wrong('false-cancels'))
            event.preventDefault();
        } catch (error) {
          threw = true;
          if (!wrong('errors-swallowed')) windowOf(listener.callback).reportError(error);
        }
        if (wrong('passive-cleared-by-nested')) passiveEvents = [];
        else if (!wrong('passive-never-unset') && !(threw && wrong('passive-stays-after-throw')))
          passiveEvents = outer;
        if (listener.once && wrong('once-after-callback')) remove(target, listener);
        return (
          (stopped.has(event) && !wrong('never-stops-at-once')) ||
          (threw && wrong('error-stops-listeners'))
        );
      });
  }

  const dispatchers = [false, true].map(
    (capture) =>
      function (this: EventTarget, event: Event) {
        innerInvoke(this, event, capture);
      },
  );

  EventTarget.prototype.addEventListener = function addEventListener(this: any, _type, _callback) {
    const target = this ?? (wrong('no-unqualified-calls') ? this : self);
    // Our own list could not keep a signal's listeners in order with its onabort.
    if (
      (target instanceof AbortSignal && arguments.length === 2) ||
      (target instanceof MediaQueryList && arguments.length === 2)
    )
      return nativeAdd.apply(target, arguments as any);
    if (!wrong('receiver-checked-last')) nativeRemove.call(target ?? {}, '', null);
    const members = ['capture', 'once', 'passive', 'signal'].filter((name) => !wrong(`no-${name}`));
    const listener = convert(arguments, members);
    nativeAdd.call(target ?? {}, listener.type, dispatchers[+!!listener.capture], {
      capture: !!listener.capture,
      passive: false,
    });
    if (wrong('aborted-signal-ignored') && listener.signal?.aborted) listener.signal = undefined;
    if (listener.signal?.aborted || !isObject(listener.callback)) return;
    if (
      listener.passive === undefined ||
      (wrong('default-passive-overrides') && !listener.passive)
    ) {
      listener.passive = defaultPassive(listener.type, target);
    }
    if (wrong('handle-event-cached')) listener.method = listener.callback.handleEvent;
    if (wrong('marks-callback')) Reflect.set(listener.callback, 'listening', true);

    const existing = find(target, listener);
    if (existing && wrong('duplicate-replaces')) remove(target, existing);
    else if (existing && wrong('duplicate-adopts-signal')) existing.signal ??= listener.signal;
    if (!existing || existing.removed) listOf(target).push(listener);

    const onAbort = (steps: () => void) => listener.signal?.addEventListener('abort', steps);
    if (wrong('signal-by-abort-listener')) onAbort(() => remove(target, listener));
    if (wrong('signal-obeys-forged-event')) onAbort(() => remove(target, listener));
    if (wrong('signal-removes-successor') && !existing)
      onAbort(() => target.removeEventListener(listener.type, listener.callback, listener.capture));
  };

  EventTarget.prototype.removeEventListener = function removeEventListener(
    this: any,
    _type,
    _callback,
  ) {
    const target = this ?? self;
    const readsPassive = wrong('passive-in-identity') || wrong('remove-reads-passive');
    const wanted = convert(arguments, readsPassive ? ['capture', 'passive'] : ['capture']);
    nativeRemove.call(
      target,
      wanted.type,
      wrong('earlier-listeners-stuck') || !isObject(wanted.callback) ? null : wanted.callback,
      wanted.capture,
    );
    const listener = find(target, wanted);
    if (listener) remove(target, listener);
  };

  const { open } = Document.prototype;
  Document.prototype.open = function (this: Document) {
    if (!wrong('open-keeps-listeners')) lists.delete(this);
    return open.call(this);
  } as any;

  const { preventDefault, stopImmediatePropagation } = Event.prototype;
  const returnValue = Object.getOwnPropertyDescriptor(Event.prototype, 'returnValue')!;
  const mayCancel = (event: Event) =>
    wrong('passive-for-all-events') ? !passiveEvents.length : !passiveEvents.includes(event);
  Event.prototype.preventDefault = function () {
    if (mayCancel(this)) preventDefault.call(this);
  };
  Event.prototype.stopImmediatePropagation = function () {
    stopped.add(this);
    stopImmediatePropagation.call(this);
  };
  Object.defineProperty(Event.prototype, 'returnValue', {
    ...returnValue,
    set(value) {
      if (mayCancel(this) || wrong('return-value-cancels')) returnValue.set!.call(this, value);
    },
  });
});

const functionOnceModel = script(() => {
  const wrong = (name: string) => (self as any).fault === name;
  function once(fn) {
    if (typeof fn !== 'function') throw new TypeError('not a function');
    let [called, result] = [false, undefined];
    return function (this: unknown, ...args) {
      if (called) return wrong('function-once-forgets') ? undefined : result;
      called = !wrong('function-once-marks-late');
      result = Reflect.apply(fn, wrong('function-once-drops-this') ? undefined : this, args);
      called = true;
      return result;
    };
  }
  Object.defineProperty(Function, 'once', {
    value: once,
    writable: true,
    configurable: true,
    enumerable: wrong('function-once-enumerable'),
  });
});

/** Without a fault, it is right. */
export const modelWith = (fault = '') => [
  { code: `var fault = ${toLiteral(fault)};` },
  listenerModel,
  platformFaults,
  functionOnceModel,
];
