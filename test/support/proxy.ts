/** Stand-ins for what may lie between a client and its server. All of them listen on the loopback address. */
import { once } from 'node:events';
import { readFileSync } from 'node:fs';
import { connect, createServer, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { onTestFinished } from 'vitest';

const TICK_MILLISECONDS = 10;

async function listen(server: Server) {
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => void server.close());
  return `127.0.0.1:${(server.address() as { port: number }).port}`;
}

/** Connects a client to the server, so that the end of either is the end of both. */
function pair(client: Socket, port: number) {
  const server = connect(port, '127.0.0.1');
  for (const socket of [client, server]) {
    socket.on('error', () => {});
    socket.on('close', () => client.destroy() && server.destroy());
  }
  return server;
}

/** Passes what all of its clients send through one queue, at a limited rate. */
export async function narrowUplink(port: number, bytesPerSecond: number) {
  const queue: { to: Socket; bytes: Buffer }[] = [];
  const clients = new Set<Socket>();
  const seen = { passed: 0, queued: 0, longestQueue: 0 };
  const timer = setInterval(() => {
    for (let allowed = (bytesPerSecond * TICK_MILLISECONDS) / 1000; allowed > 0 && queue.length > 0; ) {
      const part = queue[0].bytes.subarray(0, allowed);
      queue[0].to.write(part);
      queue[0].bytes = queue[0].bytes.subarray(part.length);
      if (queue[0].bytes.length === 0) queue.shift();
      allowed -= part.length;
      seen.queued -= part.length;
      seen.passed += part.length;
    }
  }, TICK_MILLISECONDS);
  onTestFinished(() => clearInterval(timer));
  const proxy = createServer((client) => {
    const server = pair(client, port);
    clients.add(client);
    server.pipe(client);
    client.on('data', (bytes) => {
      queue.push({ to: server, bytes });
      seen.queued += bytes.length;
      seen.longestQueue = Math.max(seen.longestQueue, seen.queued);
    });
  });
  const cut = () => {
    for (const client of clients) client.destroy();
  };
  return { url: await listen(proxy), seen, cut };
}

/** Says nothing until TLS is set up, as a server with `handshake_first` does. */
export function tlsFirstProxy(port: number, { cert, key }: { cert: string; key: string }) {
  const files = { cert: readFileSync(cert), key: readFileSync(key) };
  return listen(createTlsServer(files, (client) => client.pipe(pair(client, port)).pipe(client)));
}
