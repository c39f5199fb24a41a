// What the page and its worker say to each other. The calls are those of web/calls.cpp.

export interface Problem { file: string; message: string; severity: string }
export interface Kind { folder: string; title: string }
/** `instead` is empty if the file can be packed, and otherwise says what to edit. */
export interface Output { path: string; kind: string; instead: string }
export interface Card { name: string; icon: string; cover: string; files: Output[] }
export interface Packed { packed: string[]; written: string[]; notes: string[]; problems: Problem[] }

/** A .zip, or a folder's files by their paths within it. */
export interface Source { name: string; zip?: File; files: {name: string; data: File}[] }

export interface Scene {
  folder: string; theme: string; sky: string; renderer: string; in_play: boolean; panel: boolean; sun?: number;
}
export interface Place { x: number; z: number; heading: number }
export interface Shot extends Place { zoom: number; tick: number; width: number; height: number }

/** Each call's arguments and answer. */
export interface Calls {
  open: [{sources: Source[]}, Kind[]];
  cards: [{folder: string}, Card[]];
  output: [{path: string; settings?: Record<string, string>}, null];
  zip: [{paths: string[]}, null];
  mod: [object, null];
  edit: [{path: string; bytes: Uint8Array}, Packed];
  undo: [{path: string}, Packed];
  problems: [object, Problem[]];
  check: [object, null];
  start: [{scene: Scene}, Place & {file: string}];
  frame: [{scene: Scene; shot: Shot; png?: true}, string];
}

export interface Request { call: keyof Calls; sources?: Source[]; bytes?: Uint8Array }
export interface Answer<Value = unknown> { value: Value; error?: string; bytes: Uint8Array; problems: number }
