import { script } from '../support/page.js';

/** Faults of signals, constructors and fetch, each put over a current browser's own. */
export const platformFaults = script(() => {
  const page = self as any;
  const [NativeController, NativeTarget, NativeRequest, nativeFetch] = [
    AbortController,
    EventTarget,
    Request,
    fetch,
  ];
  const { abort } = AbortController.prototype;
  const { any, timeout } = AbortSignal;
  const { dispatchEvent } = EventTarget.prototype;
  const getterOf = (prototype, name) => Object.getOwnPropertyDescriptor(prototype, name)!.get!;
  const defineGetter = (prototype, name, get) => Object.defineProperty(prototype, name, { get });
  const isAborted = getterOf(AbortSignal.prototype, 'aborted');

  function replaceConstructor(name: string, construct: (args: any[], newTarget) => object) {
    page[name] = new Proxy(page[name], {
      construct: (_, args, newTarget) => construct(args, newTarget),
    });
  }
  const withEachNew = (name: string, action: (instance) => void) => {
    const Native = page[name];
    replaceConstructor(name, (args, newTarget) => {
      const instance = Reflect.construct(Native, args, newTarget) as object;
      action(instance);
      return instance;
    });
  };
  const replaceAbort = (action: (controller: AbortController, reason) => void) =>
    (AbortController.prototype.abort = function (reason) {
      action(this, reason);
    });
  const followByEvent = (signals) => {
    const controller = new AbortController();
    signals.forEach((signal) => {
      if (signal.aborted) controller.abort(signal.reason);
      signal.addEventListener('abort', () => controller.abort(signal.reason));
    });
    return controller.signal;
  };
  const rejectOnAbort = (input, init) =>
    new Promise((resolve, reject) => {
      init?.signal?.addEventListener('abort', () => reject(init.signal.reason));
      nativeFetch(input, { ...init, signal: null }).then(resolve, reject);
    });

  const faults = {
    'falsy-reason-replaced': () =>
      replaceAbort((controller, reason) => abort.call(controller, reason || undefined)),
    'any-by-abort-listeners': () => (AbortSignal.any = followByEvent),
    'any-of-timeout-by-listener': () => {
      const timers = new WeakSet();
      AbortSignal.timeout = (ms) => {
        const signal = timeout.call(AbortSignal, ms);
        timers.add(signal);
        return signal;
      };
      AbortSignal.any = (signals) =>
        timers.has(signals[0]) ? followByEvent(signals) : any.call(AbortSignal, signals);
    },
    'state-on-prototype': () =>
      defineGetter(AbortSignal.prototype, 'reason', function (this: any) {
        return (this.state ??= {}).reason;
      }),
    'reason-is-a-property': () =>
      replaceAbort((controller, reason) => {
        Reflect.defineProperty(controller.signal, 'reason', { value: reason });
        abort.call(controller);
      }),
    'state-can-be-frozen': () => {
      withEachNew('AbortController', ({ signal }) =>
        Object.defineProperty(signal, 'state', { value: {} }),
      );
      replaceAbort(
        (controller, reason) =>
          Reflect.set((controller.signal as any).state, 'aborted', true) &&
          abort.call(controller, reason),
      );
    },
    'list-can-be-frozen': () => {
      const add = EventTarget.prototype.addEventListener;
      withEachNew('EventTarget', (target) => Object.defineProperty(target, 'list', { value: [] }));
      EventTarget.prototype.addEventListener = function (this: any, ...args) {
        this?.list?.push(args);
        add.apply(this, args);
      };
    },
    'no-string-tags': () => delete AbortController.prototype[Symbol.toStringTag],
    'abort-uses-a-global': () =>
      replaceAbort((controller, reason) =>
        abort.call(controller, reason ?? new page.DOMException('', 'AbortError')),
      ),
    'abort-uses-own-dispatch': () =>
      replaceAbort((controller, reason) => {
        abort.call(controller, reason);
        controller.signal.dispatchEvent(new Event('aborted'));
      }),
    'timeout-uses-global-timer': () =>
      (AbortSignal.timeout = (ms) => {
        const controller = new NativeController();
        page.setTimeout(() => controller.abort(), ms);
        return controller.signal;
      }),
    'target-is-a-port': () =>
      replaceConstructor('EventTarget', (_, newTarget) => {
        const { port1 } = new MessageChannel();
        const onmessage = Object.getOwnPropertyDescriptor(MessagePort.prototype, 'onmessage')!;
        Object.defineProperty(port1, 'onmessage', { ...onmessage, configurable: false });
        return Object.setPrototypeOf(port1, newTarget.prototype);
      }),
    'field-is-taken': () => faults['target-is-a-port'](),
    'empty-composed-path': () => (Event.prototype.composedPath = () => []),
    'target-is-pinned': () =>
      (NativeTarget.prototype.dispatchEvent = function (event) {
        if (!Object.hasOwn(event, 'target'))
          Object.defineProperty(event, 'target', { value: this ?? self });
        return dispatchEvent.call(this, event);
      }),
    'event-ignores-subclass': () => {
      const NativeEvent = Event;
      replaceConstructor('Event', (args) => Reflect.construct(NativeEvent, args));
    },
    'lowered-event-ignores-subclass': () => faults['event-ignores-subclass'](),
    'event-type-optional': () => {
      const NativeEvent = Event;
      replaceConstructor('Event', (args, newTarget) =>
        Reflect.construct(NativeEvent, [args[0], args[1]], newTarget),
      );
    },
    'media-query-is-no-target': () =>
      Object.setPrototypeOf(MediaQueryList.prototype, Object.prototype),
    'media-query-event-is-bare': () => delete (MediaQueryListEvent.prototype as any).matches,
    'fetch-ignores-signal': () => (page.fetch = (input) => nativeFetch(input, { signal: null })),
    'fetch-only-rejects': () => (page.fetch = rejectOnAbort),
    'fetch-leaves-streams': () => (page.fetch = rejectOnAbort),
    'fetch-keeps-downloading': () => (page.fetch = rejectOnAbort),
    'fetch-drops-reason': () =>
      (page.fetch = (input, init) =>
        nativeFetch(input, init).catch(() => Promise.reject(new DOMException('', 'AbortError')))),
    'body-drops-reason': () => {
      const { text } = Response.prototype;
      Response.prototype.text = function () {
        return text.call(this).catch(() => Promise.reject(new DOMException('', 'AbortError')));
      };
    },
    'abort-before-arguments': () =>
      (page.fetch = (input, init) => {
        const signal = init?.signal ?? input.signal;
        return signal && isAborted.call(signal)
          ? Promise.reject(signal.reason)
          : nativeFetch(input, init);
      }),
    'abort-leaves-body-unused': () => faults['abort-before-arguments'](),
    'request-shares-signal': () =>
      replaceConstructor('Request', (args) =>
        Object.defineProperty(Reflect.construct(NativeRequest, args), 'signal', {
          value: args[1]?.signal,
        }),
      ),
  };
  faults[page.fault]?.();
});
