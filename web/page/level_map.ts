// A level's minimap and its list of things, either of which takes the camera somewhere.
import {mapCells} from './camera';
import {addressOf, box, button, h, searchBox} from './dom';
import type {Context} from './project';
import type {Place} from './protocol';

interface Thing { slot: number; name?: string; type_name?: string; tribe?: string; x: number; z: number }
const unitsPerCell = 512;

export function minimap({project, gone}: Context, folder: string, pose: Place) {
  const image = h('img', {alt: 'Minimap', draggable: false, onclick: (event) => {
    pose.x = mapCells * event.offsetX / image.clientWidth;
    pose.z = mapCells * (1 - event.offsetY / image.clientHeight);
  }});
  const pointer = box('pointer'), element = box('minimap', image, pointer);
  element.hidden = true;
  image.onload = () => (element.hidden = false);
  project.engine.call('output', {path: `${folder}/minimap.png`})
    .then(({bytes}) => (image.src = addressOf(bytes, gone)), () => element.remove());
  const follow = () => Object.assign(pointer.style,
    {left: `${100 * pose.x / mapCells}%`, bottom: `${100 * pose.z / mapCells}%`, rotate: `${pose.heading}deg`});
  return {element, follow};
}

export function thingList({project}: Context, folder: string, pose: Place): HTMLElement {
  const list = box('things'), title = h('h3', {}, 'Things');
  const search = searchBox('Find a thing', (matches) => {
    for (const row of list.querySelectorAll('button')) row.hidden = !matches(row.textContent!);
  });
  const element = h('section', {}, title, search, list);
  project.engine.call('output', {path: `${folder}/level.json`}).then(({bytes}) => {
    const {things}: {things: Thing[]} = JSON.parse(new TextDecoder().decode(bytes));
    title.append(` (${things.length})`);
    for (const {slot, name, type_name, tribe, x, z} of things) {
      list.append(button([slot, tribe, name ?? type_name].filter(Boolean).join(' '),
        () => Object.assign(pose, {x: x / unitsPerCell, z: z / unitsPerCell})));
    }
  }).catch(() => element.remove());
  return element;
}
