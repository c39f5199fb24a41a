// Turns what was dropped or chosen into sources.
import {extension} from './dom';
import type {Source} from './protocol';

export const isArchive = (file: File) => ['zip', 'rar', '7z'].includes(extension(file.name));

/** Each archive is a source, and all other files together are one. */
export function sourcesOfFiles(files: File[]): Source[] {
  const sources: Source[] = files.filter(isArchive).map((zip) => ({name: zip.name, zip, files: []}));
  const loose = files.filter((file) => !isArchive(file));
  if (loose.length > 0) sources.push({name: 'files', files: loose.map((data) => ({name: data.name, data}))});
  return sources;
}

export function sourceOfFolder(files: File[]): Source {
  const name = files[0].webkitRelativePath.split('/')[0];
  return {name, files: files.map((data) => ({name: data.webkitRelativePath.slice(name.length + 1), data}))};
}

/** A dropped folder or file, as either of the browsers' two interfaces gives it. */
type Dropped = FileSystemDirectoryHandle | FileSystemFileHandle | FileSystemEntry;
const isFolder = (item: Dropped) => ('kind' in item ? item.kind === 'directory' : item.isDirectory);

async function childrenOf(folder: Dropped): Promise<Dropped[]> {
  const children: Dropped[] = [];
  if ('values' in folder) {
    for await (const child of folder.values()) children.push(child as Dropped);
    return children;
  }
  for (const reader = (folder as FileSystemDirectoryEntry).createReader(); ;) {
    const some = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (some.length === 0) return children;
    children.push(...some);
  }
}

const fileOf = (item: Dropped): Promise<File> => ('getFile' in item ? item.getFile() :
  new Promise((resolve, reject) => (item as FileSystemFileEntry).file(resolve, reject)));

async function filesUnder(folder: Dropped, prefix: string, skipped: string[]): Promise<Source['files']> {
  const children = (await childrenOf(folder)).filter(({name}) => !name.startsWith('.'));
  return (await Promise.all(children.map(async (child) => {
    const name = prefix + child.name;
    try {
      return isFolder(child) ? await filesUnder(child, `${name}/`, skipped) : [{name, data: await fileOf(child)}];
    } catch {
      skipped.push(name);
      return [];
    }
  }))).flat();
}

/** It must be called during the drop. The names of what the browser would not give are added to `skipped`. */
export async function droppedFolders(items: DataTransferItemList, skipped: string[]): Promise<Source[]> {
  type Item = DataTransferItem & {getAsFileSystemHandle?: () => Promise<Dropped | null>};
  // From a page on disk, Chromium can list a folder through its handle only. Other browsers have no handles.
  const asked = [...items].filter((item) => item.webkitGetAsEntry()?.isDirectory)
    .map((item: Item) => item.getAsFileSystemHandle?.() ?? item.webkitGetAsEntry());
  try {
    return await Promise.all((await Promise.all(asked)).map(async (folder) =>
      ({name: folder!.name, files: await filesUnder(folder!, '', skipped)})));
  } catch {
    throw new Error('The browser would not read the dropped folder. Use "Open folder"');
  }
}
