// The season's watch through the synthesized stack: its largest layers, and what it costs.

import { once } from 'node:events';
import { range } from '../../shared/base/arrays.js';
import { parseAdvisory } from '../../shared/model/storm/advisory.js';
import { parsePublicAdvisories } from '../../shared/model/storm/public-advisory.js';
import { rss, stormAt, watching } from '../support/aws/bulletins.js';
import { Cloud } from '../support/aws/cloud.js';
import { elsewhere } from '../support/aws/layers.js';
import { exampleFiles, filesIn } from '../support/folders.js';
import { type Handle, serve } from '../support/loopback.js';
import { record } from '../support/standing.js';
import { HOUR, START, TOWN, update } from '../support/town.js';
import { check } from './measure.js';
import { combined, oneCallAtATime, printCost, useOf } from './stack-use.js';

const TICK_MS = HOUR / 12;

async function onStack(handle: Handle, work: (cloud: Cloud, url: string) => Promise<void>) {
  const server = await serve(handle);
  const cloud = await Cloud.start({ feedOrigins: server.url });
  oneCallAtATime(cloud);
  await work(cloud, server.url).finally(() => {
    cloud.stop();
    server.close();
  });
  check('denied calls and lost events', cloud.faults.length, '<=', 0);
}

const WEST_ST = {
  type: 'Feature',
  properties: { street: 'West St', direction: 'Both Directions', closed: 'yes' },
  geometry: {
    type: 'LineString',
    coordinates: [
      [-77.61, 33.2],
      [-77.6, 33.21],
    ],
  },
};

const asWzdx = ({ geometry, properties: { street } }) => ({
  type: 'Feature',
  id: street,
  properties: {
    core_details: { event_type: 'work-zone', road_names: [street], direction: 'northbound' },
    vehicle_impact: 'all-lanes-closed',
  },
  geometry,
});

/** In each, the county's one closure comes last. */
const LAYERS: Record<string, Handle> = {
  async 'A WZDx feed of 120 MB'(_, __, response) {
    response.write('{"feed_info":{"version":"4.2"},"type":"FeatureCollection","features":[');
    for (let [sent, first] = [0, 0]; sent < 120e6; first += 500) {
      const rows = `${JSON.stringify(elsewhere(500, 1500, first).map(asWzdx)).slice(1, -1)},`;
      sent += rows.length;
      if (!response.write(rows)) await once(response, 'drain');
    }
    response.end(`${JSON.stringify(asWzdx(WEST_ST))}]}`);
  },
  'An ArcGIS layer of 20 pages of 2,000 rows'({ url }, _, response) {
    const first = Number(/resultOffset=(\d+)/.exec(url)?.[1] ?? 0);
    const exceededTransferLimit = first < 38_000;
    const features = [...elsewhere(2000, 500, first), WEST_ST].slice(exceededTransferLimit ? 0 : 1).slice(0, 2000);
    response.end(JSON.stringify({ type: 'FeatureCollection', features, properties: { exceededTransferLimit } }));
  },
};

export async function layers() {
  for (const [title, layer] of Object.entries(LAYERS)) {
    const handle: Handle = (request, body, response) =>
      request.url === '/' ? response.end(rss(...stormAt(0, { onset: 40, feet: 5 }))) : layer(request, body, response);
    await onStack(handle, async (cloud, url) => {
      const sources = [{ name: 'roads', kind: 'closures', url: `${url}/roads`, trusted: true }];
      cloud.setClock(START);
      await cloud.drop('inbox/town/', watching(url, { sources }, { 'a.update.json': record(['A', 0]) }));
      await cloud.tick(START + TICK_MS);
      const { deployed, usage } = cloud.functions.poll;
      const closed = cloud.plan(`inbox/town/${TOWN}`).updates.flatMap(({ links = [] }) => links);
      console.log(`${title}: ${usage[0].cpuSeconds.toFixed(1)} s of processor time`);
      check('closures in the plan', closed.length, '>=', 1);
      check('seconds', usage[0].seconds, '<=', deployed.timeoutSeconds / 2);
      check('MB', usage[0].peakMb, '<=', deployed.memoryMb / 2);
    });
  }
}

/** The example's county through its storm. The ticks that are left out are priced as one that was measured. */
export async function cost() {
  const KEY = 'inbox/harbor/county.scenario.json';
  const texts = Object.entries(filesIn('examples/harbor/storm')).filter(([name]) => /^jocasta.*\.txt$/.test(name));
  const [forecasts, publics] = ['forecast', 'public'].map((kind) =>
    texts
      .filter(([name]) => name.includes(kind))
      .map(([name, text]) =>
        kind === 'public' ? parsePublicAdvisories(name, String(text))[0] : parseAdvisory(name, String(text)),
      )
      .sort((a, b) => a.issued - b.issued),
  );
  const [first, last] = [forecasts[0].issued, forecasts.at(-1).issued];
  let now = first - 48 * HOUR;
  const newest = () => [forecasts, publics].flatMap((all) => all.findLast(({ issued }) => issued <= now)?.text ?? []);
  await onStack(
    (_, __, response) => response.end(rss(...newest())),
    async (cloud, feedUrl) => {
      const { 'county.scenario.json': manifest, ...files } = exampleFiles('county');
      const settings = JSON.parse(String(manifest));
      const county = Object.fromEntries(Object.entries(files).filter(([name]) => !name.includes('/')));
      const watched = JSON.stringify({ ...settings, storm: { ...settings.storm, feedUrl } });
      cloud.setClock(now);
      await cloud.drop('inbox/harbor/', { ...county, 'county.scenario.json': watched });
      const ticked = async (count: number) => {
        const before = useOf(cloud);
        for (const _ of range(count)) await cloud.tick(cloud.now + TICK_MS);
        return combined([1 / count, useOf(cloud)], [-1 / count, before]);
      };
      // The tick looks at a drop for a day.
      cloud.setClock(now + 25 * HOUR);
      await ticked(2);
      printCost('A quiet month', combined([30 * 288, await ticked(12)]));

      const [before, runs, mails] = [useOf(cloud), cloud.executions.length, cloud.notifications.length];
      let [ticks, idle] = [0, undefined];
      for (now = first; now <= last + 3 * HOUR; now += 3 * HOUR, ticks++) {
        await cloud.tick(now + TICK_MS);
        const due = cloud
          .plan(KEY)
          .actions.filter(({ kind, by }) => kind === 'order' && Date.parse(by) < now + 3 * HOUR);
        const issued = due.flatMap(({ areas }) =>
          areas.map((area) => ({ area, at: new Date(cloud.now).toISOString() })),
        );
        if (issued.length > 0) await cloud.drop('inbox/harbor/', { [`${ticks}.update.json`]: update({ issued }) });
        if (issued.length > 0) idle ??= await ticked(4);
      }
      const days = ticks / 8;
      const told = `${cloud.executions.length - runs} plans, ${cloud.notifications.length - mails} mails`;
      const storm = combined([1, useOf(cloud)], [-1, before], [288 * days - ticks - 4, idle]);
      printCost(`A storm of ${days.toFixed(1)} days, to its phase ${cloud.plan(KEY).phase}, with ${told}`, storm);
      const peakMb = Math.max(...Object.values(cloud.functions).flatMap(({ usage }) => usage.map((own) => own.peakMb)));
      console.log(
        `  Measured in all: ${useOf(cloud).cpuSeconds.toFixed(0)} s of processor time, at most ${peakMb.toFixed(0)} MB`,
      );
    },
  );
}
