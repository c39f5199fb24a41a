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

async function filesUnder(folder: FileSystemDirectoryEntry, prefix: string, skipped: string[]): Promise<Source['files']> {
  const reader = folder.createReader(), found: Promise<Source['files']>[] = [];
  for (;;) {
    // It gives some at a time.
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return (await Promise.all(found)).flat();
    for (const entry of entries.filter(({name}) => !name.startsWith('.'))) {
      const name = prefix + entry.name;
      const files = entry.isDirectory ? filesUnder(entry as FileSystemDirectoryEntry, `${name}/`, skipped) :
        new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject))
          .then((data) => [{name, data}]);
      found.push(files.catch(() => {
        skipped.push(name);
        return [];
      }));
    }
  }
}

/** The names of what the browser would not give are added to `skipped`. */
export async function sourceOfEntry(folder: FileSystemDirectoryEntry, skipped: string[]): Promise<Source> {
  return {name: folder.name, files: await filesUnder(folder, '', skipped)};
}
