import { printable } from '../formats/words.js';

/** Hides a login that a message would quote because it was typed in the wrong place. */
export function withoutSecrets(text: string): string {
  return text.replace(/((?:nats|tls):\/\/)\S*@/gi, '$1***@').replace(/(--[\w-]*(?:token|pass)\w*=)\S*[^\s']/g, '$1***');
}

/** The lines of the live frame that are on the screen, just above the cursor. */
let frameHeight = 0;

/** Whether standard error can show a frame that is redrawn in place. */
export function canDrawFrames(): boolean {
  return process.stderr.isTTY === true && process.env.TERM !== 'dumb';
}

/**
 * Replaces the live frame; with no lines, it wipes it. Wrapping is off meanwhile, so that each line takes one row. The
 * libraries for this load too slowly to show a frame in the first second of a long read.
 */
export function drawFrame(lines: readonly string[]): void {
  const wipe = frameHeight > 0 ? `\r\x1b[${frameHeight}A\x1b[J` : '';
  const frame = lines.length > 0 ? `\x1b[?7l${lines.map(printable).join('\n')}\x1b[?7h\n` : '';
  if (wipe || frame) process.stderr.write(wipe + frame);
  frameHeight = lines.length;
}

/** Tells the user one thing, on one line of standard error. */
export function tell(message: string): void {
  drawFrame([]);
  process.stderr.write(`${printable(withoutSecrets(message))}\n`);
}
