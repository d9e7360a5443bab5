// @ts-nocheck Metro bundles this, and it runs in Hermes.
// The part of React Native's start-up that defines the web's globals. Of the phone's side there is
// only a clock, and a network that never answers.
const nothing = () => {};
const Networking = {
  sendRequest: nothing,
  abortRequest: nothing,
  addListener: nothing,
  removeListeners: nothing,
};
global.RN$Bridgeless = true;
global.nativeModuleProxy = {};
const PlatformConstants = { getConstants: () => ({}) };
global.__turboModuleProxy = (name) => ({ Networking, PlatformConstants })[name] ?? null;
global.performance = { now: Date.now };
global.jobIsOffline = true;

require('react-native/Libraries/Core/setUpGlobals');
require('./node_modules/react-native/src/private/setup/setUpDOM').default();
require('react-native/Libraries/Core/setUpXHR');
