import { JSDOM, VirtualConsole } from 'jsdom';

export default () =>
  new JSDOM('<!doctype html><body>', {
    runScripts: 'outside-only',
    virtualConsole: new VirtualConsole(),
  }).window;
