// A worker thread's whole program. It takes the newest drive, because the planner takes the one that it needs first.

import { type MessagePort, receiveMessageOnPort, workerData } from 'node:worker_threads';
import { runJob } from '../../planning/traffic/simulate.js';
import { claim, ENDED, type Offer, type Reply, STATE, TICKS, unpacked } from './offers.js';

const port = workerData as MessagePort;

function drive(offer: Offer): void {
  const { id, flags } = offer;
  try {
    port.postMessage({ id, done: runJob(unpacked(offer), () => Atomics.add(flags, TICKS, 1)) } satisfies Reply);
  } finally {
    Atomics.store(flags, STATE, ENDED);
    Atomics.notify(flags, STATE);
  }
}

port.on('message', (first: Offer) => {
  for (const offers = [first]; offers.length > 0; ) {
    const offer = offers.pop() as Offer;
    if (claim(offer)) drive(offer);
    for (let got = receiveMessageOnPort(port); got; got = receiveMessageOnPort(port)) offers.push(got.message);
  }
});
