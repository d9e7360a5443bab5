// The engines that ship in conda-forge's packages.
import fs from 'node:fs';
import path from 'node:path';
import { Unavailable } from '../support/errors.js';
import { sha256Integrity, type Archive } from './cache.js';
import type { Machine } from './machine.js';
import { runRegistryClient } from './registry-client.js';
import { findExecutable, outputOf } from './system.js';

export interface CondaPackage {
  /** As in `NAME-VERSION-BUILD.conda`. */
  file: string;
  megabytes: number;
  sha256: string;
}

const CLIENTS = ['micromamba', 'mamba', 'conda'];
const CHANNEL = '--no-deps --download-only --override-channels --channel conda-forge';

function findClient(machine: Machine): string {
  // A shell that has set conda up has a function of that name, and the program's path in a variable.
  const { MAMBA_EXE, CONDA_EXE } = machine.env;
  const client = findExecutable([...CLIENTS, MAMBA_EXE ?? [], CONDA_EXE ?? []].flat(), machine);
  if (client) return client;
  throw new Unavailable(
    'it is fetched from conda-forge, and no program for that is on PATH',
    'install micromamba, mamba or conda',
  );
}

/** conda, and mamba before 2, would add the `create_default_packages` of the user's settings. */
async function flagsOf(client: string): Promise<string[]> {
  const flag = '--no-default-packages';
  return (await outputOf(client, ['create', '--help']))?.includes(flag) ? [flag] : [];
}

/** Keeps the folder that holds `executable`, which is a path within the package. */
export function condaArchive(machine: Machine, conda: CondaPackage, executable: string): Archive {
  const { file, megabytes } = conda;
  const [, name, version, build] = /^(.+)-(.+)-(.+?)\.(?:conda|tar\.bz2)$/.exec(file)!;
  const requirement = `${name}=${version}=${build}`;

  async function create(
    staging: string,
    prefix: string,
    args: string[],
    isQuiet = false,
  ): Promise<void> {
    const client = findClient(machine);
    const packages = path.join(staging, 'packages');
    return runRegistryClient({
      client: path.basename(client),
      command: [
        client,
        'create',
        '--yes',
        '--quiet',
        '--prefix',
        prefix,
        ...(await flagsOf(client)),
        ...args,
      ],
      // So that nothing stays in the user's package cache.
      env: { CONDA_PKGS_DIRS: packages, CONDA_REGISTER_ENVS: 'false' },
      ...(!isQuiet && { progress: { label: requirement, megabytes, watched: packages } }),
      causeIn: (lines) => lines.filter(Boolean).slice(-4),
    });
  }

  return {
    origin: `conda-forge, ${requirement}`,
    folder: `${name}-${version}`,
    executable: path.basename(executable),
    file,
    integrity: sha256Integrity(conda.sha256),
    async fetch(staging) {
      await create(staging, path.join(staging, 'unused'), [...CHANNEL.split(' '), requirement]);
      // Each client has a layout of its own.
      const found = fs
        .readdirSync(staging, { recursive: true, encoding: 'utf8' })
        .find((each) => path.basename(each) === file);
      if (!found) throw new Error(`the channel has no ${file}`);
      fs.renameSync(path.join(staging, found), path.join(staging, file));
    },
    // Node can read neither of conda's formats, so the client unpacks the file once it is checked.
    async unpack(checked, folder, staging) {
      const prefix = path.join(staging, 'prefix');
      await create(staging, prefix, ['--offline', checked], true);
      fs.renameSync(path.join(prefix, path.dirname(executable)), folder);
    },
    commandToFetch: (cache) =>
      `copy ${file}, from the linux-64 folder of the conda-forge channel, to ${cache}`,
  };
}
