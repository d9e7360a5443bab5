// The page that a person opens on a device, or that WebDriver navigates to.
import { drive } from './driver.js';
import { pageGlobal } from './global.js';

const status = document.getElementById('status')!;
let running = '';

function show(lines: string[]): void {
  status.innerHTML = '';
  lines.forEach((line) => {
    status.appendChild(document.createElement('p')).appendChild(document.createTextNode(line));
  });
}

pageGlobal.showProgress = (done, total) => {
  // Drawing is slow on a television.
  if (done % 10 === 0) show([running, `${done} of ${total} tests`]);
};

const base = status.getAttribute('data-base')!;

status.setAttribute('data-started', '');
drive(base, '', {
  isRemote: true,
  onJob: (label) => show([(running = `Running ${label}\u2026`)]),
  onFinish: (lines) => show(lines as string[]),
  onError: (message) => show(['Stopped.', message]),
});
