// Runs the C++, and gives it the user's files.
import type {Answer, Request, Source} from './protocol';

interface Native {
  HEAPU8: Uint8Array;
  _popt_reserve(size: number): number;
  _popt_bytes(): number;
  ccall(name: string, result: 'string', types: ['number'], values: [number]): string;
  FS: {
    filesystems: {WORKERFS: {node_ops: {readlink?: unknown}; stream_ops: {read: typeof read}}};
    mkdirTree(path: string): void;
    mount(type: unknown, options: {blobs: Source['files']}, path: string): void;
    writeFile(path: string, bytes: Uint8Array): void;
  };
  _malloc(size: number): number;
  _free(address: number): void;
}
declare function loadPopt(options: {instantiateWasm: (imports: WebAssembly.Imports,
  done: (instance: WebAssembly.Instance) => void) => object}): Promise<Native>;

declare class FileReaderSync { readAsArrayBuffer(blob: Blob): ArrayBuffer }
interface Stream { node: {contents: File}; block?: {start: number; bytes: Uint8Array} }

let program: WebAssembly.Module;
let native: Native;

/** The C++ library reads 4 KiB at a time, and each read of a user's file is a trip to another process. */
function read(stream: Stream, into: Uint8Array, offset: number, length: number, position: number): number {
  const file = stream.node.contents, end = Math.min(position + length, file.size);
  if (end <= position) return 0;
  let {block} = stream;
  if (!block || position < block.start || end > block.start + block.bytes.length) {
    const ahead = file.slice(position, end + (block ? 1 << 21 : 1 << 18));
    block = stream.block = {start: position, bytes: new Uint8Array(new FileReaderSync().readAsArrayBuffer(ahead))};
  }
  into.set(block.bytes.subarray(position - block.start, end - block.start), offset);
  return end - position;
}

function call(on: Native, {bytes = new Uint8Array(), ...request}: Omit<Request, 'sources'> & {sources?: unknown}): Answer {
  const text = new TextEncoder().encode(`${JSON.stringify(request)}\0`);
  const address = on._malloc(text.length), room = on._popt_reserve(bytes.length);
  on.HEAPU8.set(text, address);
  on.HEAPU8.set(bytes, room);
  const answer = JSON.parse(on.ccall('popt_call', 'string', ['number'], [address]));
  on._free(address);
  const start = on._popt_bytes();
  return {...answer, bytes: on.HEAPU8.slice(start, start + answer.size)};
}

/** Each game gets a new instance, so one that cannot be opened leaves the last one and its edits as they were. */
async function open(sources: Source[]): Promise<Answer> {
  const fresh = await loadPopt({
    instantiateWasm: (imports, done) => WebAssembly.instantiate(program, imports).then(done),
  });
  // It answers "not permitted" where "not a link" is meant, which makes realpath fail.
  delete fresh.FS.filesystems.WORKERFS.node_ops.readlink;
  fresh.FS.filesystems.WORKERFS.stream_ops.read = read;
  const paths: string[] = [];
  for (const [index, source] of sources.entries()) {
    const path = `/in/${index}/${source.name}`;
    fresh.FS.mkdirTree(source.zip ? `/in/${index}` : path);
    if (source.zip) fresh.FS.writeFile(path, new Uint8Array(await source.zip.arrayBuffer()));
    else fresh.FS.mount(fresh.FS.filesystems.WORKERFS, {blobs: source.files}, path);
    paths.push(path);
  }
  const answer = call(fresh, {call: 'open', sources: paths});
  if (!answer.error) native = fresh;
  return answer;
}

onmessage = async ({data}: MessageEvent<Request | WebAssembly.Module>) => {
  if (data instanceof WebAssembly.Module) {
    program = data;
    return;
  }
  try {
    const answer = data.sources ? await open(data.sources) : call(native, data);
    postMessage(answer, {transfer: [answer.bytes.buffer]});
  } catch (error) {
    postMessage({error: error instanceof Error ? error.message : 'a file could not be read; has it changed on disk?'});
  }
};
