/** Escapes all that NATS gives a meaning to, so that any name is one token and no two names share it. */
function tokenOf(name: string): string {
  return name.replace(/[^\w-]/g, (unit) => `%${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The name under which nodes appear in the NATS services API. */
export const SERVICE_NAME = 'islecover';

/** The subjects of one cluster. A `*` in place of an argument gives the subject to listen on. */
export class Subjects {
  private readonly root: string;
  readonly offer: string;
  readonly end: string;
  readonly inbox: string;

  constructor(cluster: string) {
    this.root = `islecover.${tokenOf(cluster)}`;
    this.offer = `${this.root}.offer`;
    this.end = `${this.root}.end`;
    this.inbox = `${this.root}.inbox`;
  }

  status(run: string): string {
    return `${this.root}.run.${run}.status`;
  }

  reply(run: string, node: string, sequence: number | '*'): string {
    return `${this.root}.run.${run}.reply.${node}.${sequence}`;
  }

  pong(run: string, node: string): string {
    return `${this.root}.run.${run}.pong.${node}`;
  }

  runChunk(run: string): string {
    return `${this.root}.run.${run}.chunk`;
  }

  task(node: string): string {
    return `${this.root}.node.${node}.task`;
  }

  ping(node: string): string {
    return `${this.root}.node.${node}.ping`;
  }

  nodeChunk(node: string): string {
    return `${this.root}.node.${node}.chunk`;
  }
}
