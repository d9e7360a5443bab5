// PhantomJS's own script: opens the address that it is given.
interface WebPage {
  viewportSize: { width: number; height: number };
  onError(): void;
  onCallback(input: { type: string; x: number; y: number }): void;
  sendEvent(type: string, x: number, y: number): void;
  open(address: string): void;
}
interface PhantomRequire {
  (name: 'webpage'): { create(): WebPage };
  (name: 'system'): { args: string[] };
}

const phantomRequire = (self as unknown as { require: PhantomRequire }).require;
const page = phantomRequire('webpage').create();
page.viewportSize = { width: 1024, height: 768 };
page.onError = () => {};
// Lets a test ask for real input, through `callPhantom`.
page.onCallback = ({ type, x, y }) => page.sendEvent(type, x, y);
page.open(phantomRequire('system').args[1]!);

export {};
