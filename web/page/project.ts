// What is open and what was edited, which every screen shares.
import {byId, messageOf} from './dom';
import type {Engine} from './engine';
import type {Card, Kind, Packed, Problem, Source} from './protocol';

const nothingPacked: Packed = {packed: [], written: [], notes: [], problems: []};

export class Project {
  /** Each lies over those after it. With none, the sample game is open. */
  sources: Source[] = [];
  kinds: Kind[] = [];
  edits = new Map<string, Uint8Array>();
  result = nothingPacked;
  /** Text that was typed and not yet applied, by its path. */
  drafts = new Map<string, string>();
  /** Counts the games opened. */
  generation = 0;
  onChange: () => void = () => {};
  private downloaded = true;
  private cardsByKind = new Map<string, Promise<Card[]>>();
  private working = 0;

  constructor(readonly engine: Engine) {
    engine.onProgress = (part) => ((byId('progress') as HTMLProgressElement).value = part);
  }

  get hasUnsavedWork(): boolean {
    return this.drafts.size > 0 || (this.edits.size > 0 && !this.downloaded);
  }

  /** Shows that work is going on, and its error if it fails. */
  async busy(what: string, work: () => Promise<unknown>): Promise<void> {
    ++this.working;
    this.say(`${what}…`);
    byId('progress').removeAttribute('value');
    byId('progress').hidden = false;
    try {
      await work();
      if (byId('status').textContent === `${what}…`) this.say('');
    } catch (error) {
      this.say(messageOf(error), true);
    }
    byId('progress').hidden = --this.working === 0;
  }

  say(text: string, isError = false): void {
    Object.assign(byId('status'), {textContent: text, className: isError ? 'problem error' : 'quiet'});
  }

  async open(sources: Source[]): Promise<void> {
    if (this.hasUnsavedWork && !confirm('Your changes have not been downloaded, and will be lost. Go on?')) return;
    this.kinds = (await this.engine.call('open', {sources})).value;
    this.sources = sources;
    ++this.generation;
    this.edits.clear();
    this.drafts.clear();
    this.changed(nothingPacked);
  }

  cards(folder: string): Promise<Card[]> {
    if (!this.cardsByKind.has(folder)) {
      this.cardsByKind.set(folder, this.engine.call('cards', {folder}).then(({value}) => value));
    }
    return this.cardsByKind.get(folder)!;
  }

  async edit(path: string, bytes: Uint8Array): Promise<void> {
    const {value} = await this.engine.call('edit', {path, bytes});
    this.edits.set(path, bytes);
    this.drafts.delete(path);
    this.changed(value);
  }

  async undo(path: string): Promise<void> {
    const {value} = await this.engine.call('undo', {path});
    this.edits.delete(path);
    this.changed(value);
  }

  async mod(): Promise<Uint8Array> {
    const {bytes} = await this.engine.call('mod', {});
    // An edit that could not be packed is still only here.
    this.downloaded = this.result.problems.every(({severity}) => severity !== 'error');
    return bytes;
  }

  problemsOf(path: string): Problem[] {
    return this.result.problems.filter(({file}) => file.includes(path));
  }

  private changed(result: Packed): void {
    this.result = result;
    this.downloaded = false;
    this.cardsByKind.clear();
    this.onChange();
  }
}

/** What a view is given. `gone` is aborted when it leaves the screen. */
export interface Context { project: Project; gone: AbortSignal }
