import type { RunEvent } from '../../dist/coordinator/events.js';
import type { Figures } from '../job.js';
import { groupBy, sum } from '../statistics.js';

/** What the events of a run on so many workers show. Each improvement is dated `delay` seconds later than its event. */
export function courseOf(events: readonly RunEvent[], workers: number, end: number, delay = 0): Figures {
  const gains = events.filter((event) => event.type === 'improvement');
  const tasks = events.filter((event) => event.type === 'task');
  const firstCover = gains[0]?.seconds ?? end;
  const starts = [...groupBy(tasks, ({ worker }) => worker).values()].map(([first]) => first.seconds - first.duration);
  // A task shows only when it ends, so a worker that finished none counts as having waited all along.
  const allAtWork = starts.length < workers ? end : Math.max(...starts);
  return {
    improvements: gains.map(({ seconds, cost }) => [Number((seconds + delay).toFixed(3)), cost]),
    secondsToAllAtWork: Math.max(0, allAtWork - firstCover),
    busyShare: sum(tasks.map(({ duration }) => duration)) / (workers * (end - firstCover)),
  };
}
