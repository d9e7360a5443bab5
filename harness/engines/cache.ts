// The cache of fetched engines, whatever registry they come from.
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { pipeline } from 'node:stream/promises';
import { quote } from 'shlex';
import { messageOf, Unavailable } from '../support/errors.js';
import { readJson } from '../support/files.js';
import { cacheFolder } from '../support/paths.js';
import { onShutdown } from '../support/shutdown.js';

/** One file from a registry, and how to make an engine of it. */
export interface Archive {
  /** The registry, and the package's name there. */
  origin: string;
  /** The engine's folder in the cache. */
  folder: string;
  /** The path within that folder that shows the engine to be there. */
  executable: string;
  /** The name that the registry's client gives the file. */
  file: string;
  /** An algorithm and a digest in Base64, as in `sha512-…`. */
  integrity: string;
  /** Leaves the file in `staging`. */
  fetch(staging: string): Promise<void>;
  unpack(file: string, folder: string, staging: string): Promise<void>;
  /** The command that puts the file in the cache, whose path is given in quotes. */
  commandToFetch(cache: string): string;
}

export const sha256Integrity = (hex: string): string =>
  `sha256-${Buffer.from(hex, 'hex').toString('base64')}`;

const executableOf = ({ folder, executable }: Archive): string =>
  path.join(cacheFolder(), folder, executable);

/** In an engine's folder: the sizes of its program and its large files. */
const SIZES = '.sizes.json';
const LARGE_BYTES = 100_000;

const sizeOf = (file: string): number | undefined =>
  fs.statSync(file, { throwIfNoEntry: false })?.size;

function noteSizes(folder: string, executable: string): void {
  const sizes = fs
    .readdirSync(folder, { recursive: true, encoding: 'utf8' })
    .map((name) => [name, fs.lstatSync(path.join(folder, name))] as const)
    .flatMap(([name, stats]) =>
      stats.isFile() && (stats.size > LARGE_BYTES || name === executable)
        ? [[name, stats.size]]
        : [],
    );
  fs.writeFileSync(path.join(folder, SIZES), JSON.stringify(sizes));
}

function isWhole(folder: string): boolean {
  try {
    const sizes = readJson(path.join(folder, SIZES)) as [string, number][];
    return sizes.every(([name, size]) => sizeOf(path.join(folder, name)) === size);
  } catch {
    return false;
  }
}

export const folderOf = ({ folder }: Archive): string => path.join(cacheFolder(), folder);

/** A damaged engine counts as absent, and so is fetched again. */
export const isCached = (archive: Archive): boolean =>
  fs.existsSync(executableOf(archive)) && isWhole(folderOf(archive));

async function verify(file: string, integrity: string): Promise<void> {
  const [algorithm, digest] = integrity.split('-');
  const hash = createHash(algorithm!);
  await pipeline(fs.createReadStream(file), hash);
  if (hash.digest('base64') !== digest) {
    throw new Error(`${path.basename(file)} does not match its integrity hash`);
  }
}

const quoted = (folder: string): string =>
  process.platform === 'win32' ? `"${folder}"` : quote(folder);

const underWay = new Map<string, Promise<void>>();

/** Returns the executable's path. Engines that need the same archive share one download. */
export async function ensureCached(archive: Archive): Promise<string> {
  const { folder } = archive;
  if (!isCached(archive) && !underWay.has(folder))
    underWay.set(
      folder,
      addToCache(archive).finally(() => underWay.delete(folder)),
    );
  await underWay.get(folder);
  return executableOf(archive);
}

/**
 * The engine is put together in a staging folder and appears in the cache by one rename, so an
 * interrupted or parallel download never leaves half of one.
 */
async function addToCache(archive: Archive): Promise<void> {
  const cache = cacheFolder();
  let staging: string | undefined;
  const removeStaging = onShutdown(async () => {
    if (staging) await fs.promises.rm(staging, { recursive: true, force: true, maxRetries: 5 });
  });
  try {
    fs.mkdirSync(cache, { recursive: true });
    staging = fs.mkdtempSync(path.join(cache, 'partial-'));
    // A machine without a registry can be given the file by hand.
    let file = path.join(cache, archive.file);
    if (!fs.existsSync(file)) {
      file = path.join(staging, archive.file);
      await archive.fetch(staging);
    }
    await verify(file, archive.integrity);
    const unpacked = path.join(staging, 'engine');
    fs.mkdirSync(unpacked);
    await archive.unpack(file, unpacked, staging);
    noteSizes(unpacked, archive.executable);
    const folder = folderOf(archive);
    if (!isCached(archive)) fs.rmSync(folder, { recursive: true, force: true });
    fs.renameSync(unpacked, folder);
  } catch (error) {
    if (error instanceof Unavailable) throw error;
    if (!isCached(archive)) {
      throw new Unavailable(
        `could not be fetched: ${messageOf(error)}`,
        archive.commandToFetch(quoted(cache)),
      );
    }
  } finally {
    await removeStaging();
  }
}
