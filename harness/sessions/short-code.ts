// A code that is quick to type on a remote control. Limits on guessing make up for its length.
import { randomInt } from 'node:crypto';

const DIGITS = 6;
const MOST_GUESSES_EACH = 10;
/** Which gives all guessers together one chance in 20,000. */
const MOST_GUESSES = 50;

export class ShortCode {
  readonly text = String(randomInt(10 ** DIGITS)).padStart(DIGITS, '0');
  private readonly guesses = new Map<string, number>();
  private total = 0;

  constructor(private readonly onLock: (who: string) => void) {}

  private isLocked(client: string): boolean {
    return this.total >= MOST_GUESSES || (this.guesses.get(client) ?? 0) >= MOST_GUESSES_EACH;
  }

  /** A client that is locked out learns nothing, not even that it was right. */
  check(client: string, guess: string): 'right' | 'wrong' | 'locked' {
    if (this.isLocked(client)) return 'locked';
    if (guess === this.text) return 'right';
    this.total++;
    this.guesses.set(client, (this.guesses.get(client) ?? 0) + 1);
    if (this.isLocked(client)) this.onLock(this.total >= MOST_GUESSES ? 'every device' : client);
    return 'wrong';
  }
}
