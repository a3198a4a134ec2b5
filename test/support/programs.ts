import { ensureCbc } from './cbc-binary.js';
import { ensureNatsServer } from './nats-server.js';

/** Gets the programs that some tests run, if they are missing. */
export function setup() {
  ensureNatsServer();
  ensureCbc();
}
