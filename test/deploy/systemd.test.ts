/** The secured set-up of docs/cluster.md, with a node that is started as systemd would start the unit. */
import { copyFileSync, readFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test } from 'vitest';
import { folderWith, ROOT } from '../support/cli.js';
import { hardProblemFile } from '../support/remote-run.js';
import { BRIEFLY, deployFile, expectSolvedOnNodes, launch, launchServer } from './support.js';

const settings = (name: string) => deployFile('islecover-node.service').match(new RegExp(`(?<=^${name}=).*`, 'gm'));

test("the unit's node needs no file but its credentials, and serves a run over TLS", async () => {
  const head = folderWith();
  const [recipe] = /^HEAD=.*?^END$/ms.exec(readFileSync(join(ROOT, 'docs/cluster.md'), 'utf8'));
  const byAddress = recipe.replace('head.example.org', '127.0.0.1').replace('DNS:', 'IP:');
  expect((await launch(['sh', '-ec', byAddress], {}, head).ended).code).toBe(0);
  const url = `tls://${(await launchServer(['-c', 'server.conf'], {}, head)).address}`;

  const credentials = folderWith();
  for (const [name, source] of settings('LoadCredential').map((value) => value.split(':'))) {
    copyFileSync(join(head, basename(source)), join(credentials, name));
  }
  const command = settings('ExecStart')[0].replace(/\$\{CREDENTIALS_DIRECTORY\}/g, credentials);
  const node = launch(command.split(' '), { NATS_URL: url }, '/');
  await node.says(/is ready/);

  const solve = ['islecover', 'solve', hardProblemFile().file, '--nats', url, '--threads', '0', ...BRIEFLY];
  expectSolvedOnNodes(await launch(solve, { NATS_CA: 'ca.pem', NATS_TOKEN_FILE: 'token' }, head).ended);
  node.child.kill('SIGTERM');
  expect((await node.ended).code).toBe(0);
});
