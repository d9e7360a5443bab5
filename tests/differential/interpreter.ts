/** Runs in a page, as text, so it is one function. Returns a trace for each program. */
export const runPrograms = (programs) =>
  programs.map((program) => {
    const [root, middle, leaf, otherLeaf] = [0, 1, 2, 3].map(() => document.createElement('div'));
    document.body.appendChild(root).appendChild(middle).appendChild(leaf);
    middle.appendChild(otherLeaf);
    const targets: EventTarget[] = [root, middle, leaf, otherLeaf, new EventTarget()];
    const controllers = [0, 1, 2].map(() => new AbortController());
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

    const operations = {
      add(step) {
        const { place, once, passive } = step;
        const history = historyOf(step);
        const signal = controllers[step.signal]?.signal;
        // Left out: current Chromium lets the signal of a listener that has gone remove its successor.
        const mayHaveLeft = history.mayHaveLeft || history.signals.some((each) => each.aborted);
        if (mayHaveLeft && history.signals.some((each) => !each.aborted && each !== signal)) return;
        if (signal) history.signals.push(signal);
        if (once) history.wasOnce = true;
        if (!once && !passive && !signal) history.wasPlain = true;

        const isBoolean =
          !step.asDictionary && once === undefined && passive === undefined && !signal;
        const options = isBoolean
          ? place.capture
          : { capture: place.capture, once, passive, signal };
        targets[place.target].addEventListener(step.type, listeners[step.listener], options);
      },
      remove(step) {
        const { target, capture } = step.place;
        const history = historyOf(step);
        // Left out: old WebKit loses its place when a plain listener is removed while it runs.
        if (history.running && history.wasPlain) return;
        history.mayHaveLeft = true;
        targets[target].removeEventListener(
          step.type,
          listeners[step.listener],
          step.asDictionary ? { capture } : capture,
        );
      },
      removeSelf: (_, __, identity) => operations.remove(identity),
      abort: (step) => controllers[step.signal].abort(),
      dispatch(step) {
        if (depth >= 3) return;
        depth++;
        trace.push(`dispatch ${step.type} at ${step.target}`);
        trace.push(`returned ${fire(targets[step.target], step.type)}`);
        depth--;
      },
      preventDefault: (_, event) => event.preventDefault(),
      returnValue: (_, event) => (event.returnValue = false),
      stopPropagation: (_, event) => event.stopPropagation(),
      stopImmediatePropagation: (_, event) => event.stopImmediatePropagation(),
    };

    function run(steps, event?: Event, identity?: object) {
      steps.forEach((step) => operations[step.op](step, event, identity));
    }

    controllers[0].signal.addEventListener('abort', (event) => run(program.onAbort, event));
    run(program.main);
    document.body.removeChild(root);
    return trace;
  });
