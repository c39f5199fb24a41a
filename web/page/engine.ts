// The page's end of the worker. Calls take turns, and those for thumbnails wait for all others.
import type {Answer, Calls, Request} from './protocol';

interface Job {
  request: Request;
  wanted: () => boolean;
  resolve: (answer: Answer) => void;
  reject: (error: Error) => void;
}

/** The page's own folders, which mean nothing to the user. */
export const withoutMounts = (text: string): string => text.replace(/\/in\/\d+\/|\/edits\/(work\/)?/g, '');

function embedded(id: string): ReadableStream {
  const text = atob(document.getElementById(id)!.textContent!), bytes = new Uint8Array(text.length);
  for (let i = 0; i < text.length; ++i) bytes[i] = text.charCodeAt(i);
  return new Blob([bytes]).stream().pipeThrough(new DecompressionStream('gzip'));
}

export class Engine {
  onProgress: (part: number) => void = () => {};
  onProblems: (count: number) => void = () => {};
  private urgent: Job[] = [];
  private idle: Job[] = [];
  private running?: Job;
  private pause?: number;

  static async start(): Promise<Engine> {
    const worker = new Worker(URL.createObjectURL(await new Response(embedded('worker')).blob()));
    worker.postMessage(await WebAssembly.compile(await new Response(embedded('wasm')).arrayBuffer()));
    return new Engine(worker);
  }

  private constructor(private worker: Worker) {
    worker.onmessage = ({data}: MessageEvent<Answer | {progress: number}>) => {
      if ('progress' in data) return this.onProgress(data.progress);
      const job = this.running!;
      this.running = undefined;
      if (data.error) job.reject(new Error(withoutMounts(data.error)));
      else job.resolve(data);
      if (data.problems !== undefined && !(data.error && job.request.sources)) this.onProblems(data.problems);
      this.next();
    };
  }

  /** With `wanted`, the call waits for a quiet moment, and is forgotten if it is no longer wanted then. */
  call<Name extends keyof Calls>(call: Name, given: Calls[Name][0], wanted?: () => boolean) {
    return new Promise<Answer<Calls[Name][1]>>((resolve, reject) => {
      const job = {request: {call, ...given}, wanted: wanted ?? (() => true), resolve: resolve as Job['resolve'], reject};
      (wanted ? this.idle : this.urgent).push(job);
      this.next();
    });
  }

  async output(path: string, settings?: Record<string, string>): Promise<Uint8Array> {
    return (await this.call('output', {path, settings})).bytes;
  }

  /** Keeps thumbnails waiting for a moment, so that they do not make a flight stutter. */
  holdThumbnails(): void {
    clearTimeout(this.pause);
    this.pause = setTimeout(() => {
      this.pause = undefined;
      this.next();
    }, 400);
  }

  private next(): void {
    while (!this.running && this.urgent.length + (this.pause ? 0 : this.idle.length) > 0) {
      const job = (this.urgent.shift() ?? this.idle.shift())!;
      if (!job.wanted()) continue;
      this.running = job;
      this.worker.postMessage(job.request);
    }
  }
}
