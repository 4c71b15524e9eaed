import { UsageError } from '../../common/errors';
import type { JournalEvent, Plan } from '../../reports/journal-format';
import type { Job } from '../campaign/jobs';
import type { Operator } from '../campaign/operator';
import type { Pace } from '../campaign/pace';
import { Journal } from '../journal';
import type { Progress } from './progress';
import type { EarlierRun } from './resume';
import { Run } from './run';
import { Session, type SessionOptions } from './session';
import { TranscriptKeeper } from './transcript-keeper';

export interface Qualification extends SessionOptions {
  readonly jobs: readonly Job[];
  readonly simulated: boolean;
  readonly timeoutSeconds: number;
  readonly folder: string;
  /** A run without one cannot be resumed. */
  readonly plan?: Plan;
  /** How the run was asked for, for the head of the report. */
  readonly facts?: Readonly<Record<string, string>>;
  readonly bail?: boolean;
  readonly earlier?: EarlierRun | undefined;
  /** Needed where the bench cannot hold all the units at once. */
  readonly operator?: Operator | undefined;
  /** Learns from the run. */
  readonly pace?: Pace;
  /** Teaches it beforehand, once the instruments have answered and while everything is off. */
  readonly timeAhead?: ((jobs: readonly Job[], pace: Pace) => Promise<void>) | undefined;
  readonly progress?: Progress;
}

/** Leaves a safe bench, and a closed journal in `folder`. It throws only where there is no journal to say why. */
export async function qualify(options: Qualification): Promise<void> {
  const { station, run, folder, earlier, progress, keepsNothing } = options;
  const startSeconds = earlier?.lastSeconds ?? 0;
  const transcripts = new TranscriptKeeper(station.transcript, startSeconds);
  run.signal.addEventListener('abort', () => transcripts.mark(true));
  const session = new Session(options);
  let journal: Journal;
  const beforeWrite = (event: JournalEvent, atSeconds: number): void => {
    const exchanges = transcripts.hear(event);
    if (exchanges !== undefined) journal.write({ type: 'transcript', exchanges });
    progress?.saw?.(event, atSeconds);
  };
  try {
    await session.lock(folder);
    journal = new Journal(folder, () => startSeconds + station.clock.nowMs() / 1000, {
      resume: earlier !== undefined,
      onFailure: (error) => run.abort(error),
      isDiscarded: keepsNothing,
      beforeWrite: keepsNothing && progress?.saw === undefined ? undefined : beforeWrite,
    });
  } catch (error) {
    await session.close();
    throw error;
  }

  const thisRun = new Run(options, session, journal, transcripts);
  await thisRun.perform().catch((error: unknown) => run.abort(error));
  const unsafe = await session.close();
  journal.write(thisRun.tally.ending(unsafe, run.signal));
  journal.close();
  if (journal.failure !== undefined) throw journal.failure;
  // A resume that never reached its unit leaves the earlier journal as it was.
  const isBadUsage = run.signal.reason instanceof UsageError && unsafe.length === 0 && !thisRun.hasTested;
  if (journal.isHeld || isBadUsage) throw run.signal.reason;
}
