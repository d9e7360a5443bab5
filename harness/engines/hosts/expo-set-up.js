// @ts-nocheck Metro bundles this, and it runs in Hermes.
// What Expo runs before an app. Its fetch has a native module, whose requests here are never answered.
class SharedObject {
  addListener() {}
  removeListener() {}
}

class NativeRequest extends SharedObject {
  start() {
    return new Promise((resolve, reject) => (this.fail = reject));
  }
  cancel() {
    global.abortedRequests++;
    this.fail(new Error('Fetch request has been canceled'));
  }
}

global.expo = {
  EventEmitter: SharedObject,
  NativeModule: SharedObject,
  SharedObject,
  modules: { ExpoFetchModule: { NativeRequest, NativeResponse: SharedObject } },
};

require('./react-native-set-up.js');
require('./node_modules/expo/virtual/streams.js');
require('./node_modules/expo/src/winter/runtime.native.ts');
