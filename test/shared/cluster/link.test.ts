import { setDefaultResultOrder } from 'node:dns';
import { once } from 'node:events';
import { createServer } from 'node:net';
import { join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { Link } from '../../../src/shared/cluster/link.js';
import { folderWith } from '../../support/cli.js';
import { deadUrl, openLink, startServer, until } from '../../support/cluster.js';
import { makeCertificates, makeCreds } from '../../support/secrets.js';

afterEach(() => void vi.unstubAllEnvs());

const fileWith = (text: string) => join(folderWith({ file: text }), 'file');
const logsIn = (options) => expect(openLink(options)).resolves.toBeInstanceOf(Link);

/** A listener that greets as told, never says more, and keeps what it is sent. */
async function mockServer(greeting: string, port = 0) {
  const seen = { text: '', opened: 0, closed: 0 };
  const server = createServer((socket) => {
    seen.opened++;
    socket.on('error', () => {});
    socket.on('close', () => seen.closed++);
    socket.on('data', (data) => {
      seen.text += data;
    });
    socket.write(greeting);
  }).listen(port, '127.0.0.1');
  onTestFinished(() => void server.close());
  await once(server, 'listening');
  return { seen, address: `127.0.0.1:${(server.address() as { port: number }).port}` };
}

describe('reaching a server', () => {
  test('a server that is not there is named, without the secret in its URL', async () => {
    const url = await deadUrl();
    await expect(Link.open({ nats: url.replace('//', '//s3cret@') })).rejects.toMatchObject({
      code: 'CLUSTER',
      message: `cannot reach the NATS server at ${url.slice('nats://'.length)}: the connection was refused`,
    });
  });

  test('one live server among dead ones is enough', async () => {
    await logsIn({ nats: `${await deadUrl()},${(await startServer()).url},${await deadUrl()}` });
  });

  test('a silent server is given up, and its socket is closed', async () => {
    const { address, seen } = await mockServer('');
    await expect(Link.open({ nats: address })).rejects.toThrow(/no answer in 4 s/);
    await until(() => seen.closed === seen.opened);
  });

  test('an aborted signal ends the wait for a silent server', async () => {
    const { address, seen } = await mockServer('');
    const controller = new AbortController();
    const opening = Link.open({ nats: address }, controller.signal);
    await until(() => seen.opened > 0);
    controller.abort(new Error('enough'));
    await expect(opening).rejects.toThrow('enough');
    await until(() => seen.closed === seen.opened);
  });
});

describe('logging in', () => {
  test('a token comes from an option, a file, the URL or the environment', async () => {
    const { url } = await startServer('authorization { token: "s3cret", timeout: 30 }');
    await expect(Link.open({ nats: url })).rejects.toThrow(/refused the login/);
    await expect(Link.open({ nats: url, natsToken: 'wr0ng' })).rejects.toThrow(/^(?!.*wr0ng).*refused the login/);
    await logsIn({ nats: url, natsToken: 's3cret' });
    await logsIn({ nats: url, natsTokenFile: fileWith('s3cret\r\n') });
    await logsIn({ nats: url.replace('//', '//s3cret@') });
    vi.stubEnv('NATS_TOKEN', 's3cret');
    await logsIn({ nats: url });
    vi.stubEnv('NATS_TOKEN', 'wr0ng');
    await logsIn({ nats: url, natsTokenFile: fileWith('s3cret') });
  });

  test('a user and a password come from the same places, or one from each', async () => {
    const { url } = await startServer('authorization { user: ann, password: "p@ss word", timeout: 30 }');
    await expect(Link.open({ nats: url, natsUser: 'ann', natsPassword: 'no' })).rejects.toThrow(/refused the login/);
    await logsIn({ nats: url, natsUser: 'ann', natsPasswordFile: fileWith('p@ss word\n') });
    await logsIn({ nats: url.replace('//', '//ann:p%40ss%20word@') });
    vi.stubEnv('NATS_PASSWORD', 'p@ss word');
    await logsIn({ nats: url, natsUser: 'ann' });
    vi.stubEnv('NATS_USER', 'ann');
    await logsIn({ nats: url });
  });

  test("a credentials file lets in its own account's user and no other", async () => {
    const creds = makeCreds();
    const { url } = await startServer(`${creds.config}\nauthorization { timeout: 30 }`);
    await logsIn({ nats: url, natsCreds: creds.file });
    await expect(Link.open({ nats: url, natsCreds: makeCreds().file })).rejects.toThrow(/refused the login/);
  });

  test.each([
    [() => ({ natsTokenFile: 's3cret' }), 'cannot read the NATS token file: it does not exist'],
    [() => ({ natsTokenFile: fileWith('\n') }), 'the NATS token file is empty'],
    [() => ({ natsCreds: fileWith('s3cret') }), 'is not a NATS credentials file'],
    [() => ({ natsCa: fileWith('s3cret') }), 'holds no PEM certificate'],
    [() => ({ natsKey: fileWith('s3cret') }), '--nats-cert and --nats-key go together'],
    [() => ({ natsPassword: 's3cret' }), 'a NATS password needs a user'],
  ])('a bad setting is named and its content is not (%#)', async (settings, message) => {
    const error = await Link.open({ nats: await deadUrl(), ...settings() }).catch((cause) => cause);
    expect(error).toMatchObject({ code: 'BAD_OPTION', message: expect.stringContaining(message) });
    expect(error.message).not.toContain('s3cret');
  });
});

describe('TLS', () => {
  const PLAIN_GREETING = 'INFO {"server_id":"plain","version":"2.9.0","proto":1,"auth_required":true}\r\n';

  test('a private authority is trusted only when it is given', async () => {
    const { ca, config } = makeCertificates('IP:127.0.0.1');
    const nats = (await startServer(config())).url.replace('nats:', 'tls:');
    await logsIn({ nats, natsCa: ca });
    await expect(Link.open({ nats })).rejects.toThrow(/TLS with .* failed.*--nats-ca/);
    await expect(Link.open({ nats, natsCa: makeCertificates('IP:127.0.0.1').ca })).rejects.toThrow(
      /TLS with .* failed/,
    );
    vi.stubEnv('NATS_CA', ca);
    await logsIn({ nats });
  });

  test('the certificate must be for the name or the address that was dialled', async () => {
    // The server listens on 127.0.0.1 alone, so localhost must not lead to ::1 first.
    setDefaultResultOrder('ipv4first');
    const { ca, config } = makeCertificates('DNS:localhost');
    const port = (await startServer(config())).portFor('client');
    await logsIn({ nats: `tls://localhost:${port}`, natsCa: ca });
    await expect(Link.open({ nats: `tls://127.0.0.1:${port}`, natsCa: ca })).rejects.toThrow(/does not match/);
  });

  test('a client certificate is shown to a server that asks for one', async () => {
    const { ca, cert, key, config } = makeCertificates('IP:127.0.0.1');
    const { url } = await startServer(config('verify: true'));
    await logsIn({ nats: url, natsCa: ca, natsCert: cert, natsKey: key });
    await expect(Link.open({ nats: url, natsCa: ca })).rejects.toThrow(/asks for a client certificate/);
  });

  test('tls:// sends nothing to a server that speaks plain text', async () => {
    const { address, seen } = await mockServer(PLAIN_GREETING);
    await expect(Link.open({ nats: `tls://${address}`, natsToken: 's3cret' })).rejects.toThrow(/does not offer TLS/);
    await until(() => seen.closed === 1);
    expect(seen.text).toBe('');
  });

  test('nor does it when such a server takes the place of the real one', async () => {
    const { ca, config } = makeCertificates('IP:127.0.0.1');
    const server = await startServer(config());
    await openLink({ nats: server.url.replace('nats:', 'tls:'), natsCa: ca, natsToken: 's3cret' });
    await server.kill();
    const { seen } = await mockServer(PLAIN_GREETING, server.portFor('client'));
    await until(() => seen.closed >= 2);
    expect(seen.text).toBe('');
  });
});
