/** Commander suggests a name that is a few letters off. These are the other common slips. */
import type { Command } from 'commander';

const FEWEST_SHARED_LETTERS = 3;

/** Adds to one of Commander's messages what the user most likely meant, if it does not say so yet. */
export function withSuggestion(message: string, command: Command | undefined): string {
  if (command && /^error: (missing required|too many) argument/.test(message)) {
    return `${message}(Usage: islecover ${command.name()} ${command.usage()}; --help has examples)\n`;
  }
  // Commander would answer --time with --times, which is nearer in letters than --time-limit.
  const [unknown, word] = /^error: unknown option '(--\w+)'\n/.exec(message) ?? [];
  const longer = word && command?.options.find(({ long }) => long?.startsWith(`${word}-`));
  if (longer) return `${unknown}(Did you mean ${longer.long}?)\n`;
  const [, kind, typed] = /^error: unknown (option|command) '(.*)'\n$/.exec(message) ?? [];
  const isFile = kind === 'command' && /[./]|^-$/.test(typed);
  const meant = kind === 'option' ? flagThatBeginsLike(typed, command) : isFile && `islecover solve ${typed}`;
  return meant ? `${message}(Did you mean ${meant}?)\n` : message;
}

/** Finds --time-limit for --time, --timeout, -time-limit and --timeLimit=5. */
function flagThatBeginsLike(typed: string, command: Command | undefined): string | undefined {
  const lettersOf = (flag: string): string => flag.toLowerCase().replace(/=.*|[-_]/g, '');
  const wanted = lettersOf(typed);
  let best: string | undefined;
  let most = FEWEST_SHARED_LETTERS - 1;
  for (const { long = '' } of command?.options ?? []) {
    const letters = lettersOf(long);
    let shared = 0;
    while (shared < wanted.length && letters[shared] === wanted[shared]) shared++;
    if (shared > most) [best, most] = [long, shared];
  }
  return best;
}
