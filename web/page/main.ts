// Starts the page, and wires its header and what is dropped on it.
import {replace, targetOf} from './asset';
import {byId, extension, h, messageOf} from './dom';
import {Engine} from './engine';
import {Project} from './project';
import type {Source} from './protocol';
import {downloadMod} from './reports';
import {linkTo, Screens} from './screens';
import {droppedFolders, sourceOfFolder, sourcesOfFiles} from './sources';

const editTypes = ['png', 'jpg', 'jpeg', 'bmp', 'glb', 'gltf', 'wav', 'mp2', 'json', 'scr', 'txt', 'lua', 'gpl', 'sf2'];

function showHeader(project: Project): void {
  byId('kinds').replaceChildren(...project.kinds.map(({folder, title}) => h('a', {href: linkTo(folder)}, title)));
  byId('sources').textContent = project.sources.map(({name}) => name).join(' over ') ||
    'The sample game. Drop your own folder or .zip anywhere; nothing leaves this machine.';
  byId('close').hidden = project.sources.length === 0;
  byId('changes').textContent = project.edits.size > 0 ? `Changes (${project.edits.size})` : 'Changes';
  (byId('mod') as HTMLButtonElement).disabled = project.result.written.length === 0;
}

function acceptFiles(project: Project, screens: Screens): void {
  const open = (sources: Source[]) => project.open([...sources, ...project.sources]);
  const choosers = {folder: (files: File[]) => [sourceOfFolder(files)], zip: sourcesOfFiles};
  for (const [id, sourcesOf] of Object.entries(choosers)) {
    const input = byId(`${id}-input`) as HTMLInputElement;
    byId(id).onclick = () => input.click();
    input.onchange = () => {
      const files = [...input.files!];
      input.value = '';
      if (files.length > 0) void project.busy('Opening', () => open(sourcesOf(files)));
    };
  }

  async function take(files: File[], items: DataTransferItemList, row?: string): Promise<void> {
    const {shown} = screens, skipped: string[] = [], folders = await droppedFolders(items, skipped);
    if (folders.length > 0) {
      const loose = files.filter((file) => !folders.some(({name}) => name === file.name));
      await open([...sourcesOfFiles(loose), ...folders]);
      if (skipped.length > 0) throw new Error(`The browser could not read: ${skipped.join(', ')}`);
    } else if (!files.every(({name}) => editTypes.includes(extension(name)))) {
      await open(sourcesOfFiles(files));
    } else if (!shown) {
      throw new Error(`${files[0].name}: open the asset that it belongs to, and drop it there`);
    } else {
      const under = shown.card.files.find(({path, instead}) => path === row && !instead && files.length === 1);
      const targets = files.map(({name}) => (under ?? targetOf(shown.card, shown.file, name)).path);
      if (new Set(targets).size < targets.length) throw new Error('None was taken: two would replace the same file');
      for (const [index, file] of files.entries()) await replace(project, targets[index], file);
    }
  }
  addEventListener('dragover', (event) => {
    if (!event.dataTransfer?.types.includes('Files')) return;
    event.preventDefault();
    document.body.classList.add('dropping');
  });
  addEventListener('dragleave', () => document.body.classList.remove('dropping'));
  addEventListener('drop', (event) => {
    document.body.classList.remove('dropping');
    const files = [...event.dataTransfer!.files];
    if (files.length === 0) return;
    event.preventDefault();
    const row = (event.target as Element).closest<HTMLElement>('.file')?.dataset.path;
    void project.busy('Reading', () => take(files, event.dataTransfer!.items, row));
  });
}

async function start(): Promise<void> {
  const project = new Project(await Engine.start()), screens = new Screens(project);
  project.engine.onProblems = (count) => {
    const text = count > 0 ? `Problems (${count})` : 'Problems';
    if (byId('problems').textContent !== text) byId('problems').textContent = text;
  };
  project.onChange = () => {
    showHeader(project);
    void screens.show();
  };
  byId('mod').onclick = () => downloadMod(project);
  byId('close').onclick = () => project.busy('Opening', () => project.open([]));
  addEventListener('hashchange', () => screens.show());
  addEventListener('beforeunload', (event) => project.hasUnsavedWork && event.preventDefault());
  addEventListener('keydown', (event) => {
    if (event.key !== '/' || (event.target as Element).closest('input, textarea')) return;
    event.preventDefault();
    document.querySelector<HTMLElement>('input[type="search"]')?.focus();
  });
  acceptFiles(project, screens);
  await project.busy('Opening', () => project.open([]));
}

start().catch((error) => {
  byId('status').textContent = `This browser cannot run the page; try a recent one. ${messageOf(error)}`;
});
