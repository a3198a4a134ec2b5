/** No container engine is needed: the files' own command lines, variables and settings run as plain processes. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { listNodes } from '../../src/coordinator/nats/list.js';
import { folderWith, ROOT } from '../support/cli.js';
import { hardProblemFile } from '../support/remote-run.js';
import { BRIEFLY, deployFile, expectSolvedOnNodes, launch, launchServer } from './support.js';

/** A token that a server would read as a number, if it came without quotes. */
const TOKEN = '1234e5678';
const ENTRYPOINT = JSON.parse(/^ENTRYPOINT (.*)/m.exec(deployFile('Dockerfile'))[1]);

/** Puts this machine's paths and addresses in the place of those of the containers. */
const placed = (words: string[], from: string, to: string) =>
  words.map((word) => word.replace('/app/', ROOT).replace(from, to));

test('compose.yaml: the server asks for the token, and the solve runs on the node', async () => {
  const filled = deployFile('compose.yaml')
    .replace(/\$\{NATS_TOKEN:\?.*?\}/g, TOKEN)
    .replace(/\$\{\w+:-(.*?)\}/g, '$1');
  const { nats, node, solve } = parse(filled, { merge: true, schema: 'failsafe' }).services;
  const [source, target] = nats.volumes[0].split(':');
  const { address } = await launchServer(placed(nats.command, target, join(ROOT, 'deploy', source)), nats.environment);
  await expect(listNodes({ nats: address })).rejects.toThrow(/refused the login/);

  launch(placed([...ENTRYPOINT, ...node.command], 'nats:4222', address), node.environment);
  const command = [...placed(solve.entrypoint, 'nats:4222', address), 'hard.txt', ...BRIEFLY];
  expectSolvedOnNodes(await launch(command, solve.environment, hardProblemFile().folder).ended);
});

test("kubernetes.yaml: the server passes its probe and asks for the token, and the example's solve runs", async () => {
  const text = deployFile('kubernetes.yaml');
  const [config, service, ...deployments] = parseAllDocuments(text).map((document) => document.toJS());
  const [server, node] = deployments.map(({ spec }) => spec.template.spec.containers[0]);
  const environmentOf = ({ env }) => {
    const values = {};
    for (const { name, value } of env) values[name] = value?.replace(/\$\((\w+)\)/, (_, it) => values[it]) ?? TOKEN;
    return values;
  };
  const args = placed(server.args, server.volumeMounts[0].mountPath, folderWith(config.data));
  const { address, monitor } = await launchServer(args, environmentOf(server));
  expect((await fetch(`http://${monitor}${server.readinessProbe.httpGet.path}`)).status).toBe(200);
  await expect(listNodes({ nats: address })).rejects.toThrow(/refused the login/);

  const inCluster = `${service.metadata.name}:${service.spec.ports[0].port}`;
  launch(placed([...ENTRYPOINT, ...node.args], inCluster, address), environmentOf(node));
  const example = /kubectl exec .*? -- (.*?) < /s.exec(text)[1].split(/[\s\\#]+/);
  const solve = launch([...placed(example, inCluster, address), ...BRIEFLY], environmentOf(node));
  solve.child.stdin.end(readFileSync(hardProblemFile().file));
  expectSolvedOnNodes(await solve.ended);
});
