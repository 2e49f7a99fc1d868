import { type Notice, noticeOf } from '../../base/notice.js';
import type { Tried } from '../../model/plan/verdict.js';
import { OrderProblem } from '../orders/problem.js';
import { searchByCost } from '../orders/search/by-cost.js';
import { withUrgency } from '../orders/search/urgency.js';
import { searchWithinRules } from '../orders/search/within-rules.js';
import { Trials } from '../orders/trials.js';
import { type Moment, type PeriodRecord, type Progress, routesWith } from '../progress/progress.js';
import type { RoutedRegion } from '../progress/region.js';
import type { Solver } from '../solver/solver.js';
import { lessFoundAtHome } from '../traffic/of-plan.js';
import { type RoadPeriod, RoadTest, roadPeriods } from '../traffic/road-test.js';

const CUT_SHORT = noticeOf(
  'search-limit',
  'The search for orders reached its limit of work. These are the best that it found, and a change of one area may do better.',
);

/** The announcements and warnings from this period on. `ahead` has the routes of each of those periods. */
export function planOrders(
  situation: RoutedRegion,
  { progress, updates }: Moment,
  history: readonly PeriodRecord[],
  adjustments: PeriodRecord['adjustments'],
  ahead: readonly RoadPeriod[],
  solver: Solver,
): Pick<Progress, 'planned' | 'announcements'> & { notices: Notice[]; tried: Tried } {
  const periods = roadPeriods(situation, [
    ...history.map(({ after }) => ({ routes: routesWith(situation, after.rerouted), updates: after.updates })),
    ...ahead.map(({ routes }) => ({ routes, updates })),
  ]);
  const problem = withUrgency(
    new OrderProblem(new RoadTest(situation, periods), {
      past: lessFoundAtHome([...history, { evacuees: [], adjustments }]).slice(0, -1),
      start: progress,
      announcements: progress.announcements ?? [],
    }),
  );
  const search = problem.settings.orders.livesFirst ? searchWithinRules : searchByCost;
  const trials = new Trials(problem);
  const { orders, isCutShort } = search(trials, () => solver.outOfTime());
  const announcements = orders.flatMap((steps, at) =>
    steps
      .slice(problem.areas[at].recorded.length)
      .map(({ period, warning }) => ({ area: problem.areas[at].name, period, warning })),
  );
  return {
    planned: problem.unfold(orders).schedule,
    announcements,
    notices: isCutShort ? [CUT_SHORT] : [],
    tried: trials.tried(),
  };
}
