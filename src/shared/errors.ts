/** The base of every error that islecover raises on purpose. Its message is fit to show to a user. */
export abstract class IslecoverError extends Error {
  abstract readonly code: string;

  constructor(message: string, options?: ErrorOptions) {
    super(message, options);
    this.name = new.target.name;
  }
}

/** A problem, a solution or a checkpoint that cannot be read. */
export class InputError extends IslecoverError {
  readonly code = 'BAD_INPUT';
  readonly file: string | undefined;
  readonly line: number | undefined;

  constructor(cause: string, where: { file?: string; line?: number } = {}) {
    const place = [where.file, where.line === undefined ? undefined : `line ${where.line}`].filter(Boolean).join(', ');
    super(place ? `${place}: ${cause}` : cause);
    this.file = where.file;
    this.line = where.line;
  }
}

/** An option that is unknown, out of range, or at odds with another. */
export class OptionError extends IslecoverError {
  readonly code = 'BAD_OPTION';
}

const ELEMENTS_NAMED = 10;

/** "element 1", or "3 elements: 1, 2, 5". Of many it names the first few. */
export function listNames(elements: readonly (string | number)[]): string {
  const named = elements.slice(0, ELEMENTS_NAMED).map((name) => JSON.stringify(name));
  const more = elements.length > named.length ? ` and ${elements.length - named.length} more` : '';
  return `${elements.length === 1 ? 'element' : `${elements.length} elements:`} ${named.join(', ')}${more}`;
}

/** No cover exists, or the goal cannot be met. */
export class InfeasibleError extends IslecoverError {
  readonly code = 'INFEASIBLE';
  /** Every element that too few allowed sets cover, by name. It is empty if the cause is a budget. */
  readonly elements: readonly (string | number)[];

  constructor(
    elements: readonly (string | number)[],
    message = `no cover exists: no set covers ${listNames(elements)}`,
  ) {
    super(message);
    this.elements = elements;
  }
}

/** A NATS server or a node that cannot be reached or used. */
export class ClusterError extends IslecoverError {
  readonly code = 'CLUSTER';
}

/** A run that cannot go on: its workers keep failing, or memory has run out. */
export class RunError extends IslecoverError {
  readonly code = 'RUN_FAILED';
}

/** What anything that was thrown has to say. */
export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}
