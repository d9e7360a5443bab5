# Why tests fail in our engines. The build derives expectations/ENGINE.json from this file.
#
# A cause holds for its `tests` in its `engines`, less its `except`. Several such places stand under
# `where`. A list is words with spaces between, and in a list of tests `*` stands for any text. A place
# has both subjects and every scope unless it names some. The `status` is `fail` unless it is given.
# Where two causes cover a test, the earlier one counts. `isLimit` says that no script can do better.
versions:
  webkit-534: 534.34
  phantomjs: 2.1.1
  qtwebkit: 602.1
  webkit-610: 11.0.11
  wpe: 2.38.6
  chromium-45: 45.0.2454.101
  chromium-49: 49.0.2623.111
  chromium-53: 53.0.2785.148
  chromium-56: 56.0.2924.122
  chromium-64: 64.0.3264.0
  chromium-66: 66.0.3347.0
  chromium-68: 68.0.3419.0
  chromium-80: 80.0.3987.0
  chromium-87: 87.0.4272.0
  chromium-92: 92.0.4512.0
  chromium-108: 108.0.5351.0
  chromium-121: 121.0.6167.0
  firefox-68: 68.12.0
  firefox-91: 91.13.0
  firefox-115: 115.14.0
  chromium: 156.0.8078.159
  firefox: 153.9.0
  webkit: 2.50.6
  node: 20.20.2
  bun: 1.5.0
  deno: 2.9.6
  workerd: 2026-12-11
  hermes: 0.12.0
  quickjs: 2025.09.13
  jsc: 2.50.6
  react-native: 0.88.1
  react-native-0.86: 0.86.3
  react-native-0.81: 0.81.6
  expo: 57.0.27
  jsdom: 29.1.1
  happy-dom: 21.0.4
causes:
  - reason: "A script can make no event in a worker: there is no Event constructor and no document. So
      only Function.once is installed."
    status: missing
    isLimit: true
    tests: "*@constructed default-passive/other-types signal/on-itself targets/global
      targets/unqualified event-target/* event/* abort/*"
    engines: webkit-534
    scopes: worker
    except: options/symbol-type@constructed event-target/native-subclass event-target/shared-methods
      event/interface event/native-subclass abort/reason-is-dom-exception abort/any-iterable
      callback/current-event@constructed abort/string-tags
  - reason: A FileReader has no addEventListener.
    tests: targets/file-reader
    engines: webkit-534
    subjects: polyfill
    scopes: window
  - reason: The engine dispatches an event that is already being dispatched.
    tests: event-target/refuses-bad-events
    where:
      - engines: webkit-534
        subjects: polyfill
      - engines: happy-dom
  - reason: The engine does not call a media query's listeners when a frame is resized, even those given
      to addListener.
    isLimit: true
    tests: media-query/change
    engines: webkit-534
    subjects: polyfill
    scopes: window
  - reason: The engine's strict mode can box a primitive `this`. It does so for this test's own
      function, with no polyfill.
    isLimit: true
    tests: function-once/first-call
    engines: webkit-534
    subjects: polyfill
  - reason: The engine leaves eventPhase at 2 after a dispatch on a target that is not a node, so the
      dispatch seems to go on.
    isLimit: true
    tests: event-target/event-after-dispatch event-target/composed-path
    engines: webkit-534
    subjects: polyfill
  - reason: The engine's DOMException does not inherit from Error, and the reason has its prototype.
    tests: abort/default-reason abort/static-abort abort/timeout
    engines: webkit-534
    subjects: polyfill
  - reason: The event constructors do not check their arguments.
    tests: event/needs-type
    engines: phantomjs qtwebkit
    subjects: native
    scopes: window
  - reason: An exception is reported to the target's window, not to the listener's.
    tests: callback/error-realm
    engines: webkit-534 phantomjs qtwebkit webkit-610 chromium-45 chromium-49 chromium-53 chromium-56
      chromium-64 chromium-66 chromium-68 jsdom
    scopes: window
  - reason: The engine calls no listener in a document that has no window, which this test uses.
    tests: identity/erased-by-open
    engines: webkit-534 phantomjs qtwebkit
    scopes: window
  - reason: new CustomEvent() throws, or there is no such constructor.
    status: missing
    tests: event/custom-detail
    where:
      - engines: webkit-534
        subjects: native
      - engines: phantomjs qtwebkit
        subjects: native
        scopes: worker
  - reason: The engine leaves currentTarget set after a dispatch on a target that is not a node, and it
      is an own, non-configurable property of each event.
    isLimit: true
    tests: event-target/current-target-reset
    engines: webkit-534 phantomjs
    subjects: polyfill
  - reason: The engine leaves an event stopped after a dispatch on a target that is not a node, and
      initEvent, the only way to undo that, does nothing to such an event.
    isLimit: true
    tests: event-target/stop-flags-reset
    where:
      - engines: webkit-534 phantomjs
        subjects: polyfill
      - engines: qtwebkit chromium-45 chromium-49
        subjects: polyfill
        scopes: worker
  - reason: The engine runs capture and bubble listeners in the order added on a target that is not a node.
    tests: event-target/capture-first
    where:
      - engines: webkit-534 phantomjs
        subjects: polyfill
      - engines: chromium-66 chromium-68 chromium-80 chromium-87 chromium-92 chromium-108 chromium-121
          firefox-68 firefox-91 firefox-115 chromium node deno
  - reason: On a target that is not a node, the engine runs capture and bubble listeners in one pass,
      which stopPropagation does not end.
    tests: event-target/capture-stops
    where:
      - engines: webkit-534 phantomjs
        subjects: polyfill
      - engines: webkit-610 wpe chromium-66 chromium-68 chromium-80 chromium-87 chromium-92 chromium-108
          chromium-121 firefox-68 firefox-91 firefox-115 chromium webkit node bun deno workerd
  - reason: A script cannot make a trusted event, and the polyfill fires the abort event from a script.
    isLimit: true
    tests: abort/event-is-trusted
    engines: webkit-534 phantomjs qtwebkit chromium-45 chromium-49 chromium-53 chromium-56 chromium-64
    subjects: polyfill
  - reason: new DOMException() throws. The reason is a look-alike with the right name, code and prototype.
    isLimit: true
    tests: abort/reason-is-dom-exception
    engines: webkit-534 phantomjs
    subjects: polyfill
    scopes: window
  - reason: In a worker, a strict function that is called on the global object gets undefined as this.
    isLimit: true
    tests: targets/unqualified
    engines: qtwebkit
    subjects: polyfill
    scopes: worker
  - reason: composedPath() is empty on a target that is not a node.
    tests: event-target/composed-path
    engines: webkit-610 wpe chromium-66 chromium-68 chromium-80 chromium-87 chromium-92 chromium-108
      chromium-121
  - reason: A Request's signal is aborted by an abort algorithm or listener of its source, and so fires
      first.
    tests: fetch/request-is-dependent
    where:
      - engines: webkit-610 wpe chromium-68 chromium-80 chromium-87 chromium-92 chromium-108 firefox-68
          firefox-91 firefox-115
        subjects: native
      - engines: webkit node
  - reason: After an abort, reading a cloned response rejects with a TypeError.
    tests: fetch/body-clones
    where:
      - engines: webkit-610 wpe
        subjects: native
      - engines: webkit
  - reason: After an abort, reading a body that is used up rejects as aborted, not with a TypeError.
    tests: fetch/body-intact
    where:
      - engines: webkit-610 wpe firefox-68 firefox-91 firefox-115
        subjects: native
      - engines: firefox webkit
  - reason: In a window, fetch and Request do not refuse a value that is not a signal.
    tests: fetch/invalid-signal
    engines: wpe webkit
    scopes: window
  - reason: The engine leaves currentTarget set after a dispatch on a target that is not a node.
    tests: event-target/current-target-reset
    engines: chromium-66 chromium-68 chromium-80 chromium-87 chromium-92 chromium-108 chromium-121 workerd
  - reason: The engine leaves an event stopped after a dispatch on a target that is not a node, so it
      reaches no listener when dispatched again.
    tests: event-target/stop-flags-reset
    engines: chromium-66 chromium-68 chromium-80 chromium-87 chromium-92 chromium-108 chromium-121
      chromium node happy-dom workerd
  - reason: The engine marks a dependent signal as aborted only after the handlers of its source have run.
    tests: abort/any-marks-first
    engines: chromium-121 node
  - reason: Firefox does not make mousewheel passive by default.
    tests: default-passive/mousewheel
    where:
      - engines: firefox-68
        subjects: native
        scopes: window
      - engines: firefox-91 firefox-115 firefox
        scopes: window
  - reason: The engine calls a media query list's onchange before a listener that addListener added
      earlier.
    tests: media-query/one-list
    engines: firefox-68
    scopes: window
  - reason: After an abort, the body of a response whose stream was not yet asked for is null.
    tests: fetch/stream-later
    engines: firefox-91
    subjects: native
  - reason: onabort keeps a primitive instead of becoming null.
    tests: abort/onabort-cleared
    engines: node happy-dom
  - reason: A delay out of range is a RangeError.
    tests: abort/timeout-range
    where:
      - engines: node
      - engines: expo
        subjects: native
  - reason: A delay beyond 32 bits overflows the timer, which fires at once.
    tests: abort/timeout-long
    engines: node jsdom happy-dom deno
  - reason: AbortSignal.any takes only arrays.
    tests: abort/any-iterable
    where:
      - engines: node workerd
      - engines: react-native
        subjects: native
  - reason: fetch follows the signal with an ordinary abort listener, which an earlier one can stop.
    tests: fetch/aborted-later
    engines: node
  - reason: AbortSignal.any or onabort calls the signal's own addEventListener.
    tests: abort/methods-replaced
    where:
      - engines: node react-native happy-dom deno
      - engines: expo
        subjects: native
  - reason: A listener on the global object gets another object as this.
    tests: targets/unqualified
    engines: bun
  - reason: AbortSignal.any takes an empty string for a list.
    tests: abort/any-invalid
    where:
      - engines: bun
      - engines: expo
        subjects: native
  - reason: The options are not read when there is no listener to remove.
    tests: options/remove-reads-capture@constructed
    engines: deno
  - reason: The methods have a length of 3.
    tests: targets/name-*
    where:
      - engines: webkit-534
        subjects: native
        scopes: window
        except: targets/name-and-length@constructed
      - engines: deno
        except: targets/name-and-length
  - reason: A CustomEvent's detail is undefined by default.
    tests: event/custom-detail
    engines: deno workerd
  - reason: onabort keeps its place among the listeners after it is cleared.
    tests: abort/onabort-cleared
    engines: deno jsdom
  - reason: abort() uses the global DOMException as it is then.
    tests: abort/globals-replaced
    engines: deno happy-dom
  - reason: dispatchEvent is false after preventDefault, even for an event that is not cancelable.
    tests: event-target/return-value
    engines: workerd
  - reason: Every target calls its on… properties as handlers.
    tests: event-target/no-handlers
    engines: workerd
  - reason: onabort is called with another this.
    tests: abort/onabort-order
    engines: workerd react-native
  - reason: AbortSignal.timeout does not check its range.
    tests: abort/timeout-range
    where:
      - engines: workerd
      - engines: react-native
        subjects: native
  - reason: Dispatching an event that is under way throws a plain Error, not an InvalidStateError.
    tests: event-target/refuses-bad-events
    engines: react-native react-native-0.86 expo node bun
  - reason: DOMException has no class string.
    tests: abort/reason-is-dom-exception
    where:
      - engines: react-native
      - engines: expo
        subjects: polyfill
  - reason: The abort-controller package fires an untrusted event.
    tests: abort/event-is-trusted
    engines: react-native-0.86 react-native-0.81 expo
  - reason: Setting onabort again moves it to the end of the listeners.
    tests: abort/onabort-order
    engines: react-native-0.86 react-native-0.81 expo
  - reason: abort() calls the signal's own dispatchEvent.
    tests: abort/methods-replaced
    engines: react-native-0.86 react-native-0.81 expo
    subjects: polyfill
  - reason: Signals come from the abort-controller package, whose EventTarget is not a global.
    tests: abort/new-controller
    engines: react-native-0.81
  - reason: Adding a wheel or touch listener to a constructed target throws, because jsdom looks for its
      document.
    tests: default-passive/other-targets@constructed
    engines: jsdom
  - reason: window.event is not set for a constructed target.
    tests: callback/current-event@constructed
    engines: jsdom
  - reason: document.open() erases no listener.
    tests: identity/erased-by-open
    engines: jsdom
  - reason: AbortSignal.timeout calls the window's setTimeout.
    tests: abort/timeout-own-timer
    engines: jsdom happy-dom
  - reason: A window listener's this is happy-dom's own object, not the global that scripts see.
    tests: targets/unqualified
    engines: happy-dom
  - reason: The path stays after the dispatch.
    tests: event-target/composed-path
    engines: happy-dom
  - reason: Events have no isTrusted.
    tests: abort/event-is-trusted
    engines: happy-dom
  - reason: onabort runs after every listener, and with another this.
    tests: abort/onabort-order
    engines: happy-dom
  - reason: A Request's signal cannot be overridden with null.
    tests: fetch/not-aborted
    engines: happy-dom
  - reason: Request takes anything for a signal.
    tests: fetch/invalid-signal
    engines: happy-dom
    subjects: native
  - reason: An aborted fetch leaves the request's body unused.
    tests: fetch/aborted-uses-body
    engines: happy-dom
  - reason: document.open() removes listeners while it walks their list, and so misses every second one.
    tests: identity/erased-by-open
    engines: happy-dom
  - reason: A MediaQueryList ignores once.
    tests: media-query/options
    engines: happy-dom
  - reason: AbortController has no class string.
    tests: abort/string-tags
    engines: happy-dom
  - reason: Its fetch and Request take any value as a signal. They are written in JavaScript, as a
      test's mock is, so the polyfill refuses nothing on their behalf.
    tests: fetch/invalid-signal
    engines: happy-dom
  - reason: The engine ignores a missing or primitive callback.
    tests: options/too-few-arguments callback/primitive
    where:
      - engines: webkit-534
        subjects: native
        scopes: window
      - engines: phantomjs qtwebkit chromium-45
        subjects: native
      - engines: chromium-49 chromium-53 chromium-56
        subjects: native
        except: options/too-few-arguments
  - reason: dispatchEvent throws UNSPECIFIED_EVENT_TYPE_ERR for an event whose type is the empty string.
    isLimit: true
    tests: identity/empty-*
    where:
      - engines: webkit-534
        scopes: window
        except: identity/empty-type@constructed
      - engines: webkit-534
        subjects: polyfill
        scopes: window
      - engines: phantomjs
        except: identity/empty-type@constructed
      - engines: phantomjs
        subjects: polyfill
  - reason: The engine reports no error for a listener object that has no handleEvent.
    tests: callback/no-*
    where:
      - engines: webkit-534
        subjects: native
        scopes: window
        except: callback/no-handle-event@constructed
      - engines: phantomjs qtwebkit chromium-45 chromium-49 chromium-53 chromium-56 chromium-64
        subjects: native
        except: callback/no-handle-event@constructed
      - engines: chromium-66 chromium-68 chromium-80 chromium-87
        subjects: native
      - engines: chromium-92 chromium-108 chromium-121 chromium
      - engines: node deno
        except: callback/no-handle-event
  - reason: returnValue is an own, non-configurable property of each event. Setting it in a passive
      listener shows until that listener returns; then the polyfill undoes it.
    isLimit: true
    tests: passive/return-value-inside*
    where:
      - engines: webkit-534
        subjects: polyfill
        scopes: window
      - engines: phantomjs
        subjects: polyfill
  - reason: An event's target cannot be changed, so a constructed target is a MessagePort underneath.
      The port's own constructor and onmessage can be neither deleted nor redefined, and every other
      target that a script can make has more such properties.
    isLimit: true
    tests: event-target/own-properties event-target/any-field
    engines: webkit-534 phantomjs
    subjects: polyfill
  - reason: dispatchEvent takes an event whose type is the empty string for an uninitialised one, and
      throws.
    isLimit: true
    tests: identity/empty-*
    where:
      - engines: chromium-45 chromium-49
        except: identity/empty-type@constructed
      - engines: chromium-45 chromium-49
        subjects: polyfill
  - reason: The methods have a length of 0.
    tests: targets/name-*
    where:
      - engines: chromium-45
        subjects: native
        except: targets/name-and-length@constructed
      - engines: workerd
        except: targets/name-and-length
  - reason: bodyUsed goes back to false after a read, and a second read gives an empty body. A fetch
      with a signal has to behave like one without.
    isLimit: true
    tests: fetch/body-intact fetch/stream-intact
    engines: chromium-45
    subjects: polyfill
  - reason: The engine removes the next once listener even when stopImmediatePropagation keeps it from
      running.
    tests: once/not-*
    where:
      - engines: chromium-56 chromium-64
        subjects: native
        except: once/not-spent-when-stopped@constructed
      - engines: chromium-66 chromium-68 chromium-80
        subjects: native
  - reason: The engine makes no wheel listener passive by default.
    tests: default-passive/wheel default-passive/unspecified
    engines: firefox-68
    subjects: native
    scopes: window
  - reason: Headless desktop Firefox does not make touchstart and touchmove passive by default.
    tests: default-passive/touchstart default-passive/touchmove
    where:
      - engines: firefox-68
        subjects: native
        scopes: window
      - engines: firefox-91 firefox-115 firefox
        scopes: window
  - reason: A number or string as the options is a TypeError.
    tests: options/primitives@constructed identity/duplicates@constructed
    engines: node
  - reason: handleEvent is read more than once.
    tests: callback/single-*
    where:
      - engines: node deno
        except: callback/single-lookup
      - engines: happy-dom
  - reason: State is in ordinary properties, so an object that inherits from a target or a signal passes
      for it.
    tests: abort/wrong-receiver event-target/not-inherited
    engines: node deno happy-dom
  - reason: A signal's state is in its own properties, so a frozen one cannot be aborted.
    tests: abort/frozen abort/deep-frozen
    engines: node happy-dom
  - reason: A Request's signal is the very one that it was given.
    tests: fetch/request-has-signal fetch/request-is-dependent
    where:
      - engines: bun workerd happy-dom
      - engines: happy-dom
        subjects: polyfill
        except: fetch/request-has-signal
  - reason: AbortSignal.timeout passes its delay to the global setTimeout as it is then.
    tests: abort/timeout-*
    where:
      - engines: react-native
        subjects: native
      - engines: expo
        subjects: native
        except: abort/timeout-long
  - reason: A listener's exception goes to console.error, not to the global error handler.
    tests: callback/errors-*
    engines: react-native-0.86 expo
  - reason: jsdom reports no exception from a constructed target's listener.
    tests: callback/errors-are-reported@constructed callback/no-handle-event@constructed
    engines: jsdom
  - reason: A function's handleEvent is called in its place.
    tests: callback/function-properties*
    where:
      - engines: webkit-534
        subjects: native
        scopes: window
        except: callback/function-properties@constructed
      - engines: happy-dom
  - reason: addEventListener has a length of 3.
    tests: targets/name-*
    engines: happy-dom
    subjects: native
  - reason: Nodes, the window and signals do not inherit from the window's EventTarget.
    tests: event-target/platform-instances abort/new-controller
    engines: happy-dom
  - reason: Event's constructor does not convert its arguments.
    tests: event/init event/needs-type
    engines: happy-dom
  - reason: Wrong arguments and locked bodies give an InvalidStateError, not a TypeError.
    tests: fetch/errors-come-first fetch/stream-intact
    engines: happy-dom
  - reason: A response and its clone do not both get the body.
    tests: fetch/body-clones fetch/body-intact
    where:
      - engines: happy-dom
      - engines: happy-dom
        subjects: polyfill
        except: fetch/body-clones
  - reason: There is no window.event.
    tests: callback/current-*
    engines: happy-dom
  - reason: The options are read before the receiver is checked.
    tests: targets/receiver-*
    engines: happy-dom
    subjects: native
  - reason: MediaQueryList is no event target.
    tests: media-query/*
    engines: webkit-534 phantomjs qtwebkit
    subjects: native
    scopes: window
  - reason: The engine has no default passive value for wheel and mousewheel.
    tests: default-passive/wheel default-passive/mousewheel default-passive/unspecified
    engines: webkit-610 chromium-56 chromium-64 chromium-66 chromium-68
    subjects: native
    scopes: window
  - reason: Cancelling a body does not close its connection. The engine closes it only when it collects
      the response.
    isLimit: true
    tests: fetch/closes-*
    engines: chromium-45
    subjects: polyfill
  - reason: A pending read of the body rejects with an AbortError, not with the signal's reason.
    tests: fetch/body-pending fetch/body-timeout fetch/body-clones
    engines: firefox
  - reason: A fetch that is aborted while pending rejects with a DOMException, not with the signal's
      reason.
    tests: fetch/aborted-later fetch/timeout-reason fetch/request-reason
    where:
      - engines: firefox
        scopes: worker
      - engines: webkit
  - reason: returnValue has no setter.
    tests: passive/return-value@constructed passive/return-value-inside@constructed
      passive/keeps-earlier-cancel@constructed
    engines: node workerd
  - reason: handleEvent is looked up, and required, when the listener is added.
    tests: callback/late-lookup@constructed callback/single-lookup@constructed
      callback/no-handle-event@constructed
    engines: workerd
  - reason: A signal ignores the signal option.
    tests: signal/on-itself abort/any-removes-listeners abort/any-steps-come-later
    where:
      - engines: react-native-0.81
        subjects: native
        except: abort/*
      - engines: expo
        subjects: native
        except: signal/on-itself
  - reason: Expo's AbortSignal.any cannot learn a reason, because the abort-controller package keeps none.
    tests: abort/any-follows abort/any-marks-first abort/frozen
    engines: expo
    subjects: native
  - reason: AbortSignal can be constructed, and does not check its arguments.
    tests: abort/illegal-calls abort/timeout-range abort/any-invalid
    engines: happy-dom
  - reason: fetch misses an abort that comes before it has sent the request.
    tests: fetch/aborted-later fetch/request-*
    engines: happy-dom
    subjects: native
  - reason: A signal goes on removing by type, callback and capture after its own listener has gone, so
      it removes a later one.
    tests: signal/stale-*
    where:
      - engines: chromium-92 chromium-108 chromium-121 chromium jsdom
      - engines: node
        except: signal/stale-after-remove signal/stale-after-once
  - reason: "The signal option is an ordinary abort listener: it runs after earlier handlers, obeys a
      forged event, and is added even for a duplicate."
    tests: signal/gone-before-handlers@constructed signal/handler-adds-again@constructed
      signal/forged-event@constructed signal/duplicate-brings-signal@constructed
    engines: node
  - reason: passive is read before once.
    tests: options/read-order@constructed options/read-with-null-callback@constructed
      options/read-for-duplicate@constructed options/getter-throws@constructed
    engines: workerd
  - reason: AbortSignal.any follows its sources with ordinary abort listeners.
    tests: abort/any-event-order abort/any-ignores-events abort/any-steps-come-later abort/any-of-timeout
    where:
      - engines: react-native expo
        subjects: native
      - engines: happy-dom
  - reason: Events have no returnValue.
    tests: passive/return-*
    engines: react-native react-native-0.86 expo happy-dom
  - reason: DOMException has no code, and is neither tagged as one nor an instance of the window's Error.
    tests: abort/default-reason abort/reason-is-dom-exception abort/static-abort abort/timeout
    engines: happy-dom
  - reason: The engine has no passive listeners, and waits for every listener before it scrolls. A
      default passive value would only stop a page from canceling, so the polyfill applies none.
    isLimit: true
    tests: default-passive/wheel default-passive/mousewheel default-passive/touchstart
      default-passive/touchmove default-passive/unspecified
    engines: webkit-534 phantomjs qtwebkit chromium-45 chromium-49
    scopes: window
  - reason: The engine has no default passive value.
    tests: default-passive/wheel default-passive/mousewheel default-passive/touchstart
      default-passive/touchmove default-passive/unspecified
    engines: chromium-53
    subjects: native
    scopes: window
  - reason: Reading an aborted body rejects with an AbortError, not with the signal's reason.
    tests: fetch/body-pending fetch/body-timeout fetch/body-later fetch/stream-pending fetch/stream-later
    where:
      - engines: webkit
      - engines: node
        except: fetch/body-pending fetch/body-timeout fetch/stream-*
  - reason: "The signal option is an ordinary abort listener: it runs after earlier handlers, and obeys
      a forged event."
    tests: signal/gone-before-handlers@constructed signal/handler-stops-event@constructed
      signal/handler-adds-again@constructed signal/forged-event@constructed signal/on-itself
    where:
      - engines: deno
        except: signal/on-itself
      - engines: react-native react-native-0.86 expo
      - engines: react-native-0.86 expo
        subjects: polyfill
        except: signal/on-itself
  - reason: State is in ordinary properties, so a frozen or sealed object stops working.
    tests: options/frozen targets/sealed* abort/frozen abort/deep-frozen
    where:
      - engines: deno
        except: options/frozen targets/sealed
      - engines: react-native
      - engines: react-native expo
        subjects: polyfill
        except: abort/*
      - engines: react-native-0.86 expo
        except: abort/*
  - reason: There is no default passive value.
    tests: default-passive/wheel default-passive/mousewheel default-passive/touchstart
      default-passive/touchmove default-passive/unspecified
    engines: happy-dom
    subjects: native
  - reason: An abort ends a response's body with another error than the signal's reason, or with none.
    tests: fetch/body-pending fetch/body-timeout fetch/body-later fetch/stream-*
    where:
      - engines: happy-dom
      - engines: happy-dom
        subjects: polyfill
        except: fetch/body-pending fetch/body-later
  - reason: new Event() throws, or there is no such constructor.
    status: missing
    tests: event/*
    where:
      - engines: webkit-534
        subjects: native
        scopes: window
        except: event/custom-dispatch event/native-subclass
      - engines: phantomjs
        subjects: native
        except: event/defaults event/init event/interface event/needs-new event/custom-*
          event/native-subclass
      - engines: phantomjs
        subjects: native
        scopes: worker
        except: event/custom-dispatch event/native-subclass
      - engines: qtwebkit
        subjects: native
        scopes: worker
        except: event/custom-dispatch event/native-subclass event/lowered-subclass
  - reason: returnValue cancels, and undoes a cancel, even in a passive listener.
    tests: passive/return-* passive/keeps-*
    where:
      - engines: chromium-53 chromium-56 chromium-64
        subjects: native
        except: "*@constructed"
      - engines: chromium-66 chromium-68
        subjects: native
  - reason: Node reads once before capture, converts the type last, and reads nothing when removing a
      null callback.
    tests: options/read-order@constructed options/read-with-null-callback@constructed
      options/read-for-duplicate@constructed options/remove-reads-capture@constructed
      options/getter-throws@constructed options/argument-order@constructed
    engines: node
  - reason: State is in ordinary properties, and the methods do not check what they are called on.
    tests: targets/wrong-* abort/wrong-receiver event-target/not-inherited targets/receiver-*
    where:
      - engines: react-native
      - engines: react-native-0.86 expo
        except: abort/wrong-receiver
  - reason: A listener is called through its own call or handleEvent, and one that has neither is
      skipped in silence.
    tests: callback/single-* callback/function-properties* callback/no-*
    engines: react-native react-native-0.86 expo
  - reason: A listener that is removed during dispatch still runs.
    tests: identity/removed-* once/removes-* signal/abort-during-dispatch*
    engines: happy-dom
  - reason: An aborted fetch wraps a reason that is no Error in an Error.
    tests: fetch/aborted-later fetch/request-reason fetch/body-pending fetch/body-later
      fetch/body-clones fetch/stream-pending fetch/stream-later
    engines: workerd
  - reason: passive is read before once, and the options are not read for a null callback.
    tests: options/read-order@constructed options/read-with-null-callback@constructed
      options/read-for-duplicate@constructed options/remove-* options/getter-throws@constructed
      options/invalid-signal-null-callback@constructed
    engines: react-native react-native-0.86 expo
  - reason: The arguments are not converted as Web IDL says.
    tests: options/argument-* options/symbol-* callback/null@constructed callback/primitive@constructed
      event/custom-detail event/needs-type
    where:
      - engines: deno
        except: options/argument-order options/symbol-type
      - engines: react-native react-native-0.86 expo
        except: options/argument-order@constructed callback/*
  - reason: A once listener is removed after its callback.
    tests: once/nested-* once/adds-*
    engines: happy-dom
  - reason: preventDefault cancels even in a passive listener.
    tests: options/inherited-members@constructed options/members-are-booleans@constructed
      options/later-changes@constructed identity/passive-is-not-identity@constructed
      passive/prevent-default@constructed passive/borrowed-prevent-default@constructed
      passive/default-prevented-inside@constructed passive/through-nested-listener@constructed
      passive/with-once@constructed
    engines: node
  - reason: Function.once is a proposal that no engine ships.
    status: missing
    tests: function-once/*
    engines: webkit-534 phantomjs qtwebkit webkit-610 wpe chromium-45 chromium-49 chromium-53
      chromium-56 chromium-64 chromium-66 chromium-68 chromium-80 chromium-87 chromium-92
      chromium-108 chromium-121 firefox-68 firefox-91 firefox-115 chromium firefox webkit node bun
      deno workerd hermes quickjs jsc react-native react-native-0.86 react-native-0.81 expo jsdom
      happy-dom
    subjects: native
  - reason: An aborted fetch rejects with an AbortError, not with the signal's reason.
    tests: fetch/already-aborted fetch/aborted-later fetch/timeout-reason fetch/request-reason
      fetch/body-pending fetch/body-timeout fetch/body-later fetch/body-clones fetch/stream-pending
      fetch/stream-later
    where:
      - engines: webkit-610 chromium-68 chromium-80 chromium-87 chromium-92 firefox-68 firefox-91
        subjects: native
        except: fetch/timeout-reason fetch/body-timeout
      - engines: wpe chromium-108
        subjects: native
      - engines: chromium-121
        subjects: native
        except: fetch/already-aborted
      - engines: firefox-115
        subjects: native
        except: fetch/already-aborted fetch/aborted-later fetch/timeout-reason fetch/request-reason
          fetch/body-later fetch/stream-*
      - engines: firefox-115
        subjects: native
        scopes: worker
        except: fetch/already-aborted fetch/body-later fetch/stream-*
  - reason: The options object is kept, and read during dispatch.
    tests: options/read-* options/later-* options/getter-*
    where:
      - engines: happy-dom
      - engines: happy-dom
        subjects: polyfill
        except: options/read-* options/getter-*
  - reason: There is no AbortSignal.any.
    tests: abort/any-* abort/methods-replaced abort/frozen
    engines: wpe chromium-108 firefox-115
    subjects: native
  - reason: removeEventListener ignores capture, and removes whichever listener it finds first.
    tests: options/boolean options/boolean@constructed options/primitives* options/capture-member*
      options/inherited-* options/remove-* identity/remove-needs-capture* once/each-phase
    where:
      - engines: happy-dom
      - engines: happy-dom
        subjects: polyfill
        except: options/remove-*
  - reason: The arguments are neither converted nor checked.
    tests: options/invalid-signal options/invalid-signal@constructed options/argument-* options/non-*
      options/symbol-* options/too-* callback/null* callback/primitive*
    where:
      - engines: happy-dom
      - engines: happy-dom
        subjects: polyfill
        except: options/* callback/primitive*
  - reason: There is a controller, but Request has no signal and fetch ignores it.
    tests: fetch/already-aborted fetch/aborted-* fetch/request-* fetch/invalid-signal fetch/body-pending
      fetch/body-later fetch/body-clones fetch/stream-pending fetch/stream-later fetch/closes-*
    engines: chromium-66
    subjects: native
  - reason: The signal option is an ordinary abort listener that removes by type and callback, and an
      aborted signal is ignored.
    tests: signal/already-* signal/gone-* signal/handler-* signal/forged-* signal/stale-*
      signal/on-itself abort/any-removes-listeners
    where:
      - engines: happy-dom
      - engines: happy-dom
        subjects: polyfill
        except: signal/already-* signal/handler-adds-again* signal/forged-* signal/stale-* signal/on-itself
          abort/any-removes-listeners
  - reason: The abort-controller package has no reason, throwIfAborted or static methods.
    tests: abort/default-reason abort/reason-is-dom-exception abort/given-reason abort/throw-if-aborted
      abort/static-abort abort/timeout* abort/any-* abort/wrong-receiver abort/globals-replaced
      abort/methods-replaced abort/frozen
    where:
      - engines: react-native-0.86 react-native-0.81
        subjects: native
      - engines: expo
        subjects: native
        except: abort/timeout*
  - reason: AbortSignal has no reason, throwIfAborted, abort, timeout or any.
    tests: abort/default-reason abort/reason-is-dom-exception abort/given-reason abort/throw-if-aborted
      abort/static-abort abort/timeout* abort/any-* fetch/timeout-reason fetch/body-timeout
      abort/wrong-receiver abort/globals-replaced abort/methods-replaced abort/frozen
    engines: webkit-610 chromium-66 chromium-68 chromium-80 chromium-87 chromium-92 firefox-68 firefox-91
    subjects: native
  - reason: The engine does not read the signal member.
    tests: options/controller-* options/read-* options/getter-* options/invalid-* signal/abort-*
      signal/already-* signal/gone-* signal/handler-stops-event* signal/forged-*
      signal/duplicate-without-signal* signal/after-* signal/on-itself
    where:
      - engines: webkit-610 chromium-66 chromium-68 chromium-80 chromium-87 firefox-68
        subjects: native
      - engines: chromium-56 chromium-64
        subjects: native
        except: options/controller-* *@constructed signal/*
  - reason: Of the options, the engine reads only capture and passive.
    tests: options/function-as-dictionary options/exotic-dictionaries options/inherited-members
      options/frozen options/members-are-booleans options/read-order options/read-with-null-callback
      options/read-for-duplicate options/later-changes options/getter-throws options/invalid-signal
      options/invalid-signal-null-callback options/argument-order options/non-string-types
      identity/once-then-plain identity/type-differs identity/any-type identity/empty-type
      once/runs-once once/object once/nested-dispatch once/nested-later-listener once/throws
      once/adds-itself-again once/add-after-firing once/removes-next once/not-spent-when-stopped
      once/each-phase targets/global targets/unqualified targets/nodes targets/svg targets/xhr*
      targets/file-reader targets/port callback/stops-at-once identity/erased-by-open
      media-query/options
    where:
      - engines: chromium-53
        subjects: native
      - engines: chromium-53
        subjects: native
        scopes: worker
        except: once/each-phase targets/nodes targets/svg identity/erased-by-open media-query/options
  - reason: XMLHttpRequest, on which these tests run, drops the third argument of addEventListener.
    tests: options/boolean options/primitives options/capture-member options/function-as-dictionary
      options/exotic-dictionaries options/controller-as-dictionary options/inherited-members
      options/members-are-booleans options/read-* options/later-changes options/getter-throws
      options/invalid-signal options/invalid-signal-null-callback options/non-string-types
      options/too-few-arguments identity/once-then-plain identity/passive-is-not-identity
      identity/capture-differs identity/type-differs identity/remove-needs-capture identity/any-type
      identity/empty-type once/runs-once once/object once/nested-dispatch once/nested-later-listener
      once/throws once/adds-itself-again once/add-after-firing once/removes-next
      once/not-spent-when-stopped passive/prevent-default passive/borrowed-prevent-default
      passive/default-prevented-inside passive/through-nested-listener passive/with-once
      signal/abort-removes signal/already-aborted signal/gone-before-handlers
      signal/handler-stops-event signal/forged-event signal/abort-during-dispatch
      signal/duplicate-without-signal signal/after-spent-once targets/xhr callback/stops-at-once
    engines: react-native react-native-0.86 expo
  - reason: Of the options, the engine reads only capture.
    tests: options/function-as-dictionary options/exotic-dictionaries options/inherited-members
      options/frozen options/members-are-booleans options/read-order options/read-with-null-callback
      options/read-for-duplicate options/later-changes options/getter-throws options/invalid-signal
      options/invalid-signal-null-callback options/argument-order options/non-string-types
      identity/once-then-plain identity/passive-is-not-identity identity/type-differs
      identity/any-type callback/frozen once/runs-once once/object once/nested-dispatch
      once/nested-later-listener once/throws once/adds-itself-again once/add-after-firing
      once/removes-next once/not-spent-when-stopped once/each-phase passive/prevent-default
      passive/borrowed-prevent-default passive/return-value passive/default-prevented-inside
      passive/return-value-inside passive/keeps-earlier-cancel passive/through-nested-listener
      passive/with-once passive/activation targets/global targets/unqualified targets/nodes
      targets/svg targets/xhr* targets/file-reader targets/port callback/stops-at-once
      identity/erased-by-open media-query/options
    where:
      - engines: chromium-49
        subjects: native
      - engines: chromium-49
        subjects: native
        scopes: worker
        except: once/each-phase passive/activation targets/nodes targets/svg identity/erased-by-open
          media-query/options
  - reason: "The engine reads no options. It takes any object for capture: true."
    tests: options/capture-member options/capture-phase options/function-as-dictionary
      options/exotic-dictionaries options/inherited-members options/frozen
      options/members-are-booleans options/read-order options/read-with-null-callback
      options/read-for-duplicate options/remove-reads-capture options/later-changes
      options/getter-throws options/invalid-signal options/invalid-signal-null-callback
      options/argument-order options/non-string-types identity/duplicates identity/plain-then-once
      identity/once-then-plain identity/passive-is-not-identity identity/capture-differs
      identity/type-differs identity/target-differs identity/remove-any-spelling
      identity/remove-needs-capture identity/add-after-remove identity/removed-during-dispatch
      identity/any-type identity/empty-type callback/frozen once/runs-once once/object
      once/nested-dispatch once/nested-later-listener once/throws once/adds-itself-again
      once/adds-itself-plain once/add-after-firing once/removes-next once/not-spent-when-stopped
      once/each-phase passive/prevent-default passive/borrowed-prevent-default passive/return-value
      passive/default-prevented-inside passive/return-value-inside passive/keeps-earlier-cancel
      passive/through-nested-listener passive/with-once passive/activation targets/global
      targets/unqualified targets/nodes targets/svg targets/xhr* targets/file-reader targets/port
      targets/sealed targets/added-before-subject callback/phases callback/stops-at-once
      identity/erased-by-open media-query/options
    where:
      - engines: webkit-534 phantomjs qtwebkit chromium-45
        subjects: native
      - engines: webkit-534
        subjects: native
        scopes: worker
        except: options/* identity/* callback/* once/* passive/* targets/nodes targets/svg targets/xhr*
          targets/file-reader targets/sealed targets/added-before-subject media-query/options
      - engines: phantomjs qtwebkit chromium-45
        subjects: native
        scopes: worker
        except: options/capture-phase once/each-phase passive/activation targets/nodes targets/svg
          callback/phases identity/erased-by-open media-query/options
  - reason: new AbortController() throws, or there is no such constructor.
    status: missing
    tests: options/controller-as-dictionary signal/abort-removes signal/already-aborted
      signal/gone-before-handlers signal/handler-stops-event signal/handler-adds-again
      signal/forged-event signal/abort-during-dispatch signal/duplicate-brings-signal
      signal/duplicate-without-signal signal/stale-after-remove signal/stale-after-once
      signal/after-spent-once signal/remove-by-hand signal/other-handlers-run signal/on-itself
      abort/* fetch/*
    where:
      - engines: webkit-534
        subjects: native
        scopes: window
        except: abort/any-iterable fetch/* abort/string-tags
      - engines: phantomjs
        subjects: native
        except: abort/any-iterable fetch/* abort/string-tags
      - engines: qtwebkit
        subjects: native
        except: fetch/*
      - engines: chromium-45
        subjects: native
        except: abort/string-tags
      - engines: chromium-49 chromium-53 chromium-56 chromium-64
        subjects: native
  - reason: There is no global EventTarget, Event or CustomEvent.
    status: missing
    tests: "*@constructed event-target/* event/*"
    engines: react-native-0.81
    subjects: native
    except: event-target/native-subclass event-target/platform-instances event-target/shared-methods
      event-target/does-not-propagate event/interface event/native-subclass
      callback/current-event@constructed
  - reason: new EventTarget() throws, or there is no such constructor.
    status: missing
    tests: "*@constructed event-target/* event/custom-dispatch event/native-subclass
      event/lowered-subclass"
    where:
      - engines: webkit-534 phantomjs
        subjects: native
        scopes: window
        except: options/symbol-type@constructed event-target/native-subclass event/native-subclass
      - engines: phantomjs
        subjects: native
        scopes: worker
        except: options/symbol-type@constructed event-target/native-subclass event-target/shared-methods
          event/native-subclass callback/current-event@constructed
      - engines: qtwebkit chromium-45 chromium-49 chromium-53 chromium-56 chromium-64
        subjects: native
      - engines: qtwebkit chromium-45 chromium-49 chromium-53 chromium-56 chromium-64
        subjects: native
        scopes: worker
        except: event-target/shared-methods callback/current-event@constructed
  - reason: The shell has none of the five classes.
    status: missing
    tests: "*@constructed signal/on-itself event-target/* event/* abort/*"
    where:
      - engines: hermes
        subjects: native
        except: event-target/native-subclass event-target/platform-instances event-target/shared-methods
          event-target/does-not-propagate event/interface event/native-subclass
          callback/current-event@constructed
      - engines: quickjs jsc
        subjects: native
        except: event-target/platform-instances event-target/shared-methods event-target/does-not-propagate
          event/interface callback/current-event@constructed
