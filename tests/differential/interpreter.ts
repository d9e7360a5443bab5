/** Runs in a page, as text, so it is one function. Returns a trace for each program. */
export const runPrograms = ({ programs, copy, has }) =>
  programs.map((program) => {
    const page = self as any;
    // With the ponyfill on the page, the tree is one of its targets.
    const { EventTarget, AbortController, Event, defineParent } = page.OncePonyfill ?? page;
    const nodes = [0, 1, 2, 3].map(() =>
      defineParent ? new EventTarget() : document.createElement('div'),
    );
    const [root, middle, leaf, otherLeaf] = nodes;
    [0, 1, 1].forEach((parent, index) =>
      defineParent
        ? defineParent(nodes[index + 1], () => nodes[parent])
        : nodes[parent].appendChild(nodes[index + 1]),
    );
    if (!defineParent) document.body.appendChild(root);
    const targets: EventTarget[] = [
      root,
      middle,
      leaf,
      otherLeaf,
      has.EventTarget ? new EventTarget() : new XMLHttpRequest(),
    ];
    const controllers = has.AbortController ? [0, 1, 2].map(() => new AbortController()) : [];
    const victims = [targets[4], ...controllers, ...controllers.map(({ signal }) => signal)];
    const globals = {};
    const trace: string[] = [];
    let fuel = 60;
    let depth = 0;

    // What has happened to each identity, as far as the two exclusions below need to know.
    const histories = {};
    const historyOf = ({ place, type, listener }) =>
      (histories[[place.target, place.capture, type, listener].join()] ??= {
        signals: [],
        running: 0,
      });

    const listeners = program.bodies.map((body, listener) => {
      const handleEvent = (event: Event) => {
        const place = {
          target: targets.indexOf(event.currentTarget!),
          capture: event.eventPhase === 1,
        };
        const identity = { place, type: event.type, listener };
        trace.push(
          `${listener} at ${place.target} phase ${event.eventPhase} canceled ${event.defaultPrevented}`,
        );
        const history = historyOf(identity);
        if (history.wasOnce) history.mayHaveLeft = true;
        history.running++;
        if (fuel-- > 0) run(body, event, identity);
        history.running--;
      };
      return listener % 2 ? { handleEvent } : handleEvent;
    });

    /** A node's method as it is now, as it was before or just after we loaded, or as a frame has it. */
    const methodFor = ({ place, via }, name: string) =>
      (via && place.target < 4 ? page.methods[via] : targets[place.target])[name];

    const operations = {
      add(step, _?, __?, method = methodFor(step, 'addEventListener')) {
        const { place, once, passive } = step;
        const history = historyOf(step);
        const signal = controllers[step.signal]?.signal;
        // Left out: current Chromium lets the signal of a listener that has gone remove its successor.
        const mayHaveLeft = history.mayHaveLeft || history.signals.some((each) => each.aborted);
        if (
          !program.isSelfContained &&
          mayHaveLeft &&
          history.signals.some((each) => !each.aborted && each !== signal)
        )
          return;
        if (signal) history.signals.push(signal);
        if (once) history.wasOnce = true;
        if (!once && !passive && !signal) history.wasPlain = true;

        const isBoolean =
          !step.asDictionary && once === undefined && passive === undefined && !signal;
        const options = isBoolean
          ? place.capture
          : { capture: place.capture, once, passive, signal };
        method.call(targets[place.target], step.type, listeners[step.listener], options);
      },
      remove(step) {
        const { target, capture } = step.place;
        const history = historyOf(step);
        // Left out: old WebKit loses its place when a plain listener is removed while it runs.
        if (!program.isSelfContained && history.running && history.wasPlain) return;
        history.mayHaveLeft = true;
        methodFor(step, 'removeEventListener').call(
          targets[target],
          step.type,
          listeners[step.listener],
          step.asDictionary ? { capture } : capture,
        );
      },
      removeSelf: (_, __, identity) => operations.remove(identity),
      abort: (step) => controllers[step.signal]?.abort(),
      dispatch(step) {
        if (depth >= 3) return;
        depth++;
        trace.push(`dispatch ${step.type} at ${step.target}`);
        const event = defineParent ? new Event('') : document.createEvent('Event');
        event.initEvent(step.type, !step.isPlain, !step.isPlain);
        trace.push(`returned ${targets[step.target].dispatchEvent(event)}`);
        if (program.isSelfContained)
          trace.push(
            `after ${[event.target, event.currentTarget].map((each) => targets.indexOf(each!)).join()}`,
          );
        depth--;
      },
      preventDefault: (_, event) => event.preventDefault(),
      returnValue: (_, event) => (event.returnValue = false),
      stopPropagation: (_, event) => event.stopPropagation(),
      // Left out: an engine's own once listener may be spent by this without running, and ours is not.
      stopImmediatePropagation: (_, event) =>
        has.spendsOnceWhenStopped || event.stopImmediatePropagation(),
      detach: () => middle.parentNode?.removeChild(middle),

      freeze(step) {
        const object = victims[step.victim];
        ownValues(object)
          .concat(object)
          .forEach((each) => Object(each) === each && Object.freeze(each));
      },
      useImpostors(step) {
        const object = victims[step.victim];
        const clone = Object.create(Object.getPrototypeOf(object));
        Object.getOwnPropertyNames(object).forEach((key) =>
          Object.defineProperty(clone, key, Object.getOwnPropertyDescriptor(object, key)!),
        );
        [clone, Object.create(object), Object.getPrototypeOf(object)].forEach((each) => {
          const uses = [
            () => each.aborted,
            () => each.reason,
            () => each.signal,
            // Not tail calls: QtWebKit can crash on a hot one that throws, with us or without,
            // unless JSC_useTailCalls=0.
            () => void each.abort(),
            () => void each.addEventListener('a', listeners[0], { once: true }),
            () => void each.removeEventListener('a', listeners[0]),
          ];
          trace.push(uses.map(errorOf).join());
        });
      },
      replaceGlobals() {
        [
          'Event',
          'EventTarget',
          'AbortController',
          'Promise',
          'setTimeout',
          'DOMException',
          'MessageChannel',
          'WeakMap',
          'TypeError',
        ].forEach((name) => {
          if (!(name in globals)) globals[name] = page[name];
          page[name] = null;
        });
      },
      readSignals: () =>
        trace.push(
          controllers.map(({ signal }) => `${signal.aborted} ${signal.reason?.name}`).join(),
        ),
      // These cost milliseconds each.
      rarely: ({ step }) => fuel % 3 === 0 && operations[step.op](step),
      loadAgain: () => Object.keys(globals).length === 0 && runIn(self, copy),
      collect: () => page.gc?.(),
      addInLostFrame(step) {
        const frame = addFrame();
        runIn(frame, copy);
        operations.add(step, null, null, frame.EventTarget.prototype.addEventListener);
        document.body.removeChild(frame.frameElement);
      },
    };

    // PhantomJS gives each object an own `constructor`, which leads to all the rest.
    const ownValues = (object) =>
      Object.getOwnPropertyNames(object)
        .filter((key) => key !== 'constructor')
        .map((key) => object[key]);

    function run(steps, event?: Event, identity?: object) {
      steps.forEach((step) => operations[step.op](step, event, identity));
    }

    controllers[0]?.signal.addEventListener('abort', (event) => run(program.onAbort, event));
    run(program.main);
    Object.keys(globals).forEach((name) => (page[name] = globals[name]));
    if (!defineParent) document.body.removeChild(root);
    return trace;
  });
