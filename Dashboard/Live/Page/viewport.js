// The part of the world that the map's canvas shows, and the pointer on it.
import { $, rem, throttled } from './dom.js';
import { Pen, distance } from './pen.js';

export class Viewport {
  /** The drag under way, {from, to, moved}, in metres. */
  drag = null;
  /** Where the pointer is, in metres. */
  hover = null;
  #canvas = $('map');
  #panning = null;
  #fitted = true;

  /**
   * points() gives what Fit must show, and draw(pen) paints.
   * dropped(drag) takes a click or a drag of the left button; without it, that button pans as the others do.
   */
  constructor({ points, draw, dropped }) {
    Object.assign(this, { centre: [0, 0], scale: 100, dropped });
    this.redraw = throttled(() => {
      if (this.#fitted && !this.drag) this.#fit(points());
      draw(new Pen(this.#canvas, this));
      this.#canvas.dataset.view = [...this.centre, this.scale].join(' ');
    });
    Object.assign(this.#canvas, {
      onpointerdown: event => this.#press(event),
      onpointermove: event => this.#move(event),
      onpointerup: () => this.#release(),
      onpointercancel: () => this.cancel(),
      onpointerleave: () => this.#point(null),
      oncontextmenu: event => event.preventDefault(),
    });
    this.#canvas.addEventListener('wheel', event => {
      event.preventDefault();
      this.#zoom(Math.exp(-Math.sign(event.deltaY) * Math.min(Math.abs(event.deltaY) / 200, 0.2)), this.#toWorld(event));
    }, { passive: false });
    addEventListener('keydown', event => event.key === 'Escape' && this.cancel());
    $('zoom-in').onclick = () => this.#zoom(1.4, this.centre);
    $('zoom-out').onclick = () => this.#zoom(1 / 1.4, this.centre);
    $('fit').onclick = () => this.fit();
    new ResizeObserver(this.redraw).observe(this.#canvas);
  }

  fit() {
    this.#fitted = true;
    this.redraw();
  }

  /** Keeps the view as it is, until Fit is pressed. */
  hold() {
    this.#fitted = false;
  }

  cancel() {
    this.drag = this.#panning = null;
    this.redraw();
  }

  #fit(points) {
    const [xs, ys] = [0, 1].map(axis => {
      const values = points.map(point => point[axis]);
      return [values.reduce((a, b) => Math.min(a, b)), values.reduce((a, b) => Math.max(a, b))];
    });
    const scaleFor = (pixels, [least, most]) => Math.max(pixels - 5 * rem(), 50) / Math.max(most - least, 0.5);
    this.scale = Math.min(scaleFor(this.#canvas.clientWidth, xs), scaleFor(this.#canvas.clientHeight, ys));
    this.centre = [(xs[0] + xs[1]) / 2, (ys[0] + ys[1]) / 2];
  }

  #toWorld({ offsetX, offsetY }) {
    const { clientWidth, clientHeight } = this.#canvas;
    return [this.centre[0] + (offsetX - clientWidth / 2) / this.scale, this.centre[1] - (offsetY - clientHeight / 2) / this.scale];
  }

  #zoom(factor, about) {
    const scale = Math.min(Math.max(this.scale * factor, 0.1), 20000);
    this.centre = this.centre.map((middle, axis) => about[axis] + (middle - about[axis]) * this.scale / scale);
    this.scale = scale;
    this.hold();
    this.redraw();
  }

  #press(event) {
    this.#canvas.setPointerCapture(event.pointerId);
    const at = this.#toWorld(event);
    if (event.button === 0 && !event.shiftKey && this.dropped) this.drag = { from: at, to: at, moved: false };
    else this.#panning = at;
    this.#point(at);
  }

  #move(event) {
    const at = this.#toWorld(event);
    if (this.#panning) {
      this.centre = this.centre.map((middle, axis) => middle + this.#panning[axis] - at[axis]);
      this.hold();
    } else if (this.drag) {
      Object.assign(this.drag, { to: at, moved: distance(at, this.drag.from) * this.scale > 8 });
    }
    this.#point(at);
  }

  #release() {
    if (this.drag) this.dropped(this.drag);
    this.cancel();
  }

  #point(at) {
    this.hover = at;
    $('cursor').textContent = at ? `${at[0].toFixed(2)} m, ${at[1].toFixed(2)} m` : '';
    this.redraw();
  }
}
