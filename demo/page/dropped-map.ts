import { readTiledMap, type TiledMap } from 'grid-bimap/tiled';

/** A map with the images that came with it, by their paths. */
interface DroppedMap {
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

async function findMap(files: File[]): Promise<File> {
  for (const file of files) {
    if (/\.tm[xj]$/i.test(file.name) || (/\.json$/i.test(file.name) && /"layers"/.test(await file.text())))
      return file;
  }
  return files[0] as File;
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
    return { name, error: (error as Error).message };
  }
}
