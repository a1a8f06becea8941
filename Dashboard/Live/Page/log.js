// The page of a recorded log: play, pause and scrub.
import { drawBelief, makeLegend } from './belief.js';
import { drawCharts, makeCharts } from './charts.js';
import { $, setStatus } from './dom.js';
import { send } from './link.js';
import { corners } from './room.js';
import { Viewport } from './viewport.js';

export function startLog(scene) {
  // Recorded clocks start anywhere.
  const samples = scene.samples.map(sample => ({ ...sample, time: sample.time - scene.samples[0].time }));
  const duration = samples.at(-1).time;
  const places = samples.flatMap(sample => [!sample.lost && sample.estimate, sample.truth]).filter(Boolean);
  const extent = [...corners(scene.map), ...places];
  const view = new Viewport({ points: () => extent, draw });
  let shown = null;
  let fetching = false;
  let playing = null;

  makeLegend(view.redraw);
  makeCharts(time => {
    pause();
    seek(time);
  });
  Object.assign($('scrub'), { max: samples.length - 1, value: 0 });
  $('scrub').oninput = () => {
    pause();
    fetchFrame();
  };
  $('play').onclick = toggle;
  addEventListener('keydown', event => {
    if (event.target.matches('button, select, [type=checkbox]') && event.code === 'Space') return;
    if (event.code === 'Space') toggle();
    else if (/^Arrow(Left|Right)$/.test(event.code) && !event.target.matches('select')) $('scrub').focus();
  });

  function draw(pen) {
    drawBelief(pen, scene, shown && { frame: shown.frame, samples: samples.slice(0, shown.index + 1), radius: scene.radius });
    if (shown) drawCharts(samples, 0, duration, samples[shown.index]);
  }

  /** One request at a time, always for the newest place, so that a fast scrub never builds a queue. */
  async function fetchFrame() {
    if (fetching) return;
    fetching = true;
    for (let index; (index = $('scrub').valueAsNumber) !== shown?.index;) {
      const frame = await send('frame', { index });
      if (!frame) break;
      shown = { index, frame };
      showPlace();
    }
    fetching = false;
  }

  function showPlace() {
    const { time, behaviour, lost } = samples[shown.index];
    $('clock').textContent = `${time.toFixed(1)} of ${duration.toFixed(1)} s`;
    setStatus(`${behaviour ? `In control: ${behaviour}` : 'Replay'}${lost ? ' (lost)' : ''}`);
    view.redraw();
  }

  function seek(time) {
    $('scrub').value = Math.max(0, samples.findLastIndex(sample => sample.time <= time));
    fetchFrame();
  }

  function pause() {
    clearInterval(playing);
    playing = null;
    $('play').textContent = 'Play';
  }

  function toggle() {
    if (playing) return pause();
    let time = samples[$('scrub').value].time % duration || 0;
    let before = performance.now();
    $('play').textContent = 'Pause';
    playing = setInterval(() => {
      time += $('speed').value * (performance.now() - before) / 1000;
      before = performance.now();
      seek(time);
      if (time >= duration) pause();
    }, 40);
  }

  return { connected: () => (shown ? showPlace() : fetchFrame()) };
}
