// A script, a text or JSON: read, searched, and edited in place where it can be packed.
import {box, button, h} from './dom';
import type {Context} from './project';
import type {Output} from './protocol';

/** The game's own texts are Windows-1252 where they are not UTF-8. */
function decode(bytes: Uint8Array): {text: string; encode: (text: string) => Uint8Array} {
  try {
    const text = new TextDecoder('utf-8', {fatal: true, ignoreBOM: true}).decode(bytes);
    return {text, encode: (changed) => new TextEncoder().encode(changed)};
  } catch {
    const page = new TextDecoder('windows-1252'), letters = page.decode(Uint8Array.from({length: 256}, (_, i) => i));
    return {text: page.decode(bytes), encode: (changed) => Uint8Array.from(changed, (letter) => {
      if (!letters.includes(letter)) throw new Error(`expected a letter of Windows-1252, found "${letter}"`);
      return letters.indexOf(letter);
    })};
  }
}

export async function textView({project}: Context, {path, instead}: Output): Promise<HTMLElement> {
  const {text, encode} = decode(project.edits.get(path) ?? await project.engine.output(path));
  const area = h('textarea', {value: text, readOnly: instead !== '', spellcheck: false, wrap: 'off', ariaLabel: path});
  const unchanged = area.value, lineEnd = text.includes('\r\n') ? '\r\n' : '\n';
  area.value = project.drafts.get(path) ?? unchanged;
  const apply = button('Apply', () =>
    project.busy('Packing', async () => project.edit(path, encode(area.value.replaceAll('\n', lineEnd)))));
  const lines = h('pre', {ariaHidden: 'true'});
  function typed(): void {
    apply.disabled = area.value === unchanged;
    if (apply.disabled) project.drafts.delete(path);
    else project.drafts.set(path, area.value);
    lines.textContent = area.value.split('\n').map((_, index) => index + 1).join('\n');
  }
  typed();
  area.oninput = typed;
  area.onscroll = () => (lines.scrollTop = area.scrollTop);
  area.onkeydown = (event) => {
    if (!(event.ctrlKey || event.metaKey) || !['s', 'Enter'].includes(event.key)) return;
    event.preventDefault();
    apply.click();
  };

  const found = h('small');
  const search = h('input', {type: 'search', placeholder: 'Find in the text', ariaLabel: 'Find in the text'});
  function findNext(): void {
    const wanted = new RegExp(search.value.replace(/[^\w\s]/g, '\\$&'), 'gi');
    const places = search.value ? [...area.value.matchAll(wanted)].map(({index}) => index) : [];
    const next = Math.max(0, places.findIndex((place) => place >= area.selectionEnd));
    found.textContent = places.length > 0 ? `${next + 1} of ${places.length}` : 'Not found';
    if (places.length === 0) return;
    area.focus();
    area.setSelectionRange(places[next], places[next] + search.value.length);
    const line = area.value.slice(0, places[next]).split('\n').length;
    area.scrollTop = line * parseFloat(getComputedStyle(area).lineHeight) - area.clientHeight / 2;
  }
  search.onkeyup = (event) => event.key === 'Enter' && findNext();
  return box('view', box('tools', search, button('Find next', findNext), found, instead === '' && apply),
    box('stage editor', lines, area));
}
