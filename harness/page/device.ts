// The page that a person opens on a device, or that WebDriver navigates to.
import { drive } from './driver.js';

const status = document.getElementById('status')!;

function show(lines: string[]): void {
  status.innerHTML = '';
  lines.forEach((line) => {
    status.appendChild(document.createElement('p')).appendChild(document.createTextNode(line));
  });
}

drive('', '', {
  onJob: (label) => show([`Running ${label}\u2026`]),
  onFinish: (lines) => show(lines as string[]),
  onError: (message) => show(['Stopped.', message]),
});
