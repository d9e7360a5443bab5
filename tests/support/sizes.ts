import { expect } from 'chai';

/** A limit that is missed shows in the title, and the size still may not grow. To meet it again fails too. */
export function itWeighs(what: string, size: () => number, limit: number, missedUpTo?: number) {
  if (!missedUpTo)
    it(`${what} is at most ${limit} bytes gzipped`, () => void expect(size()).to.be.at.most(limit));
  else
    it(`${what} MISSES its limit of ${limit} bytes gzipped, and is at most ${missedUpTo}`, () =>
      void expect(size()).to.be.within(limit + 1, missedUpTo));
}
