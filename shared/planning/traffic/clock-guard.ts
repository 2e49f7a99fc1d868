import { refuse } from '../../base/errors.js';

/** Once no more than this share of its time is left, the step goes on with coarse tests. */
const SHORT_SHARE = 0.5;

/**
 * Keeps a road test's runs within a step's time. A step that is cut off says nothing and is tried again in vain, so this
 * first hurries, and then stops with an error that is not retried.
 */
export class ClockGuard {
  hasHurried = false;
  private readonly allowed: number;

  constructor(
    private readonly secondsLeft: () => number,
    private readonly manifest: string,
  ) {
    this.allowed = secondsLeft();
  }

  isHurried(): boolean {
    this.hasHurried ||= this.secondsLeft() < SHORT_SHARE * this.allowed;
    return this.hasHurried;
  }

  readonly check = (): void => {
    if (this.secondsLeft() > 0) return;
    const message =
      'The road test ran out of the time that one step has, so no plan was published. Plan it with `stormcall plan`, which has no such limit, or leave local streets out of the network.';
    refuse(this.manifest, message);
  };
}
