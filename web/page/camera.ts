// The camera over a level, and the mouse and keys that move it.
import {clamp, onDrag} from './dom';
import type {Place} from './protocol';

export const mapCells = 128;
const cellsPerSecond = 12, degreesPerSecond = 100, planetZoom = 1.25;

/** Right, forward, turn and zoom, by the key's place on the keyboard. */
const keys: Record<string, [number, number, number, number]> = {
  KeyW: [0, 1, 0, 0], ArrowUp: [0, 1, 0, 0], KeyS: [0, -1, 0, 0], ArrowDown: [0, -1, 0, 0],
  KeyA: [-1, 0, 0, 0], KeyD: [1, 0, 0, 0], KeyQ: [0, 0, -1, 0], ArrowLeft: [0, 0, -1, 0],
  KeyE: [0, 0, 1, 0], ArrowRight: [0, 0, 1, 0], PageUp: [0, 0, 0, 1], Minus: [0, 0, 0, 1],
  PageDown: [0, 0, 0, -1], Equal: [0, 0, 0, -1],
};
const wrap = (value: number, period: number) => ((value % period) + period) % period;

export class Camera {
  private held = new Set<string>();

  constructor(readonly pose: Place & {zoom: number}) {}

  listenTo(canvas: HTMLElement, gone: AbortSignal): void {
    onDrag(canvas, (dx, dy, event) => {
      const cells = (this.pose.zoom > 1 ? 90 : 20 + 12 * this.pose.zoom) / canvas.clientWidth;
      if (event.shiftKey || event.buttons & 2) this.move(0, 0, 180 * dx / canvas.clientWidth, 0);
      else this.move(-dx * cells, 1.5 * dy * cells, 0, 0);
    });
    canvas.onwheel = (event) => {
      event.preventDefault();
      this.move(0, 0, 0, clamp(event.deltaY * (event.deltaMode ? 30 : 1), -100, 100) / 400);
    };
    addEventListener('keydown', (event) => {
      const isTyping = (event.target as Element).closest('input, select, textarea');
      if (!(event.code in keys) || isTyping || event.ctrlKey || event.metaKey || event.altKey) return;
      event.preventDefault();
      this.held.add(event.code);
    }, {signal: gone});
    addEventListener('keyup', (event) => this.held.delete(event.code), {signal: gone});
    addEventListener('blur', () => this.held.clear(), {signal: gone});
  }

  advance(seconds: number): void {
    const far = seconds * cellsPerSecond * (1 + Math.max(0, this.pose.zoom));
    for (const key of this.held) {
      const [right, forward, turn, zoom] = keys[key];
      this.move(right * far, forward * far, turn * seconds * degreesPerSecond, zoom * seconds * 1.5);
    }
  }

  private move(right: number, forward: number, turn: number, zoom: number): void {
    const {pose} = this, sin = Math.sin(pose.heading * Math.PI / 180), cos = Math.cos(pose.heading * Math.PI / 180);
    pose.x = wrap(pose.x + right * cos + forward * sin, mapCells);
    pose.z = wrap(pose.z - right * sin + forward * cos, mapCells);
    pose.heading = wrap(pose.heading + turn, 360);
    pose.zoom = clamp(pose.zoom + zoom, -1, planetZoom);
  }
}
