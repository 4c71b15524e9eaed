import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { z } from 'zod';
import { replaceFile } from '../../common/atomic-file';
import { memoised } from '../../common/memo';
import { messageOf, RigError, UsageError } from '../../common/errors';
import { dumpSchema, whyNotParsed, type Values } from '../../config/golden/dump';
import type { Rig } from '../../config/rig-schema';
import type { Chip } from '../../model/description/chip';
import { qualifiedName, whyUnstorable } from '../../model/description/parameter';
import type { FlashImage } from '../../model/flash/image';
import type { FlashLayout } from '../../model/flash/layout';

const backupSchema = dumpSchema.extend({
  savedAt: z.string(),
  runFolder: z.string(),
  /**
   * `altered` is certain. In the others, each written parameter may hold its original value or a new one.
   * `doubtful`: a unit that looks like this one has been found unaltered since, but it may have been a twin.
   */
  state: z.enum(['writing', 'altered', 'restoring', 'doubtful']),
  /** `Subclass:Name` → every value that it has been given, or was about to be. None, if only the gauge writes it. */
  written: z.record(z.string(), z.array(z.union([z.number(), z.string()]))),
  /** A test that provokes permanent fails was under way, so one that locks the flash is the rig's to clear. */
  provokesFails: z.boolean(),
  /** Tells one address map from another. */
  layoutSha256: z.string(),
  /** Subclass or row → its original bytes in hex. */
  blocks: z.record(z.string().regex(/^\d+$/), z.string().regex(/^([\da-f]{2})+$/)),
});

/** A dump of a unit's flash as it was found, and what has been done to it since. */
export type Backup = z.output<typeof backupSchema>;

export interface StoredBackup {
  readonly path: string;
  readonly backup: Backup;
}

/** Outside any run folder, so that the next run finds what this one left, wherever it is started. */
export function backupFolderOf({ backupFolder }: Rig): string {
  const stateHome = process.env.XDG_STATE_HOME || process.env.LOCALAPPDATA || join(homedir(), '.local', 'state');
  return backupFolder ?? join(stateHome, 'gaugerig', 'backups');
}

export function spellImage(image: FlashImage): Backup['blocks'] {
  return Object.fromEntries([...image].map(([id, bytes]) => [id, Buffer.from(bytes).toString('hex')]));
}

export const hashLayout = memoised(({ byteOrder, places }: FlashLayout): string => {
  const lines = [...places].map(([each, [first]]) => `${qualifiedName(each)} ${first?.block} ${first?.offset}`);
  return createHash('sha256')
    .update([byteOrder, ...lines.sort()].join('\n'))
    .digest('hex');
});

/** If `durable`, it is on the disk when this returns. */
export function saveBackup(path: string, backup: Backup, { durable } = { durable: true }): void {
  try {
    mkdirSync(dirname(path), { recursive: true });
    replaceFile(path, `${JSON.stringify(backup, null, 2)}\n`, { durable });
  } catch (error) {
    throw new RigError(`Cannot save the flash backup ${path}: ${messageOf(error)}`);
  }
}

export function unreadable(path: string, cause: string): UsageError {
  return new UsageError(`Cannot read the flash backup ${path} (${cause}). Mend it, or move it out of that folder.`);
}

/** One that cannot be read stops the run, since it may be this unit's. */
export function readBackups(folder: string): StoredBackup[] {
  const names = existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.json')) : [];
  return names.sort().map((name) => {
    const path = join(folder, name);
    try {
      return { path, backup: backupSchema.parse(JSON.parse(readFileSync(path, 'utf8'))) };
    } catch (error) {
      throw unreadable(path, whyNotParsed(error));
    }
  });
}

export function originalValues({ path, backup }: StoredBackup, chip: Chip): Values {
  return new Map(
    backup.values.map(({ subclass, name, value }) => {
      const parameter = chip.names.parameters.find(`${subclass}:${name}`);
      if (parameter === undefined) throw unreadable(path, `a ${chip.name} has no ${subclass}:${name}`);
      const objection =
        typeof value === 'string' && parameter.type.startsWith('S') ? undefined : whyUnstorable(parameter, value);
      if (objection !== undefined) throw unreadable(path, `${name} ${objection}`);
      return [parameter, value];
    }),
  );
}
