// Shows the screen that the address names: #KIND/ASSET/FILE, #changes or #problems.
import {assetScreen, shownFile} from './asset';
import {assetList} from './asset_list';
import {box, byId, h, messageOf} from './dom';
import type {Project} from './project';
import type {Card, Output} from './protocol';
import {changesScreen, problemsScreen} from './reports';

export const linkTo = (...parts: string[]) => `#${parts.map(encodeURIComponent).join('/')}`;

function address(): string[] {
  try {
    return location.hash.slice(1).split('/').map(decodeURIComponent);
  } catch {
    return [];
  }
}

export class Screens {
  /** The asset on screen, if there is one. */
  shown?: {card: Card; file: Output};
  private view = new AbortController();
  /** It stays, with its search and its selection, while its assets are opened in turn. */
  private list?: ReturnType<typeof assetList> & {asked: Promise<Card[]>; life: AbortController};

  constructor(private project: Project) {}

  async show(): Promise<void> {
    const {project} = this, main = byId('screen'), [first, name, path] = address();
    const place = ['changes', 'problems', ...project.kinds.map(({folder}) => folder)].includes(first) ? first : 'levels';
    this.view.abort();
    const {signal: gone} = (this.view = new AbortController());
    this.shown = undefined;
    for (const link of document.querySelectorAll<HTMLAnchorElement>('header a')) {
      link.ariaCurrent = link.hash === `#${place}` ? 'page' : null;
    }
    const alone = (element: HTMLElement) => {
      if (gone.aborted) return;
      this.dropList();
      main.replaceChildren(element);
    };
    try {
      if (place === 'changes') return alone(changesScreen(project, (file) => linkTo(file.split('/')[0], '', file)));
      if (place === 'problems') return alone(await problemsScreen(project));
      const asked = project.cards(place);
      if (this.list?.asked !== asked) alone(box('stage', h('progress')));
      const cards = await asked;
      if (gone.aborted) return;
      if (cards.length === 0) return alone(box('report', h('p', {className: 'quiet'}, `What is open has no ${place}.`)));
      if (this.list?.asked !== asked) {
        this.dropList();
        const life = new AbortController();
        const list = assetList({project, gone: life.signal}, place, cards, (card) => linkTo(place, card.name));
        this.list = {...list, asked, life};
        main.replaceChildren(this.list.element);
      }
      const card = cards.find((other) => other.name === name) ??
        cards.find(({files}) => files.some((file) => file.path === path)) ?? cards.find(({icon}) => icon) ?? cards[0];
      this.shown = {card, file: shownFile(card, path)};
      while (main.children.length > 1) main.lastElementChild!.remove();
      main.append(...assetScreen({project, gone}, card, this.shown.file, (file) => linkTo(place, card.name, file)));
      this.list.mark(card.name);
      document.title = `${card.name} · popt`;
    } catch (error) {
      alone(box('report', h('p', {className: 'problem error'}, messageOf(error))));
    }
  }

  private dropList(): void {
    this.list?.life.abort();
    this.list = undefined;
  }
}
