// A level or a saved game, live through the renderer.
import {Camera} from './camera';
import {baseName, box, button, choice, download, h, messageOf, slider, toggle} from './dom';
import {withoutMounts} from './engine';
import {minimap, thingList} from './level_map';
import type {Context, Project} from './project';
import type {Scene, Shot} from './protocol';

const ticksPerSecond = 12, tickLimit = 1 << 20;
const sizes = ['640x360', '960x540', '1280x720', '1920x1080'];

/** The choices carry over to the next level, and a level keeps its camera while it is edited. */
const look: Omit<Scene, 'folder'> = {theme: '', sky: 'software', renderer: 'software', in_play: false, panel: false};
const poses = new Map<string, Camera['pose']>();
let size = sizes[1];

function commandFor(project: Project, file: string, options: string): string {
  const quoted = (word: string) => (/^[\w./-]+$/.test(word) ? word : `"${word.replace(/["$`\\]/g, '\\$&')}"`);
  const games = project.sources.length > 0 ? project.sources.map(({name}) => name) : ['sample-game'];
  if (project.result.written.length > 0) games.unshift('my-mod.zip');
  const level = withoutMounts(file.replace(/^\/edits\/my-mod/, 'my-mod.zip'));
  const under = games.map((game) => `--game ${quoted(game)}`).join(' ');
  return `popt-extract view ${quoted(level)} ${under} ${options} -o view.png`;
}

function lookControls(themes: string[]): HTMLElement {
  const sky = choice('Sky', [['software', 'Software'], ['d3d', 'Direct3D'], ['gradient', 'Gradient'],
    ['atmosphere', 'Atmosphere'], ['day-cycle', 'Day cycle']], look.sky, (value) => (look.sky = value));
  const renderer = choice('Renderer', [['software', 'Software'], ['d3d', 'Direct3D']], look.renderer, (value) => {
    if (look.sky === look.renderer) look.sky = sky.querySelector('select')!.value = value;
    look.renderer = value;
  });
  if (!themes.includes(look.theme)) look.theme = '';
  const sun = slider('Sun', 255, look.sun ?? 128, (value) => (look.sun = value));
  return box('tools', renderer, sky,
    choice('Theme', [['', 'Its own'], ...themes.map((name): [string, string] => [name, name])], look.theme,
      (value) => (look.theme = value)),
    sun, button('Reset sun', () => {
      look.sun = undefined;
      sun.querySelector('input')!.valueAsNumber = 128;
    }),
    choice('Size', sizes.map((name) => [name, name]), size, (value) => (size = value)),
    toggle('In play', look.in_play, (value) => (look.in_play = value)),
    toggle('Panel', look.panel, (value) => (look.panel = value)));
}

export async function flightView(context: Context, folder: string, aside: HTMLElement): Promise<HTMLElement> {
  const {project, gone} = context, {engine} = project, scene = () => ({folder, ...look});
  const tools = lookControls((await project.cards('themes')).map(({name}) => name));
  const {file, ...start} = (await engine.call('start', {scene: {...scene(), theme: ''}})).value;
  const key = `${project.generation}/${folder}`;
  if (!poses.has(key)) poses.set(key, {...start, zoom: 0});
  const camera = new Camera(poses.get(key)!);
  const canvas = h('canvas', {className: 'flight', tabIndex: 0, ariaLabel: 'The level'});
  const failure = h('p', {className: 'problem error', hidden: true});
  camera.listenTo(canvas, gone);

  let tick = 0, paused = false, shown = '', place = '', last = performance.now(), frames = 0;
  const shotOf = (width: number, height: number): Shot => ({...camera.pose, tick: Math.floor(tick), width, height});
  async function draw(): Promise<void> {
    if (gone.aborted) return;
    const now = performance.now(), seconds = Math.min(0.25, (now - last) / 1000);
    last = now;
    camera.advance(seconds);
    if (!paused) tick = (tick + seconds * ticksPerSecond) % tickLimit;
    const [width, height] = size.split('x').map(Number), request = {scene: scene(), shot: shotOf(width, height)};
    if (JSON.stringify(request) === shown) return void requestAnimationFrame(draw);
    shown = JSON.stringify(request);
    if (place !== JSON.stringify(camera.pose)) engine.holdThumbnails();
    place = JSON.stringify(camera.pose);
    // The next frame starts when this one is done and the screen has had its turn, whichever is later.
    const turn = new Promise(requestAnimationFrame);
    try {
      const {bytes, value} = await engine.call('frame', request);
      if (canvas.width !== width) Object.assign(canvas, {width, height});
      canvas.getContext('2d')!.putImageData(new ImageData(new Uint8ClampedArray(bytes.buffer), width), 0, 0);
      Object.assign(canvas.dataset, {options: value, frames: ++frames});
      failure.hidden = true;
      map.follow();
    } catch (error) {
      Object.assign(failure, {hidden: false, textContent: messageOf(error)});
    }
    void turn.then(draw);
  }
  // The first frame is asked for before the map and the list.
  void draw();
  const map = minimap(context, folder, camera.pose);
  if (folder.startsWith('levels/')) aside.append(thingList(context, folder, camera.pose));

  const side = (ariaLabel: string, value: string) => h('input', {type: 'number', min: '16', max: '16384', value, ariaLabel});
  const width = side('Width', '1920'), height = side('Height', '1080');
  const command = h('input', {className: 'command', readOnly: true, hidden: true, ariaLabel: 'Command'});
  async function picture(): Promise<Uint8Array> {
    const shot = shotOf(width.valueAsNumber, height.valueAsNumber);
    const {bytes, value} = await engine.call('frame', {scene: scene(), shot, png: true});
    Object.assign(command, {value: commandFor(project, file, value), hidden: false});
    return bytes;
  }
  tools.append(toggle('Pause', false, (value) => (paused = value)));
  return box('view', tools, box('stage', canvas, map.element, failure), box('tools',
    h('small', {}, 'Drag or W A S D to move · right drag or Q E to turn · wheel to zoom'), width, '×', height,
    button('Save picture', () =>
      project.busy('Rendering', async () => download(`${baseName(folder)}.png`, await picture()))),
    button('Copy command', () => project.busy('Copying', async () => {
      await picture();
      command.select();
      await navigator.clipboard.writeText(command.value);
      project.say('The command is on the clipboard.');
    })), command));
}
