// Small helpers for the document. Text always goes in as text, never as markup, since names come from users' files.

export const $ = id => document.getElementById(id);

export function make(tag, properties = {}, ...children) {
  const element = Object.assign(document.createElement(tag), properties);
  element.append(...children);
  return element;
}

/** Pixels to the rem, so that canvases grow with the text. */
export const rem = () => parseFloat(getComputedStyle(document.documentElement).fontSize);

let hiding;

/** Shows a message over the map for a while. */
export function say(words, seconds = 5) {
  Object.assign($('message'), { textContent: words, hidden: false });
  clearTimeout(hiding);
  hiding = setTimeout(() => ($('message').hidden = true), seconds * 1000);
}

export function setStatus(words, tone = '') {
  if ($('status').textContent !== words) $('status').textContent = words;
  $('status').dataset.tone = tone;
}

/** Makes a button for each tool, and returns a function that gives the chosen one. */
export function offerTools(tools, changed = () => {}) {
  let chosen;
  const buttons = tools.map(tool => make('button', { onclick: () => choose(tool) }, tool.label));
  function choose(tool) {
    chosen = tool;
    buttons.forEach((button, i) => button.setAttribute('aria-pressed', tools[i] === tool));
    $('hint').textContent = tool.hint;
    changed();
  }
  $('tools').replaceChildren(...buttons);
  choose(tools[0]);
  return () => chosen;
}

/** Clears a canvas, matches it to its size on the screen, and returns its context with that size in CSS pixels. */
export function prepare(canvas) {
  const { clientWidth: width, clientHeight: height } = canvas;
  const [columns, rows] = [width, height].map(size => Math.round(size * devicePixelRatio));
  if (canvas.width !== columns || canvas.height !== rows) Object.assign(canvas, { width: columns, height: rows });
  const context = canvas.getContext('2d');
  context.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
  context.clearRect(0, 0, width, height);
  Object.assign(context, { lineCap: 'round', lineJoin: 'round', font: `${0.85 * rem()}px system-ui, sans-serif` });
  return { context, width, height };
}

/** The least of 1, 2 or 5 times a power of ten that is not below a number. */
export function roundStep(least) {
  const decade = 10 ** Math.floor(Math.log10(least));
  return decade * [1, 2, 5, 10].find(factor => factor * decade >= least * 0.999999);
}

/** Wraps a drawing function, so that any number of requests draw once, when the screen is ready. */
export function throttled(draw) {
  let asked = false;
  return () => {
    if (asked) return;
    asked = true;
    requestAnimationFrame(() => {
      asked = false;
      draw();
    });
  };
}
