/** Even a run that is due to end does this much in each phase, which is enough to finish a small problem. */
const GRACE_WORK = 5e6;

/** Counts the work of one phase, and says when to give up. Only a time limit or an interrupt makes that vary. */
export class Effort {
  work = 0;
  private readonly deadline: number;

  /** The phase may take a share of the time that is left. After an interrupt none is left. */
  constructor(
    private readonly limit: number,
    private readonly secondsLeft: () => number,
    share = 1,
    private readonly mayExceedLimit = (): boolean => false,
  ) {
    const left = secondsLeft();
    this.deadline = left > 0 && left < Infinity ? left * (1 - share) : 0;
  }

  get isSpent(): boolean {
    if (this.work > this.limit && !this.mayExceedLimit()) return true;
    return this.work > GRACE_WORK && this.secondsLeft() <= this.deadline;
  }
}
