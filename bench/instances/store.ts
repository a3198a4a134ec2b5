import { existsSync, mkdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { findFile, type Instance } from './catalogue.js';
import type { Model } from './model.js';
import { readModel } from './read.js';
import { writeRail, writeShape, writeTiled } from './write.js';

/** Gives each instance as a file or a model. What has to be made is kept in a cache folder. */
export class Store {
  private last: { instance: Instance; model: Model } | undefined;

  constructor(
    private readonly folder: string,
    private readonly cache: string,
  ) {}

  /** The file as it is published, or a tiled or generated one. */
  file(instance: Instance): string {
    const { copies, format, shape } = instance;
    if (shape) return this.cached(instance, (file) => writeShape(file, shape));
    const source = this.source(instance);
    return copies ? this.cached(instance, (file) => writeTiled(file, readModel(source, format), copies)) : source;
  }

  /** The instance in the rail format and not compressed. */
  railFile(instance: Instance): string {
    return instance.copies
      ? this.file(instance)
      : this.cached(instance, (file) => writeRail(file, this.model(instance)));
  }

  model(instance: Instance): Model {
    if (this.last?.instance !== instance)
      this.last = { instance, model: readModel(this.file(instance), instance.format) };
    return this.last.model;
  }

  private source(instance: Instance): string {
    const source = findFile(this.folder, instance);
    if (!source) throw new Error(`${instance.file} is not in ${this.folder}`);
    return source;
  }

  private cached(instance: Instance, write: (file: string) => void): string {
    const file = join(this.cache, `${instance.name}.txt`);
    const sourceTime = instance.shape ? 0 : statSync(this.source(instance)).mtimeMs;
    if (!existsSync(file) || statSync(file).mtimeMs < sourceTime) {
      mkdirSync(this.cache, { recursive: true });
      write(file);
    }
    return file;
  }
}
