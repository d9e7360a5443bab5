import { ENGINES } from '../../harness/engines/table.js';
import { markdownTable } from '../../harness/reports/markdown.js';

const GROUPS = {
  legacy: 'Older browsers: `legacy`',
  current: 'Current browsers: `current`',
  emulated: 'No browser',
};

export const enginesTable = (): string =>
  markdownTable([
    ['kind', 'ids'],
    ...Object.entries(GROUPS).map(([kind, title]) => [
      title,
      ENGINES.filter((engine) => engine.kind === kind)
        .map(({ id, isDefault }) => (isDefault ? `**\`${id}\`**` : `\`${id}\``))
        .join(', '),
    ]),
  ]);
