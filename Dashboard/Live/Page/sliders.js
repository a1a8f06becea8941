// The sliders for gains and noise. The tool says which there are.
import { $, make } from './dom.js';
import { send } from './link.js';

/** Noise matters over many powers of ten, so its sliders move with the fifth root. */
const groups = { control: { title: 'Gains', power: 1 }, motion_noise: { title: 'Motion noise', power: 5 } };
const steps = 1000;

/** Makes the sliders, and returns a function that shows the values that the robot is using. */
export function makeSliders(sliders) {
  const shows = [];
  for (const [name, { title, power }] of Object.entries(groups)) {
    const members = sliders.filter(slider => slider.group === name);
    const onclick = () => members.forEach(({ key, value }) => send('tune', { key, value }));
    if (members.length) $('sliders').append(make('h2', {}, title, make('button', { onclick }, 'Reset')));
    shows.push(...members.map(slider => makeSlider(slider, power)));
  }
  return tuned => shows.forEach(show => show(tuned));
}

function makeSlider({ key, label, least, most, value: original }, power) {
  const input = make('input', { type: 'range', min: 0, max: steps, step: 'any', id: key });
  const output = make('output');
  let touched = -Infinity;
  let sending = Promise.resolve();
  const valueNow = () => Math.min(Math.max(+(least + (most - least) * (input.value / steps) ** power).toPrecision(2), least), most);
  input.oninput = () => {
    touched = performance.now();
    // One after another, so that the last value sent is the last one applied.
    sending = sending.then(() => send('tune', { key, value: valueNow() }));
  };
  $('sliders').append(make('label', { title: `${key} in the robot file` }, label, input, output));
  return tuned => {
    const value = tuned[key] ?? original;
    output.textContent = value && Math.abs(value) < 1e-4 ? value.toExponential(0) : +value.toPrecision(2);
    output.className = value === original ? '' : 'changed';
    if (performance.now() - touched > 1000) input.value = steps * ((value - least) / (most - least)) ** (1 / power);
  };
}
