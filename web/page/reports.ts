// The lists of changes and of problems.
import {box, button, download, h, problemLine} from './dom';
import {withoutMounts} from './engine';
import type {Project} from './project';

export const downloadMod = (project: Project) =>
  project.busy('Packing', async () => download('my-mod.zip', await project.mod()));

export function changesScreen(project: Project, linkTo: (path: string) => string): HTMLElement {
  const {edits, drafts, result} = project, paths = [...edits.keys()];
  const others = result.problems.filter(({file}) => !paths.some((path) => file.includes(path)));
  return box('report', h('h2', {}, 'Changes'),
    edits.size + drafts.size === 0 &&
      h('p', {className: 'quiet'}, 'None yet. Drop an edited picture, mesh, sound or JSON on its asset, or edit a script.'),
    ...paths.map((path) => h('section', {},
      box('file', h('a', {href: linkTo(path)}, path),
        button('Undo', () => project.busy('Packing', () => project.undo(path)))),
      ...project.problemsOf(path).map(problemLine))),
    ...[...drafts.keys()].map((path) => h('section', {},
      box('file', h('a', {href: linkTo(path)}, `${path}: typed, but not applied`), button('Discard', () => {
        drafts.delete(path);
        project.onChange();
      })))),
    ...others.map(problemLine), ...result.notes.map((note) => h('p', {className: 'quiet'}, withoutMounts(note))),
    result.written.length > 0 && h('h3', {}, 'In the mod'), h('ul', {}, ...result.written.map((path) => h('li', {}, path))));
}

export async function problemsScreen(project: Project): Promise<HTMLElement> {
  const {value: problems} = await project.engine.call('problems', {});
  return box('report', h('h2', {}, 'Problems'),
    box('tools', button('Check every file', () => project.busy('Checking', async () => {
      await project.engine.call('check', {});
      project.say('Every file was checked.');
      project.onChange();
    })), h('small', {}, 'Until then, only what has been on screen is read.')),
    problems.length === 0 && h('p', {}, 'None found.'), ...problems.map(problemLine));
}
