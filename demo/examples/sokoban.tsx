import { Application, extend, useApplication } from '@pixi/react';
import { type Cell, cellCursor, distance, findPath, moveCells, sameCell } from 'grid-bimap';
import { pixiCamera, pixiInput } from 'grid-bimap/pixi';
import { Container, Graphics } from 'pixi.js';
import { StrictMode, useEffect, useRef, useState } from 'react';
import { createRoot } from 'react-dom/client';
import { Boundary } from './art/boundary.js';
import { drawCrate, drawFloor, drawKeeper, drawStoredCrate } from './art/warehouse.js';
import { describeCell, type Game, goals, grid, hasCrate, START, walls } from './art/warehouse-plan.js';
import type { Example, Shell } from './shell.js';

extend({ Container, Graphics });

/** The keeper pushes a crate that is beside them, and walks to any free cell. Returns why not, if they cannot. */
function afterTap(game: Game, cell: Cell): Game | string {
  if (sameCell(cell, game.keeper)) return 'You are there already.';
  const obstacles = { has: (each: Cell) => walls.has(each) || hasCrate(game, each) };
  if (!hasCrate(game, cell))
    return findPath(grid, game.keeper, cell, { obstacles })
      ? { ...game, keeper: cell }
      : 'There is no way there.';
  if (distance(grid, game.keeper, cell) > 1) return 'Stand beside the crate to push it.';
  const [beyond] = moveCells(grid, [cell], game.keeper, cell);
  if (!beyond || obstacles.has(beyond)) return 'The crate will not move.';
  return { keeper: cell, crates: game.crates.map((crate) => (sameCell(crate, cell) ? beyond : crate)) };
}

const storedIn = ({ crates }: Game) => crates.filter((crate) => goals.has(crate)).length;

function Warehouse({ say, button, sendArrowsTo, onReady }: Shell & { onReady(parts: object): void }) {
  const { app } = useApplication();
  const world = useRef<Container>(null);
  const [history, setHistory] = useState([START]);
  const game = history.at(-1) ?? START;
  const [refusal, setRefusal] = useState('');

  // The input and the cursor outlive a render, so that the board keeps the focus.
  const latest = useRef(game);
  useEffect(() => {
    latest.current = game;
  });

  useEffect(() => {
    const container = world.current as Container;
    const camera = pixiCamera(app, { container, gestures: false });
    camera.fit(grid);
    const input = pixiInput(app, grid, { container, buttons: [0] });
    const describe = (cell: Cell) => describeCell(latest.current, cell);
    const cursor = cellCursor(input, { label: 'The warehouse', describe });
    cursor.moveTo(START.keeper);
    input.on('tap', ({ cell }) => {
      if (storedIn(latest.current) === goals.size) return;
      const next = afterTap(latest.current, cell);
      setRefusal(typeof next === 'string' ? next : '');
      if (typeof next === 'string') return;
      cursor.announce(hasCrate(latest.current, cell) ? 'Pushed.' : 'Walked.');
      latest.current = next;
      setHistory((all) => [...all, next]);
    });
    sendArrowsTo(cursor);
    onReady({ input, cursor });
    return () => {
      input.destroy();
      camera.destroy();
    };
  }, [app, sendArrowsTo, onReady]);
  useEffect(() => {
    function goBack(keep: (all: Game[]) => Game[]): void {
      setRefusal('');
      setHistory(keep);
    }
    const removers = [
      button('Undo', () => goBack((all) => all.slice(0, Math.max(1, all.length - 1)))),
      // Undo takes a restart back too.
      button('Restart', () => goBack((all) => (all.at(-1) === START ? all : [...all, START]))),
    ];
    return () => {
      for (const remove of removers) remove();
    };
  }, [button]);
  useEffect(() => {
    const [stored, moves] = [storedIn(game), history.length - 1 - history.lastIndexOf(START)];
    say(
      stored === goals.size ? `Solved in ${moves} moves!` : `${refusal} ${stored} of ${goals.size} stored.`,
    );
  }, [say, game, history, refusal]);

  return (
    <pixiContainer ref={world}>
      <pixiGraphics draw={drawFloor} />
      {[...game.crates.entries()].map(([id, crate]) => (
        <pixiGraphics
          key={id}
          draw={goals.has(crate) ? drawStoredCrate : drawCrate}
          {...grid.cellToWorld(crate)}
        />
      ))}
      <pixiGraphics draw={drawKeeper} {...grid.cellToWorld(game.keeper)} />
    </pixiContainer>
  );
}

// Strict Mode goes inside. Around it, @pixi/react 8.0.5 mounts the children before its application has started.
export const start: Example = (shell) =>
  new Promise((onReady, onError) =>
    createRoot(shell.stage).render(
      <Application
        resizeTo={shell.stage}
        resolution={devicePixelRatio}
        autoDensity
        antialias
        backgroundAlpha={0}
      >
        <StrictMode>
          <Boundary onError={onError}>
            <Warehouse {...shell} onReady={onReady} />
          </Boundary>
        </StrictMode>
      </Application>,
    ),
  );
