/** Keeps the answers of slow work by a key, and forgets them all once it holds too many. */
export class Memory<Answer> {
  private readonly known = new Map<string, Answer>();

  constructor(private readonly most: number) {}

  /** The key must hold all that the answer depends on. */
  of(key: string, work: () => Answer): Answer {
    if (!this.known.has(key)) {
      if (this.known.size >= this.most) this.known.clear();
      this.known.set(key, work());
    }
    return this.known.get(key) as Answer;
  }
}

/** For slow work that is asked the same again and again. Its callers share its answers, and must not change them. */
export function remembered<Given extends (string | number)[], Answer>(
  most: number,
  work: (...given: Given) => Answer,
): typeof work {
  const memory = new Memory<Answer>(most);
  return (...given) => memory.of(given.join(' '), () => work(...given));
}
