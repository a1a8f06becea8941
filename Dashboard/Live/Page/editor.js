// The map editor: draws walls and landmarks, and has the tool save them.
import { $, offerTools, say, setStatus } from './dom.js';
import { send } from './link.js';
import { colour, distance } from './pen.js';
import { drawRoom } from './room.js';
import { Viewport } from './viewport.js';

const tools = [
  { name: 'wall', label: 'Wall', hint: 'Drag a wall, or click from corner to corner. Esc ends the chain.' },
  { name: 'erase', label: 'Erase', hint: 'Click a wall or a landmark to remove it.' },
  { name: 'landmark', label: 'Landmark', hint: 'Click to place a beacon. Drag to make a cylinder of that radius.' },
];

const tidy = metres => +metres.toFixed(6);

function distanceToWall(point, [from, to]) {
  const [dx, dy] = [to[0] - from[0], to[1] - from[1]];
  const share = Math.min(Math.max(((point[0] - from[0]) * dx + (point[1] - from[1]) * dy) / (dx * dx + dy * dy) || 0, 0), 1);
  return distance(point, [from[0] + share * dx, from[1] + share * dy]);
}

export function startEditor(scene) {
  // A drawing is never changed, only replaced, so undoing is going back to an earlier one.
  let drawing = { walls: scene.map?.walls ?? [], landmarks: scene.map?.landmarks ?? [] };
  let saved = drawing;
  let chain = null;
  const [past, future] = [[], []];
  const view = new Viewport({ points, draw, dropped });
  const tool = offerTools(tools, () => (chain = null));

  function points() {
    const all = [...drawing.walls.flat(), ...drawing.landmarks.map(landmark => landmark.position)];
    return all.length > 4 ? all : [...all, [0, 0], [2.5, 2.5]];
  }

  /** The end of a wall if one is near, so that corners close; else the nearest point of the grid. */
  function snap(point) {
    const step = +$('snap').value;
    return drawing.walls.flat().find(end => distance(end, point) * view.scale < 10) ?? point.map(v => tidy(Math.round(v / step) * step));
  }

  function nearest(point) {
    const gaps = [
      ...drawing.landmarks.map(landmark => [landmark, distance(point, landmark.position) - landmark.radius]),
      ...drawing.walls.map(wall => [wall, distanceToWall(point, wall)]),
    ];
    return gaps.filter(([, gap]) => gap * view.scale < 12).sort((a, b) => a[1] - b[1])[0]?.[0];
  }

  function change(parts) {
    past.push(drawing);
    future.length = 0;
    drawing = { ...drawing, ...parts };
    refresh();
  }

  function travel(from, to) {
    if (!from.length) return;
    to.push(drawing);
    [drawing, chain] = [from.pop(), null];
    refresh();
  }

  function addWall(from, to) {
    if (distance(from, to) > 0) change({ walls: [...drawing.walls, [from, to]] });
  }

  function dropped({ from, to, moved }) {
    view.hold();
    const [start, end] = [snap(from), snap(to)];
    if (tool().name === 'erase') {
      const gone = nearest(to);
      if (gone) change({ walls: drawing.walls.filter(w => w !== gone), landmarks: drawing.landmarks.filter(l => l !== gone) });
    } else if (tool().name === 'landmark') {
      let id = 1;
      while (drawing.landmarks.some(landmark => landmark.id === id)) id++;
      change({ landmarks: [...drawing.landmarks, { id, position: start, radius: moved ? +distance(start, to).toFixed(2) : 0 }] });
    } else {
      // Reaching a corner that is there already, or clicking twice, ends a chain.
      const closes = chain && (drawing.walls.flat().includes(end) || distance(chain, end) === 0);
      addWall(moved ? start : chain ?? end, end);
      chain = moved || closes ? null : end;
    }
  }

  function draw(pen) {
    pen.grid();
    drawRoom(pen, drawing);
    drawing.walls.filter(wall => distance(...wall) * pen.scale > 70).forEach(wall => drawLength(pen, wall, colour.grey));
    if (!view.hover) return;
    const [at, pressed] = [snap(view.hover), view.drag?.moved ? snap(view.drag.from) : null];
    const preview = { stroke: colour.blue, width: 4 };
    if (tool().name === 'erase') {
      const target = nearest(view.hover);
      if (target) pen.lines([target.position ? [target.position] : target], { stroke: colour.vermilion, width: 12, alpha: 0.6 });
      return;
    }
    if (tool().name === 'landmark' && pressed) {
      pen.ellipse(pressed, { major: distance(pressed, view.hover) }, preview);
    } else if (pressed ?? chain) {
      pen.lines([[pressed ?? chain, at]], preview);
      drawLength(pen, [pressed ?? chain, at], colour.blue);
    }
    pen.dot(at, 5, { fill: colour.blue });
  }

  function refresh() {
    [$('undo').disabled, $('redo').disabled] = [!past.length, !future.length];
    const count = `${drawing.walls.length} wall${drawing.walls.length === 1 ? '' : 's'}`;
    if (drawing !== saved) setStatus(`${count}, not saved`);
    else setStatus(past.length ? `${count}, saved` : `Map editor: ${count}`, past.length ? 'good' : '');
    view.redraw();
  }

  async function save() {
    const sent = drawing;
    const answer = await send('save', {
      walls: sent.walls.map(wall => wall.map(([x, y]) => ({ x, y }))),
      landmarks: sent.landmarks.map(({ id, position: [x, y], radius }) => ({ id, x, y, radius })),
    });
    if (!answer) return;
    saved = sent;
    say(answer.message);
    refresh();
  }

  const shortcuts = { z: () => travel(past, future), y: () => travel(future, past), s: save };
  [$('undo').onclick, $('redo').onclick, $('save').onclick] = [shortcuts.z, shortcuts.y, save];
  addEventListener('keydown', event => {
    if (event.key === 'Escape') chain = null;
    if (!(event.ctrlKey || event.metaKey) || !shortcuts[event.key]) return;
    event.preventDefault();
    shortcuts[event.key]();
  });
  addEventListener('beforeunload', event => drawing !== saved && event.preventDefault());
  $('measured').onsubmit = event => {
    event.preventDefault();
    const { x1, y1, x2, y2 } = event.target.elements;
    addWall(...[[x1, y1], [x2, y2]].map(end => end.map(input => tidy(input.valueAsNumber / 100))));
    [x1.value, y1.value] = [x2.value, y2.value];
    x2.select();
    view.fit();
  };

  return { connected: refresh, unsaved: () => drawing !== saved };
}

function drawLength(pen, [from, to], fill) {
  const upright = Math.abs(to[1] - from[1]) > Math.abs(to[0] - from[0]);
  const place = upright ? { dx: 9 } : { dy: -14, align: 'center' };
  pen.text(`${+(100 * distance(from, to)).toFixed(1)} cm`, [(from[0] + to[0]) / 2, (from[1] + to[1]) / 2], { ...place, fill });
}
