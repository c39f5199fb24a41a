// A picture that zooms. A sheet of sprites also shows their numbers.
import {addressOf, box, button, clamp, h, toggle} from './dom';
import type {Context} from './project';

interface Layout { frames: Record<string, {frame: {x: number; y: number; w: number; h: number}}> }

export async function pictureView({project, gone}: Context, path: string, layoutPath?: string): Promise<HTMLElement> {
  const image = h('img', {src: addressOf(await project.engine.output(path), gone), alt: path});
  await image.decode();
  const sheet = box('sheet', image), stage = box('stage scrolls', sheet), factor = h('output');
  let scale = 1;
  function zoom(by: number): void {
    const before = scale;
    scale = clamp(scale * by, 1 / 8, 32);
    sheet.style.setProperty('--scale', `${scale}`);
    sheet.style.width = `${image.naturalWidth * scale}px`;
    factor.textContent = `${100 * scale}%`;
    stage.scrollTo((stage.scrollLeft + stage.clientWidth / 2) * scale / before - stage.clientWidth / 2,
      (stage.scrollTop + stage.clientHeight / 2) * scale / before - stage.clientHeight / 2);
  }
  zoom(layoutPath ? 2 : 2 ** Math.min(3, Math.floor(Math.log2(720 / Math.max(image.naturalWidth, image.naturalHeight)))));
  stage.onwheel = (event) => {
    if (!event.ctrlKey) return;
    event.preventDefault();
    zoom(event.deltaY < 0 ? 2 : 0.5);
  };

  const numbers = box('numbers');
  if (layoutPath) {
    const {frames}: Layout = JSON.parse(new TextDecoder().decode(await project.engine.output(layoutPath)));
    for (const [name, {frame}] of Object.entries(frames)) {
      if (frame.w === 0) continue;
      const label = numbers.appendChild(h('span', {title: `${name}: ${frame.w}×${frame.h}`}, name));
      const [left, top, width, height] = [frame.x, frame.y, frame.w, frame.h].map((n) => `calc(${n}px * var(--scale))`);
      Object.assign(label.style, {left, top, width, height});
    }
    sheet.append(numbers);
  }
  return box('view', box('tools', button('Zoom out', () => zoom(0.5)), factor, button('Zoom in', () => zoom(2)),
    !!layoutPath && toggle('Numbers', true, (shown) => (numbers.hidden = !shown)),
    h('small', {}, `${image.naturalWidth}×${image.naturalHeight}`)), stage);
}
