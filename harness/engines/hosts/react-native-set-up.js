// @ts-nocheck Metro bundles this, and it runs in Hermes.
// The part of React Native's start-up that defines the web's globals. Of the phone's side there is
// only a clock, a network that never answers, and sockets that echo.
const nothing = () => {};
const emitter = { addListener: nothing, removeListeners: nothing };
const emitSoon = (name, event) =>
  setTimeout(
    () =>
      require('react-native/Libraries/EventEmitter/RCTDeviceEventEmitter').default.emit(
        name,
        event,
      ),
    0,
  );

const MODULES = {
  PlatformConstants: { getConstants: () => ({}) },
  Networking: { ...emitter, sendRequest: nothing, abortRequest: () => global.abortedRequests++ },
  BlobModule: {
    getConstants: () => ({}),
    addNetworkingHandler: nothing,
    addWebSocketHandler: nothing,
    createFromParts: nothing,
  },
  WebSocketModule: {
    ...emitter,
    connect: (url, protocols, options, id) => emitSoon('websocketOpen', { id }),
    send: (data, id) => emitSoon('websocketMessage', { id, type: 'text', data }),
    close: (code, reason, id) => emitSoon('websocketClosed', { id, code, reason }),
  },
};
// A phone's Hermes has this, and ours is older.
global.TextEncoder = class {
  encode(text) {
    return Uint8Array.from(unescape(encodeURIComponent(text)), (byte) => byte.charCodeAt(0));
  }
};

global.abortedRequests = 0;
global.RN$Bridgeless = true;
global.nativeModuleProxy = {};
global.__turboModuleProxy = (name) => MODULES[name] ?? null;
global.performance = { now: Date.now };
global.jobIsOffline = true;

require('react-native/Libraries/Core/setUpGlobals');
require('./node_modules/react-native/src/private/setup/setUpDOM').default();
require('react-native/Libraries/Core/setUpXHR');
require('react-native/Libraries/Core/setUpNavigator');
