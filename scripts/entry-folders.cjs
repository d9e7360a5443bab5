// Browserify and webpack 4 do not read `exports`, and look for a folder of each entry's name.
// Only the package needs those, so they are there only while npm packs it.
const fs = require('node:fs');
const path = require('node:path');
const manifest = require('../package.json');

const { npm_lifecycle_event: event, _PACOTE_NO_PREPARE_: isGitDependency } = process.env;

for (const [subpath, files] of Object.entries(manifest.exports)) {
  if (subpath === '.' || typeof files === 'string') continue;
  const folder = path.join(__dirname, '..', subpath);
  if (event === 'postpack') fs.rmSync(folder, { recursive: true, force: true });
  // npm packs a git URL without `prepack`, in a clone that it then deletes.
  else if (event === 'prepack' || isGitDependency) {
    const redirect = { main: `.${files.require}`, module: `.${files.import}` };
    fs.mkdirSync(folder, { recursive: true });
    fs.writeFileSync(path.join(folder, 'package.json'), JSON.stringify(redirect));
  }
}
