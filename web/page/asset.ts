// One asset: a view of it, and its files with their downloads, edits and problems.
import {addressOf, baseName, box, download, extension, h, messageOf, problemLine} from './dom';
import {flightView} from './flight';
import {pictureView} from './picture';
import type {Context, Project} from './project';
import type {Card, Output} from './protocol';
import {modelView, skyView} from './solid';
import {textView} from './text';

/** The kinds of output that an asset opens with, best first. */
const firstShown =
  ['view', 'model', 'panorama', 'preview', 'script', 'sound', 'sprite-sheet', 'font-page', 'picture', 'text'];

export function shownFile(card: Card, path?: string): Output {
  return card.files.find((file) => file.path === path) ??
    card.files.find((file) => baseName(file.path) === 'sky-panorama.png') ??
    firstShown.flatMap((kind) => card.files.filter((file) => file.kind === kind))[0] ??
    card.files.find((file) => file.path === card.cover) ?? card.files[0];
}

/** The output that a dropped file replaces: its namesake, or the one on screen, or the only one of its type. */
export function targetOf(card: Card, shown: Output, name: string): Output {
  const type = (path: string) => extension(path).replace(/^(jpe?g|bmp)$/, 'png');
  const fitting = card.files.filter(({path, instead}) => instead === '' && type(path) === type(name));
  const target = card.files.find(({path}) => baseName(path) === name.toLowerCase()) ??
    fitting.find((file) => file === shown) ?? (fitting.length === 1 ? fitting[0] : undefined);
  if (!target) throw new Error(`${name}: which file of ${card.name} does it replace? Use that file's Replace button`);
  if (target.instead) throw new Error(`${name}: this file cannot be packed; edit instead: ${target.instead}`);
  return target;
}

export const replace = async (project: Project, path: string, file: File) =>
  project.edit(path, new Uint8Array(await file.arrayBuffer()));

async function viewOf(context: Context, card: Card, file: Output, aside: HTMLElement): Promise<HTMLElement> {
  const {path, kind} = file, type = extension(path), folder = path.slice(0, path.lastIndexOf('/'));
  if (kind === 'view') return flightView(context, folder, aside);
  if (kind === 'panorama') return skyView(context, path);
  if (type === 'glb') return modelView(context, path);
  if (type === 'png' || type === 'bmp') {
    return pictureView(context, path, kind === 'sprite-sheet' ?
      card.files.find((other) => other.kind === 'sprite-data')?.path : undefined);
  }
  if (kind === 'sound') {
    const src = addressOf(await context.project.engine.output(path), context.gone);
    const audio = h('audio', {src, controls: true, autoplay: true, onerror: () =>
      audio.replaceWith(h('p', {className: 'quiet'}, 'This browser cannot play it. Download it to listen.'))});
    return box('view', box('stage', audio));
  }
  if (['json', 'txt', 'scr', 'lua', 'gpl', 'fnt', 'xml'].includes(type)) return textView(context, file);
  return box('view', box('stage', h('p', {className: 'quiet'}, 'This file has no view here. It can be downloaded.')));
}

function fileRow(project: Project, {path, instead}: Output, href: string, isShown: boolean): HTMLElement {
  const name = baseName(path), isEdited = project.edits.has(path);
  const input = h('input', {type: 'file', hidden: true, onchange: () => {
    const [file] = input.files!;
    input.value = '';
    if (file) void project.busy('Packing', () => replace(project, path, file));
  }});
  const action = (label: string, onclick: () => void) =>
    h('button', {ariaLabel: `${label} ${name}`, onclick}, label);
  const row = box(isEdited ? 'file edited' : 'file',
    h('a', {href, ariaCurrent: isShown ? 'page' : null, title: instead ? `To change it, edit: ${instead}` : path}, name),
    isEdited && action('Undo', () => project.busy('Packing', () => project.undo(path))),
    !instead && action('Replace', () => input.click()), input,
    action('Get', () => project.busy('Exporting', async () => download(name, await project.engine.output(path)))));
  row.dataset.path = path;
  return row;
}

export function assetScreen(context: Context, card: Card, shown: Output, linkTo: (path: string) => string): HTMLElement[] {
  const {project} = context, waiting = box('view', box('stage', h('progress')));
  const aside = h('aside', {}, h('section', {}, h('h3', {}, card.name),
    box('files', ...card.files.map((file) => fileRow(project, file, linkTo(file.path), file === shown))),
    card.files.some(({instead}) => !instead) && h('small', {}, 'Drop an edited file here to see it.')));
  viewOf(context, card, shown, aside).then((view) => waiting.replaceWith(view), (error) =>
    waiting.replaceChildren(box('stage', h('p', {className: 'problem error'}, messageOf(error)))));
  return [h('article', {}, box('beside', ...card.files.flatMap(({path}) => project.problemsOf(path)).map(problemLine)),
    waiting), aside];
}
