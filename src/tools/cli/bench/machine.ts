import { availableParallelism, cpus } from 'node:os';

export interface Machine {
  cpu: string;
  cores: number;
  /** The runtime and its version, such as "Node 24.16.0". */
  engine: string;
  platform: string;
  arch: string;
}

/** Node comes last, as Deno and Bun also state a version of it. */
const ENGINES = ['Deno', 'Bun', 'Node'];

export function thisMachine(): Machine {
  const { versions, platform, arch } = process;
  const [engine] = ENGINES.filter((name) => versions[name.toLowerCase()]);
  return {
    cpu: cpus()[0]?.model.trim() || 'unknown processor',
    cores: availableParallelism(),
    engine: `${engine} ${versions[engine.toLowerCase()]}`,
    platform,
    arch,
  };
}

export function machineText({ cpu, cores, engine, platform, arch }: Machine): string {
  return `${cpu}, ${cores} ${cores === 1 ? 'core' : 'cores'}, ${engine}, ${platform} ${arch}`;
}
