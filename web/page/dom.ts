// Small helpers for building the page. Strings only ever become text, never markup.
import {withoutMounts} from './engine';
import type {Problem} from './protocol';

type Child = Node | string | false | undefined;
type Tags = HTMLElementTagNameMap;

export function h<Tag extends keyof Tags>(tag: Tag, properties: Partial<Tags[Tag]> = {}, ...children: Child[]): Tags[Tag] {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children.filter((child): child is Node | string => !!child));
  return element;
}

export const box = (className: string, ...children: Child[]) => h('div', {className}, ...children);
export const button = (label: string, onclick: () => void) => h('button', {type: 'button', onclick}, label);
export const byId = (id: string) => document.getElementById(id)!;
export const baseName = (path: string) => path.slice(path.lastIndexOf('/') + 1);
export const extension = (path: string) => path.slice(path.lastIndexOf('.') + 1).toLowerCase();
export const messageOf = (error: unknown) => (error instanceof Error ? error.message : String(error));
export const clamp = (value: number, least: number, most: number) => Math.min(most, Math.max(least, value));

/** `options` are values with their labels. */
export function choice(label: string, options: [string, string][], value: string, changed: (value: string) => void) {
  const select = h('select', {ariaLabel: label, onchange: () => changed(select.value)},
    ...options.map(([value, text]) => h('option', {value}, text)));
  select.value = value;
  return h('label', {}, label, select);
}

export function toggle(label: string, checked: boolean, changed: (checked: boolean) => void) {
  const input = h('input', {type: 'checkbox', checked, onchange: () => changed(input.checked)});
  return h('label', {}, input, label);
}

export function slider(label: string, max: number, value: number, changed: (value: number) => void) {
  const input = h('input', {type: 'range', max: `${max}`, oninput: () => changed(input.valueAsNumber)});
  input.valueAsNumber = value;
  return h('label', {}, label, input);
}

export function searchBox(placeholder: string, changed: (matches: (text: string) => boolean) => void) {
  const input = h('input', {type: 'search', placeholder, ariaLabel: placeholder, oninput: () => {
    const words = input.value.toLowerCase().split(/\s+/);
    changed((text) => words.every((word) => text.toLowerCase().includes(word)));
  }});
  return input;
}

export const problemLine = ({severity, file, message}: Problem) =>
  h('p', {className: `problem ${severity}`}, h('b', {}, `${severity}: `), withoutMounts(`${file}: ${message}`));

/** An address for these bytes, until `gone` says that their view has left the screen. */
export function addressOf(bytes: Uint8Array, gone: AbortSignal): string {
  const address = URL.createObjectURL(new Blob([bytes]));
  gone.addEventListener('abort', () => URL.revokeObjectURL(address));
  return address;
}

export function download(name: string, bytes: Uint8Array): void {
  h('a', {href: addressOf(bytes, AbortSignal.timeout(60000)), download: name}).click();
}

/** Calls `moved` with each step of a drag, in pixels. */
export function onDrag(element: HTMLElement, moved: (dx: number, dy: number, event: PointerEvent) => void): void {
  let last: PointerEvent | undefined;
  element.oncontextmenu = (event) => event.preventDefault();
  element.onpointerdown = (event) => {
    element.setPointerCapture(event.pointerId);
    last = event;
  };
  element.onpointerup = element.onpointercancel = () => (last = undefined);
  element.onpointermove = (event) => {
    if (!last) return;
    moved(event.clientX - last.clientX, event.clientY - last.clientY, event);
    last = event;
  };
}
