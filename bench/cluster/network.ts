/** Two hosts in network namespaces of their own, joined by a slow wire and to nothing else. It needs root. */
import { execFileSync, spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { type Host, later, Process, scratchFolder } from './processes.js';

const NEEDS = {
  delay: {
    tools: ['ip', 'nft', 'vde_switch', 'wirefilter'],
    packages: 'iproute2, nftables, vde-switch and vde-wirefilter',
  },
  uplink: { tools: ['ip', 'tc'], packages: 'iproute2' },
};
const DEVICE = 'wire';
const DROP_ALL = `table inet cut {
  chain in { type filter hook input priority 0; policy drop; }
  chain out { type filter hook postrouting priority 0; policy drop; }
}`;

function run(command: readonly string[], input?: string): string {
  return execFileSync(command[0], command.slice(1), { input, encoding: 'utf8' });
}

/** What this machine lacks to build the network, if anything. */
export function lackForNetwork(kind: keyof typeof NEEDS): string | undefined {
  const has = (tool: string): boolean => spawnSync('which', [tool]).status === 0;
  if (process.getuid?.() === 0 && NEEDS[kind].tools.every(has)) return undefined;
  return `it needs root, and Debian's ${NEEDS[kind].packages}`;
}

const namespaceOf = (number: number): string => `islecover-${process.pid}-${number}`;

/** `addDevice` is the command of `ip` that makes its end of the wire. */
function makeHost(number: number, addDevice = `tuntap add ${DEVICE} mode tap`): Host {
  const namespace = namespaceOf(number);
  const address = `10.77.0.${number}`;
  run(['ip', 'netns', 'add', namespace]);
  later(() => run(['ip', 'netns', 'delete', namespace]));
  const setUp = ['link set lo up', addDevice, `address add ${address}/24 dev ${DEVICE}`, `link set ${DEVICE} up`];
  run(['ip', '-netns', namespace, '-batch', '-'], setUp.join('\n'));
  return { address, prefix: ['ip', 'netns', 'exec', namespace] };
}

/** The delay is in each direction. It is made in user space, since not every kernel has netem. */
export async function makeNetwork(delayMilliseconds: number): Promise<{ near: Host; far: Host }> {
  const [near, far] = [makeHost(1), makeHost(2)];
  const hub = join(scratchFolder(), 'hub');
  new Process(['vde_switch', '--hub', '--tap', DEVICE, '--sock', hub], near);
  for (let tries = 0; !existsSync(join(hub, 'ctl')); tries++) {
    if (tries === 100) throw new Error('vde_switch did not start');
    await sleep(50);
  }
  new Process(['wirefilter', '-v', `${hub}:tap://${DEVICE}`, '-d', String(delayMilliseconds)], far);
  return { near, far };
}

/** What `near` sends is held to a rate, behind a queue of a second, as on many home and office lines. */
export function makeNarrowNetwork(bitsPerSecond: number): { near: Host; far: Host } {
  const near = makeHost(1, `link add ${DEVICE} type veth peer name peer`);
  const far = makeHost(2, `netns exec ${namespaceOf(1)} ip link set peer netns ${namespaceOf(2)} name ${DEVICE}`);
  run([
    ...near.prefix,
    ...`tc qdisc add dev ${DEVICE} root tbf rate ${bitsPerSecond} burst 16kb latency 1s`.split(' '),
  ]);
  return { near, far };
}

export function bytesSent({ prefix }: Host): number {
  return JSON.parse(run([...prefix, 'tc', '-json', '-stats', 'qdisc', 'show', 'dev', DEVICE]))[0].bytes;
}

/** Drops every packet to and from a host for a while, without a word to either end. */
export async function cutOff({ prefix }: Host, seconds: number): Promise<void> {
  run([...prefix, 'nft', '-f', '-'], DROP_ALL);
  await sleep(1000 * seconds);
  run([...prefix, 'nft', 'delete', 'table', 'inet', 'cut']);
}

/** The milliseconds that a message takes from a host to the server and back. */
export function roundTrip(host: Host, url: string): Promise<number> {
  const script = `const link = await (await import(${JSON.stringify(import.meta.resolve('nats'))})).connect({ servers: '${url}' });
    console.log(await link.rtt());
    await link.close();`;
  return new Process([process.execPath, '--input-type=module', '-e', script], host).result();
}
