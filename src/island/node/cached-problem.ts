import { hashProblem } from '../../shared/cluster/hashes.js';
import type { Offer } from '../../shared/cluster/messages.js';
import { bytesOf, type Download, type Downloader } from '../../shared/cluster/transfer.js';
import { InputError } from '../../shared/errors.js';
import { openShared, type SharedMatrix } from '../../shared/problem.js';
import { finishInSlices } from '../../shared/steps.js';
import { checkProblem } from './check-problem.js';

/** A problem on a node, whole or in part. Any run that offers it can supply the rest. */
export class CachedProblem {
  private download: Download | undefined;
  private loading: Promise<SharedMatrix> | undefined;

  /** The time that it took to get the bytes that are here. */
  get downloadMilliseconds(): number {
    return this.download?.milliseconds ?? 0;
  }

  /** Rejects with an InputError if the problem is false. After any other failure, the next call goes on from there. */
  async load(downloader: Downloader, offered: Offer['problem'], onFetched: () => void): Promise<SharedMatrix> {
    if (this.loading) return this.loading;
    try {
      this.loading = this.fetch(downloader, offered);
      const problem = await this.loading;
      onFetched();
      return problem;
    } catch (error) {
      this.loading = undefined;
      if (error instanceof InputError) this.download = undefined;
      throw error;
    }
  }

  /** The bytes go straight into the buffer that the threads will share. */
  private async fetch(downloader: Downloader, offered: Offer['problem']): Promise<SharedMatrix> {
    this.download ??= { target: bytesOf(new SharedArrayBuffer(offered.bytes)), received: 0, milliseconds: 0 };
    const buffer = this.download.target.buffer as SharedArrayBuffer;
    await downloader.pull(offered, this.download);
    const hash = await finishInSlices(hashProblem(buffer), downloader.signal);
    if (hash !== offered.hash) throw new InputError('it does not match its hash');
    const problem = openShared(buffer);
    await finishInSlices(checkProblem(problem), downloader.signal);
    return problem;
  }
}
