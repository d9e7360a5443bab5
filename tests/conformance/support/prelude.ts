// Runs before the subject loads, on an engine that nothing has touched.
const scope = (typeof self === 'object' ? self : globalThis) as any;
const earlyTarget = scope.document
  ? scope.document.createElement('div')
  : scope.XMLHttpRequest && new scope.XMLHttpRequest();
const early = { target: earlyTarget, calls: 0, listener: () => early.calls++ };
earlyTarget?.addEventListener('early', early.listener, false);

function hasFrames() {
  const frame = scope.document?.body.appendChild(scope.document.createElement('iframe'));
  const isRealm = !!frame?.contentWindow?.Function && frame.contentWindow.Function !== Function;
  frame?.parentNode.removeChild(frame);
  return isRealm;
}

scope.conformancePrelude = {
  early,
  // Mocha and core-js add imitations of some of these.
  offers: {
    document: !!scope.document,
    'global target': !!scope.addEventListener,
    Symbol: typeof scope.Symbol === 'function',
    XMLHttpRequest: !!scope.XMLHttpRequest,
    MessageChannel: !!scope.MessageChannel,
    FileReader: !!scope.FileReader,
    fetch: !!scope.fetch,
    'response streams': !!scope.fetch && !!scope.Response && 'body' in new scope.Response(''),
    frames: hasFrames(),
    matchMedia: !!scope.matchMedia,
    'resizable viewport': !!scope.frameElement,
    'string tags':
      typeof scope.Symbol === 'function' &&
      Object.prototype.toString.call({ [scope.Symbol.toStringTag]: 'Tag' }) === '[object Tag]',
  },
};
