// A thousand tiles wait under `onceVisible` on a page where nothing happens. Then ten of them come into view.
import { onceVisible } from '../../../polyfill/helpers/once-visible.js';
import { pageGlobal } from '../../page/global.js';
import { now, repeat, timeOf } from './timing.js';

export interface Idleness {
  /** Of the main thread. */
  share: number;
  millisecondsToNotice: number;
}

const IDLE_MS = 4000;

const ownTimer = setTimeout;
let busy = 0;
self.setTimeout = ((steps: () => void, delay: number) =>
  ownTimer(() => (busy += timeOf(steps)), delay)) as typeof setTimeout;

let list: HTMLElement = document.body;
repeat(10, () => (list = list.appendChild(document.createElement('div'))));
const tiles: HTMLElement[] = [];
repeat(1000, () => tiles.push(list.appendChild(document.createElement('p'))));
tiles.forEach((tile) => (tile.style.cssText = 'position:relative;top:9999px;height:50px'));

const idleness: Idleness = { share: 0, millisecondsToNotice: 0 };
const shown = tiles.filter((_, index) => index % 100 === 0);
let [shownAt, noticed] = [0, 0];
onceVisible(tiles, () => {
  if (++noticed < shown.length) return;
  idleness.millisecondsToNotice = now() - shownAt;
  pageGlobal.jobHarness.finish(idleness);
});
ownTimer(() => {
  idleness.share = busy / IDLE_MS;
  shown.forEach((tile) => (tile.style.cssText = 'position:fixed;top:0;height:50px'));
  shownAt = now();
}, IDLE_MS);
