/** Why a connection to a NATS server could not be made or has ended, in words for a user. */
import { ClusterError, messageOf } from '../errors.js';

export const CONNECT_MILLISECONDS = 4000;

/** What went wrong, where the system has no code for it. */
type Fault =
  'NO_ANSWER' | 'NOT_NATS' | 'HUNG_UP' | 'NO_TLS' | 'TLS_BROKEN_OFF' | 'HUNG_UP_AFTER_TLS' | 'HUNG_UP_AFTER_GREETING';

/** A server was reached and will not have this client. Unlike an outage, that does not pass until a setting changes. */
export class Refusal extends ClusterError {
  override name = 'ClusterError';
}

export function fault(code: Fault): Error {
  return Object.assign(new Error(code), { code });
}

/** The text of a server's `-ERR` line, as an error. */
export function serverError(text: string): Error {
  const message = text.replace(/^\s*'|'\s*$/g, '').replace(/\p{C}/gu, ' ');
  return Object.assign(new Error(message.slice(0, 300)), { code: 'SERVER_ERROR' });
}

export function serverErrorIn(lines: string): Error | undefined {
  const text = /^-ERR (.*)\r\n/m.exec(lines)?.[1];
  return text === undefined ? undefined : serverError(text);
}

export function codeOf(error: unknown): string {
  return String((error as { code?: unknown } | undefined)?.code);
}

/** Whether the other side speaks TLS, and one side does not accept the other's certificate. */
export function isTlsFault(error: unknown): boolean {
  return /certificate/i.test(`${codeOf(error)} ${messageOf(error)}`);
}

const CLIENT_CERTIFICATE = 'asks for a client certificate, give one that it trusts with --nats-cert and --nats-key';

export function explain(error: unknown, address: string): ClusterError {
  const server = `the NATS server at ${address}`;
  const unreachable = (why: string): ClusterError => new ClusterError(`cannot reach ${server}: ${why}`);
  if (isTlsFault(error)) return explainTls(error as Error, server);
  switch (codeOf(error)) {
    case 'SERVER_ERROR':
      return explainServerError(messageOf(error), server);
    case 'NO_TLS':
      return new Refusal(`${server} does not offer TLS, so nothing was sent to it`);
    case 'HUNG_UP_AFTER_TLS':
      return new Refusal(`${server} hung up after the TLS handshake: if it ${CLIENT_CERTIFICATE}`);
    case 'TLS_BROKEN_OFF':
      return new ClusterError(`${server} broke off the TLS handshake, as it does when it is at its max_connections`);
    case 'HUNG_UP_AFTER_GREETING':
      return new ClusterError(`${server} hung up after its greeting, as it does when it is at its max_connections`);
    case 'NOT_NATS':
      return unreachable('what answers there is not a NATS server');
    case 'HUNG_UP':
      return unreachable('it hung up');
    case 'NO_ANSWER':
      return unreachable(`no answer in ${CONNECT_MILLISECONDS / 1000} s`);
    case 'ECONNREFUSED':
      return unreachable('the connection was refused');
    case 'ENOTFOUND':
    case 'EAI_AGAIN':
      return unreachable('its name is not known');
    default:
      return unreachable(messageOf(error) || codeOf(error));
  }
}

function explainTls(error: Error, server: string): Refusal {
  if (/^ERR_SSL.*ALERT/.test(codeOf(error))) {
    return new Refusal(`${server} asks for a client certificate that it trusts: give --nats-cert and --nats-key`);
  }
  const who = 'tlsFirst' in error ? `${server}, which wants TLS first,` : server;
  return new Refusal(`TLS with ${who} failed: ${error.message.trim()} (a private authority goes in --nats-ca)`);
}

function explainServerError(text: string, server: string): ClusterError {
  const [, operation, subject] =
    /permissions violation for (publish|subscription) (?:to|with reply of) "(.*?)"/i.exec(text) ?? [];
  if (operation) {
    const verb = /publish/i.test(operation) ? 'publish to' : 'subscribe to';
    return new Refusal(`${server} does not let this user ${verb} ${subject}`);
  }
  if (/maximum subscriptions/i.test(text))
    return new Refusal(`${server} allows too few subscriptions: raise its max_subscriptions`);
  if (/maximum.* connections/i.test(text)) return new ClusterError(`${server} is full: it is at its max_connections`);
  if (/authorization violation|authentication (expired|revoked)/i.test(text)) {
    const settings = 'check NATS_TOKEN, NATS_USER and NATS_PASSWORD, or NATS_CREDS';
    return new Refusal(`${server} refused the login (${text.toLowerCase()}): ${settings}`);
  }
  return new ClusterError(`${server} reports: ${text.toLowerCase()}`);
}
