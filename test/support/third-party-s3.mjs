// fauxqs, which .ci/run installs beside a newer Node. Its own start function would listen on every address.

import { resolve } from 'node:path';
import { pathToFileURL } from 'node:url';

const { buildApp } = await import(pathToFileURL(resolve('.ci/node24/node_modules/fauxqs/dist/app.js')));
process.on('disconnect', () => process.exit());
process.send(await buildApp({ logger: false }).listen({ host: '127.0.0.1', port: 0 }));
