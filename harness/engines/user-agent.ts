/** The engine, not the brand: a television's browser is known by the Chromium or WebKit inside it. */
const ENGINES: [name: string, pattern: RegExp][] = [
  ['EdgeHTML', /\bEdge\/([\d.]+)/],
  ['Presto', /\bPresto\/([\d.]+)/],
  ['Trident', /\bTrident\/([\d.]+)/],
  // LG spells it with a zero. Samsung leaves the name out.
  ['Chromium', /Chr[o0]me\/([\d.]+)|like Gecko\) (\d+(?:\.\d+){3})\/[\d.]+ TV/],
  ['Gecko', /\brv:([\d.]+)\) Gecko\//],
  // Safari has reported WebKit 605 since its version 11.
  ['Safari', /AppleWebKit\/605\.1\.15.*\bVersion\/([\d.]+)/],
  ['WebKit', /AppleWebKit\/([\d.]+)/],
];

export function engineOfUserAgent(userAgent: string): { name?: string; version: string } {
  for (const [name, pattern] of ENGINES) {
    const version = pattern.exec(userAgent.slice(0, 500))?.slice(1).find(Boolean);
    if (version) return { name: `${name} ${version.split('.')[0]}`, version };
  }
  return { version: 'unknown' };
}
