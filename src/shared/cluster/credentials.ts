import { X509Certificate } from 'node:crypto';
import { readFileSync } from 'node:fs';
import { unescape as unescapeUrl } from 'node:querystring';
import { createSecureContext } from 'node:tls';
import { type ConnectionOptions, credsAuthenticator } from 'nats';
import { OptionError } from '../errors.js';
import type { ClusterOptions } from './options.js';
import type { Server } from './servers.js';

export type Login = Pick<ConnectionOptions, 'token' | 'user' | 'pass' | 'authenticator'>;

/** The contents of PEM files. */
export interface TlsSettings {
  readonly ca?: string;
  readonly cert?: string;
  readonly key?: string;
}

/** The environment's settings, under the names of the options. An empty variable counts as not set. */
function environment(): ClusterOptions {
  const variable = (name: string): string | undefined => process.env[name] || undefined;
  return {
    natsToken: variable('NATS_TOKEN'),
    natsTokenFile: variable('NATS_TOKEN_FILE'),
    natsUser: variable('NATS_USER'),
    natsPassword: variable('NATS_PASSWORD'),
    natsPasswordFile: variable('NATS_PASSWORD_FILE'),
    natsCreds: variable('NATS_CREDS'),
    natsCa: variable('NATS_CA'),
    natsCert: variable('NATS_CERT'),
    natsKey: variable('NATS_KEY'),
  };
}

/** The path stays out of the message: a secret that was given in its place by mistake must not be shown. */
function readSetting(path: string, what: string): string {
  try {
    return readFileSync(path, 'utf8');
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    throw new OptionError(`cannot read the NATS ${what} file: ${code === 'ENOENT' ? 'it does not exist' : code}`);
  }
}

function readSecret(path: string | undefined, what: string): string | undefined {
  if (path === undefined) return undefined;
  const secret = readSetting(path, what).replace(/^\ufeff|[\r\n]+$/g, '');
  if (secret === '') throw new OptionError(`the NATS ${what} file is empty`);
  return secret;
}

function readCreds(path: string): Login {
  const authenticator = credsAuthenticator(Buffer.from(readSetting(path, 'credentials')));
  try {
    authenticator('a trial nonce');
  } catch {
    throw new OptionError(`${path} is not a NATS credentials file: it must hold a user's JWT and seed`);
  }
  return { authenticator };
}

/** The first way to log in that `source` names. Its user or its password may come from `other`. */
function loginFrom(source: ClusterOptions, other: ClusterOptions): Login | undefined {
  if (source.natsCreds) return readCreds(source.natsCreds);
  const token = source.natsToken ?? readSecret(source.natsTokenFile, 'token');
  if (token) return { token };
  if (!(source.natsUser ?? source.natsPassword ?? source.natsPasswordFile)) return undefined;
  const passwordFrom = (options: ClusterOptions): string | undefined =>
    options.natsPassword ?? readSecret(options.natsPasswordFile, 'password');
  const user = source.natsUser ?? other.natsUser;
  if (!user) throw new OptionError('a NATS password needs a user: give --nats-user or set NATS_USER');
  return { user, pass: passwordFrom(source) ?? passwordFrom(other) };
}

function loginFromUrl(servers: readonly Server[]): Login | undefined {
  const login = servers.find((server) => server.login)?.login;
  if (login === undefined) return undefined;
  const [first, ...rest] = login.split(':').map((part) => unescapeUrl(part));
  return rest.length === 0 ? { token: first } : { user: first, pass: rest.join(':') };
}

/** How to log in: by the options, else by a URL, else by the environment. */
export function loginFor(servers: readonly Server[], options: ClusterOptions): Login {
  return loginFrom(options, environment()) ?? loginFromUrl(servers) ?? loginFrom(environment(), options) ?? {};
}

/** The TLS settings, if a URL or a certificate asks for TLS. With any, a plain-text server is refused. */
export function tlsFor(servers: readonly Server[], options: ClusterOptions): TlsSettings | undefined {
  const pem = (setting: 'natsCa' | 'natsCert' | 'natsKey', what: string): string | undefined => {
    const path = options[setting] ?? environment()[setting];
    return path === undefined ? undefined : readSetting(path, what);
  };
  const [ca, cert, key] = [pem('natsCa', 'CA'), pem('natsCert', 'certificate'), pem('natsKey', 'key')];
  if ((cert === undefined) !== (key === undefined)) throw new OptionError('--nats-cert and --nats-key go together');
  if (ca !== undefined) check(() => new X509Certificate(ca), 'the NATS CA file holds no PEM certificate');
  if (cert !== undefined)
    check(() => createSecureContext({ cert, key }), 'the NATS certificate and key are no PEM pair');
  return ca || cert || servers.some((server) => server.tls) ? { ca, cert, key } : undefined;
}

function check(parse: () => unknown, message: string): void {
  try {
    parse();
  } catch {
    throw new OptionError(message);
  }
}
