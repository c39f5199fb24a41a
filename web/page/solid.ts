// What three.js shows: a model from its .glb, and a sky from its panorama.
import * as three from 'three';
import {OrbitControls} from 'three/examples/jsm/controls/OrbitControls.js';
import {GLTFLoader} from 'three/examples/jsm/loaders/GLTFLoader.js';
import {addressOf, box, choice, h, toggle} from './dom';
import type {Context} from './project';

/** One for all views, because a browser allows only a few. */
let renderer: three.WebGLRenderer | undefined;
const tribes: [string, string][] = [['0', 'Blue'], ['1', 'Red'], ['2', 'Yellow'], ['3', 'Green'], ['-1', 'Neutral']];
const settings = {tribe: '0', stage: '4'};

function stage(scene: three.Scene, camera: three.PerspectiveCamera, gone: AbortSignal, step?: (seconds: number) => void) {
  gone.throwIfAborted();
  const own = (renderer ??= new three.WebGLRenderer({antialias: true, alpha: true})), canvas = own.domElement;
  const element = box('stage', Object.assign(canvas, {className: 'solid', tabIndex: 0}));
  const controls = new OrbitControls(camera, canvas), clock = new three.Clock();
  let stale = true;
  const redraw = () => (stale = true);
  controls.addEventListener('change', redraw);
  canvas.onkeydown = (event) => {
    const turn = {ArrowLeft: 0.15, ArrowRight: -0.15}[event.key];
    if (turn) camera.position.sub(controls.target).applyAxisAngle(camera.up, turn).add(controls.target);
  };
  const watcher = new ResizeObserver(() => {
    own.setSize(element.clientWidth * devicePixelRatio, element.clientHeight * devicePixelRatio, false);
    camera.aspect = element.clientWidth / element.clientHeight;
    camera.updateProjectionMatrix();
    redraw();
  });
  watcher.observe(element);
  own.setAnimationLoop(() => {
    step?.(clock.getDelta());
    controls.update();
    if (stale) own.render(scene, camera);
    stale = false;
  });
  gone.addEventListener('abort', () => {
    own.setAnimationLoop(null);
    controls.dispose();
    watcher.disconnect();
  });
  return {element, controls, redraw};
}

function release(root: three.Object3D): void {
  root.removeFromParent().traverse((object) => {
    if (!(object instanceof three.Mesh)) return;
    object.geometry.dispose();
    for (const material of [object.material].flat()) {
      for (const owned of [material.map, material.emissiveMap, material]) owned?.dispose();
    }
  });
}

export async function modelView({project, gone}: Context, path: string): Promise<HTMLElement> {
  const isModel = path.startsWith('models/'), scene = new three.Scene(), camera = new three.PerspectiveCamera(35);
  const read = async () =>
    new GLTFLoader().parseAsync((await project.engine.output(path, isModel ? settings : undefined)).buffer, '');
  let model = await read(), mixer = new three.AnimationMixer(model.scene), playing = true;
  const {element, controls, redraw} = stage(scene, camera, gone, (seconds) => {
    if (!playing || model.animations.length === 0) return;
    mixer.update(seconds);
    redraw();
  });
  function show(): void {
    scene.add(model.scene);
    mixer = new three.AnimationMixer(model.scene);
    for (const clip of model.animations) mixer.clipAction(clip).play();
    redraw();
  }
  const change = (name: keyof typeof settings) => (value: string) => project.busy('Exporting', async () => {
    settings[name] = value;
    const next = await read();
    release(model.scene);
    model = next;
    show();
  });
  show();
  gone.addEventListener('abort', () => release(model.scene));

  const {center, radius} = new three.Box3().setFromObject(model.scene).getBoundingSphere(new three.Sphere());
  const reach = Math.max(radius, 0.01);
  Object.assign(camera, {near: reach / 50, far: reach * 50});
  camera.position.set(1.9, 1.4, 2.3).multiplyScalar(reach).add(center);
  controls.target.copy(center);
  // A level's scene brings its own light.
  if (!path.startsWith('levels/')) scene.add(new three.HemisphereLight(0xffffff, 0x887766, 3));
  return box('view', box('tools',
    isModel && choice('Tribe', tribes, settings.tribe, change('tribe')),
    isModel && choice('Stage', [...'01234'].map((stage) => [stage, stage]), settings.stage, change('stage')),
    model.animations.length > 0 && toggle('Play morph', playing, (value) => (playing = value)),
    h('small', {}, 'Drag to turn · wheel to zoom')), element);
}

export async function skyView({project, gone}: Context, path: string): Promise<HTMLElement> {
  const texture = await new three.TextureLoader().loadAsync(addressOf(await project.engine.output(path), gone));
  const scene = new three.Scene(), camera = new three.PerspectiveCamera(70);
  scene.background = Object.assign(texture,
    {mapping: three.EquirectangularReflectionMapping, colorSpace: three.SRGBColorSpace});
  gone.addEventListener('abort', () => texture.dispose());
  camera.position.set(-1, -0.5, 0);
  const {element, controls} = stage(scene, camera, gone);
  Object.assign(controls, {enableZoom: false, enablePan: false, rotateSpeed: -0.3});
  return box('view', box('tools', h('small', {}, 'Drag to look around')), element);
}
