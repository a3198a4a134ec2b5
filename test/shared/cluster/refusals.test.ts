/** Servers that turn a client away, at its start or later. */
import { copyFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { listNodes } from '../../../src/coordinator/nats/list.js';
import { startNode } from '../../../src/island/node/index.js';
import { Link } from '../../../src/shared/cluster/link.js';
import { folderWith } from '../../support/cli.js';
import { openLink, openPool, standInNode, startServer, taskWith, until, untilNode } from '../../support/cluster.js';
import { randomProblem } from '../../support/problems.js';
import { tlsFirstProxy } from '../../support/proxy.js';
import { makeCertificates, makeCreds } from '../../support/secrets.js';

const withToken = (token: string) => `authorization { token: ${token}, timeout: 30 }`;
const withPermissions = (permissions: string) =>
  `authorization { timeout: 30, users: [{ user: a, password: b, permissions { ${permissions} } }] }`;
const USER = { natsUser: 'a', natsPassword: 'b' };
const ALL = 'publish: ">", subscribe: ">"';

const hears = (said: string[], pattern: RegExp) => until(() => said.find((message) => pattern.test(message)));

async function expectWork(options) {
  const host = await (await openPool(options, randomProblem())).first();
  expect(await host.run(taskWith())).toEqual(taskWith().payload);
}

describe('renewed credentials', () => {
  test('a token file is read again, and may be missing for a moment', async () => {
    const server = await startServer(withToken('old'));
    const natsTokenFile = join(folderWith({ token: 'old' }), 'token');
    const { said } = await standInNode({ nats: server.url, natsTokenFile });
    await server.reload(withToken('new'));
    await hears(said, /refused the login/);
    rmSync(natsTokenFile);
    await hears(said, /token file: it does not exist/);
    writeFileSync(natsTokenFile, 'new');
    await expectWork({ nats: server.url, natsTokenFile });
  });

  test('so are a credentials file and an authority', async () => {
    const [old, renewed] = [1, 2].map(() => ({ creds: makeCreds(), tls: makeCertificates('IP:127.0.0.1') }));
    const configOf = ({ creds, tls }) => `${creds.config}\nauthorization { timeout: 30 }\n${tls.config()}`;
    const server = await startServer(configOf(old));
    const options = { nats: server.url, natsCreds: old.creds.file, natsCa: old.tls.ca };
    await standInNode(options);
    await server.kill();
    copyFileSync(renewed.creds.file, old.creds.file);
    copyFileSync(renewed.tls.ca, old.tls.ca);
    await startServer(configOf(renewed), server.portFor('client'));
    await expectWork(options);
  });

  test('a node that is refused for long tries less and less often, says why once, and ends with the cause', async () => {
    const server = await startServer(withToken('old'));
    const said: string[] = [];
    const node = await startNode({ nats: server.url, natsToken: 'old', onNotice: (text) => said.push(text) });
    onTestFinished(node.stop);
    await server.reload(withToken('new'));
    const start = performance.now();
    await until(() => server.log().split('authentication error').length > 5);
    expect(performance.now() - start).toBeGreaterThan(1000);
    const now = performance.now.bind(performance);
    const clock = vi.spyOn(performance, 'now').mockImplementation(() => now() + 60_000);
    onTestFinished(() => clock.mockRestore());
    await expect(node.closed).rejects.toMatchObject({
      name: 'ClusterError',
      message: expect.stringMatching(/gave up after 30 s: .* refused the login/),
    });
    expect(said.filter((message) => /refused the login/.test(message))).toHaveLength(1);
  });
});

describe('subscriptions', () => {
  test.each([
    ['offers', 'islecover.default.offer'],
    ['tasks', 'islecover.default.node.>'],
    ['chunks', 'islecover.default.inbox.*.*'],
  ])('a node that may no longer hear %s says so, is not listed, and works again once it may', async (_, subject) => {
    const rights = (permissions: string) => withPermissions(permissions).replace('[', '[{ user: c, password: d }, ');
    const server = await startServer(rights(ALL));
    const other = { nats: server.url, natsUser: 'c', natsPassword: 'd' };
    const { said } = await standInNode({ nats: server.url, ...USER });
    await server.reload(rights(`publish: ">", subscribe: { deny: "${subject}" }`));
    await hears(said, /does not let this user subscribe to islecover\.default\./);
    await until(async () => (await listNodes(other)).length === 0);
    await server.reload(rights(ALL));
    await expectWork(other);
  });

  test('a node that may not publish names the subject', async () => {
    const { url } = await startServer(withPermissions('publish: { deny: "islecover.*.run.*.chunk" }'));
    const { said } = await standInNode({ nats: url, ...USER });
    await openPool({ nats: url, ...USER }, randomProblem());
    await hears(said, /does not let this user publish to islecover\.default\.run\..*\.chunk/);
  });

  test('a node needs the 15 subscriptions that the docs name, and waits for them after a restart', async () => {
    const server = await startServer('max_subscriptions: 15');
    const { said } = await standInNode({ nats: server.url });
    await expectWork({ nats: server.url });
    await server.kill();
    const stingy = await startServer('max_subscriptions: 14', server.portFor('client'));
    await hears(said, /too few subscriptions.*max_subscriptions/);
    await expect(standInNode({ nats: server.url })).rejects.toThrow(/max_subscriptions/);
    await stingy.kill();
    await server.restart();
    await untilNode(server.url);
  });
});

describe('other causes are named', () => {
  test.each(['plain text', 'TLS'])('a full server, in %s', async (kind) => {
    const { ca, config } = makeCertificates('IP:127.0.0.1');
    const { url } = await startServer(`max_connections: 1\n${kind === 'TLS' ? config() : ''}`);
    const options = { nats: url, natsCa: kind === 'TLS' ? ca : undefined };
    await openLink(options);
    for (let attempt = 0; attempt < 20; attempt++) await expect(Link.open(options)).rejects.toThrow(/max_connections/);
  });

  test('a server that wants TLS first is used if it is trusted, and named if not', async () => {
    const certificates = makeCertificates('IP:127.0.0.1');
    const nats = `tls://${await tlsFirstProxy((await startServer()).portFor('client'), certificates)}`;
    const options = { nats, natsCa: certificates.ca };
    await Promise.all([
      standInNode(options),
      expectWork(options),
      expect(Link.open({ nats })).rejects.toThrow(/wants TLS first.*--nats-ca/),
    ]);
  });
});
