// Draws what does not move: grids, walls and landmarks.
import { make } from './dom.js';
import { colour } from './pen.js';

/** Grey levels of free, unknown and occupied cells. */
const shades = [255, 222, 26];

export const corners = map => (map ? [[map.bounds.minX, map.bounds.minY], [map.bounds.maxX, map.bounds.maxY]] : []);

export function drawRoom(pen, map, stroke = colour.ink) {
  if (!map) return;
  if (map.grid) drawGrid(pen, map.grid);
  pen.lines(map.walls, { stroke, width: 5 });
  for (const { id, position, radius } of map.landmarks) {
    const size = Math.max(radius, pen.metres(5));
    pen.ellipse(position, { major: size }, { fill: colour.grey });
    pen.text(`${id}`, [position[0] + size, position[1] + size], { dx: 2, dy: -2 });
  }
}

function drawGrid(pen, grid) {
  const c = pen.context;
  c.save();
  c.translate(...pen.toScreen(grid.origin));
  c.rotate(-grid.origin[2]);
  c.scale(grid.cellSize * pen.scale, -grid.cellSize * pen.scale);
  Object.assign(c, { imageSmoothingEnabled: grid.cellSize * pen.scale < 2, globalCompositeOperation: 'multiply' });
  c.drawImage(grid.image ??= toImage(grid), 0, 0);
  c.restore();
}

function toImage({ width, height, cells }) {
  const [kinds, pixels] = [atob(cells), new ImageData(width, height)];
  pixels.data.fill(255);
  for (let i = 0; i < kinds.length; i++) pixels.data.fill(shades[kinds.charCodeAt(i)], 4 * i, 4 * i + 3);
  const image = make('canvas', { width, height });
  image.getContext('2d').putImageData(pixels, 0, 0);
  return image;
}
