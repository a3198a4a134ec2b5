import type { RunEvent } from '../../coordinator/events.js';
import type { SolveResult } from '../../result.js';
import { RunError } from '../../shared/errors.js';
import type { Problem } from '../../shared/problem.js';
import { Answer, type Asked } from '../solve/answer.js';
import { cannotWrite, writeText } from '../writable.js';
import { History } from './history.js';
import { renderPage } from './page.js';

interface Report {
  onEvent(event: RunEvent): void;
  /** Writes the file. A run that failed has no result, and leaves the file as it was. */
  close(result?: SolveResult): void;
}

/** Starts to collect a run for one self-contained HTML page. */
export function openReport(file: string, problem: Problem, asked: Asked, title: string): Report {
  const history = new History();
  return {
    onEvent: (event) => history.add(event),
    close(result) {
      if (!result) return;
      const answer = new Answer(problem, result, asked);
      const search = history.data(problem, result.seconds, answer.maximises);
      const page = renderPage({ title, answer, algorithm: history.algorithm, search });
      try {
        writeText(file, page);
      } catch (cause) {
        throw new RunError(cannotWrite('the report', file, cause), { cause });
      }
    },
  };
}
