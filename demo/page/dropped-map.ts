import { readTiledMap, type TiledMap } from 'grid-bimap/tiled';

/** A map with the images that came with it, by their paths. */
export interface DroppedMap {
  name: string;
  map: TiledMap;
  images(path: string): ImageBitmap | undefined;
  /** The tilesets, templates and images that did not. */
  missing: string[];
}

/** A browser tells no folders, so a path is matched by its last part. */
const nameIn = (path: string): string => path.slice(path.lastIndexOf('/') + 1);

/** Those that the file lists tiles or layers for, and does not hold itself. */
function imagePathsOf(map: TiledMap): Set<string> {
  const tiles = map.tilesets.flatMap(({ firstGid, tileIds }) =>
    tileIds().map((id) => map.tile(firstGid + id)),
  );
  const owners = [
    ...tiles,
    ...map.objects.map(({ tile }) => tile),
    ...map.allLayers.filter((layer) => layer.kind === 'image'),
  ];
  return new Set(
    owners.flatMap((owner) => owner?.picture?.image ?? []).filter((path) => !path.startsWith('data:')),
  );
}

/** A file with one of Tiled's own endings goes first, since a JSON file may be anything. */
async function findMap(files: File[]): Promise<File> {
  const byEnding = files.find(({ name }) => /\.tm[xj]$/i.test(name));
  for (const file of byEnding ? [] : files.filter(({ name }) => /\.json$/i.test(name))) {
    const text = await file.text();
    if (text.includes('"layers"') && text.includes('"tilewidth"')) return file;
  }
  return byEnding ?? (files[0] as File);
}

/** The reader's errors say what is wrong, and then tell a programmer what to do. A player gets other advice. */
function inPlayersWords({ message }: Error): string {
  const [fault] = message.split(/[.;] |\.$/);
  return `${fault}. Open a .tmx or .tmj file that Tiled has saved.`;
}

export async function openDropped(files: File[]): Promise<DroppedMap | { name: string; error: string }> {
  const { name } = await findMap(files);
  try {
    const contents = new Map(
      await Promise.all(files.map(async (file) => [file.name, await file.arrayBuffer()] as const)),
    );
    const map = readTiledMap(contents.get(name) as ArrayBuffer, {
      files: (path) => contents.get(nameIn(path)),
    });
    const decoded = await Promise.all(files.map((file) => createImageBitmap(file).catch(() => undefined)));
    const images = (path: string) => decoded[files.findIndex((file) => file.name === nameIn(path))];
    return {
      name,
      map,
      images,
      missing: [...map.missingFiles, ...[...imagePathsOf(map)].filter((path) => !images(path))],
    };
  } catch (error) {
    return { name, error: inPlayersWords(error as Error) };
  }
}
