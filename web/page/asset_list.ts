// The assets of one kind, to search, open and select. A thumbnail is made when it scrolls into view.
import {addressOf, box, button, download, h, searchBox, toggle} from './dom';
import type {Context} from './project';
import type {Card} from './protocol';

export function assetList({project, gone}: Context, folder: string, cards: Card[], linkTo: (card: Card) => string) {
  const visible = new Set<Element>(), icons = new Map<Element, string>();
  const watcher = new IntersectionObserver((entries) => {
    for (const {target, isIntersecting} of entries) {
      visible[isIntersecting ? 'add' : 'delete'](target);
      if (!isIntersecting) continue;
      const wanted = () => !gone.aborted && visible.has(target) && icons.has(target);
      project.engine.call('output', {path: icons.get(target)!}, wanted).then(({bytes}) => {
        target.replaceChildren(h('img', {src: addressOf(bytes, gone), alt: ''}));
      }, () => target.append('!')).finally(() => {
        icons.delete(target);
        watcher.unobserve(target);
      });
    }
  });
  gone.addEventListener('abort', () => watcher.disconnect());

  const rows = cards.map((card) => {
    const icon = box('icon'), tick = h('input', {type: 'checkbox', ariaLabel: `Select ${card.name}`, onchange: count});
    if (card.icon) {
      icons.set(icon, card.icon);
      watcher.observe(icon);
    }
    const link = h('a', {href: linkTo(card)}, !!card.icon && icon, h('span', {}, card.name));
    return {card, tick, link, element: h('li', {}, tick, link)};
  });
  const selected = () => rows.filter(({tick}) => tick.checked);
  const get = Object.assign(button('Download .zip', () => project.busy('Exporting', async () => {
    const paths = selected().flatMap(({card}) => card.files.map(({path}) => path));
    download(`${folder}.zip`, (await project.engine.call('zip', {paths})).bytes);
  })), {disabled: true});
  function count(): void {
    get.disabled = selected().length === 0;
  }
  const element = box('list',
    searchBox(`Search ${folder}`, (matches) => rows.forEach((row) => (row.element.hidden = !matches(row.card.name)))),
    h('ul', {}, ...rows.map((row) => row.element)),
    box('tools', toggle('All', false, (checked) => {
      for (const row of rows) row.tick.checked = checked && !row.element.hidden;
      count();
    }), get));
  function mark(name: string): void {
    for (const {card, link} of rows) {
      link.ariaCurrent = card.name === name ? 'page' : null;
      if (card.name === name) link.scrollIntoView({block: 'nearest', inline: 'nearest'});
    }
  }
  return {element, mark};
}
