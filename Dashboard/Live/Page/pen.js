// Draws on a canvas in metres. Line widths and the sizes of marks are in sixteenths of a rem.
import { prepare, rem, roundStep } from './dom.js';

/** Okabe and Ito's colours, as in the reports. Each layer also has a shape of its own, so none is told by colour alone. */
export const colour = {
  ink: '#1a1a1a', grey: '#6b7178', faint: '#e6e8eb', blue: '#0072b2', vermilion: '#d55e00',
  green: '#009e73', orange: '#e69f00', sky: '#56b4e9', purple: '#b8508c',
};

export const ahead = ([x, y, theta], metres) => [x + metres * Math.cos(theta), y + metres * Math.sin(theta), theta];

export const distance = (a, b) => Math.hypot(a[0] - b[0], a[1] - b[1]);

export class Pen {
  /** The view gives the point in the middle of the canvas, and the pixels to a metre. */
  constructor(canvas, { centre, scale }) {
    Object.assign(this, prepare(canvas), { centre, scale, unit: rem() / 16 });
  }

  toScreen([x, y]) {
    return [this.width / 2 + (x - this.centre[0]) * this.scale, this.height / 2 - (y - this.centre[1]) * this.scale];
  }

  /** Traces a shape, and paints it in a style: {stroke, width, dash, fill, alpha}. */
  paint({ stroke, width = 2, dash = [], fill, alpha = 1 }, trace) {
    const c = this.context;
    c.beginPath();
    trace(c);
    Object.assign(c, { globalAlpha: alpha, fillStyle: fill, strokeStyle: stroke, lineWidth: width * this.unit });
    c.setLineDash(dash.map(length => length * this.unit));
    if (fill) c.fill();
    if (stroke) c.stroke();
    c.globalAlpha = 1;
  }

  /** Several lines, each a list of points. */
  lines(lines, style) {
    this.paint(style, c => {
      for (const line of lines.filter(points => points.length)) {
        let last = this.toScreen(line[0]);
        c.moveTo(...last);
        for (const point of line) {
          const next = this.toScreen(point);
          if (point === line.at(-1) || distance(next, last) > 2) c.lineTo(...(last = next));
        }
        c.lineTo(last[0] + 0.01, last[1]);
      }
    });
  }

  ellipse(centre, { major, minor = major, angle = 0 }, style) {
    this.paint(style, c => c.ellipse(...this.toScreen(centre), major * this.scale, minor * this.scale, -angle, 0, 2 * Math.PI));
  }

  dot(centre, size, style) {
    this.ellipse(centre, { major: this.metres(size) }, style);
  }

  /** An arc across a pose's heading. With a fill it is the whole sector. */
  arc(pose, radius, halfAngle, style) {
    this.paint(style, c => {
      if (style.fill) c.moveTo(...this.toScreen(pose));
      c.arc(...this.toScreen(pose), Math.max(0, radius) * this.scale, -pose[2] - halfAngle, -pose[2] + halfAngle);
    });
  }

  /** An arrowhead with its tip at a pose. */
  arrowhead([x, y, theta], size, fill) {
    const corner = turn => ahead([x, y, theta + turn], -this.metres(size));
    this.lines([[[x, y], corner(0.5), corner(-0.5), [x, y]]], { fill });
  }

  /** Words beside a point, on a white halo. */
  text(words, point, { dx = 0, dy = 0, align = 'left', fill = colour.ink } = {}) {
    const [x, y] = this.toScreen(point);
    this.label(words, x + dx * this.unit, y + dy * this.unit, align, fill);
  }

  label(words, x, y, textAlign, fillStyle) {
    Object.assign(this.context, { textAlign, fillStyle, textBaseline: 'middle', strokeStyle: '#fff', lineWidth: 4 * this.unit });
    this.context.setLineDash([]);
    this.context.strokeText(words, x, y);
    this.context.fillText(words, x, y);
  }

  metres(size) {
    return size * this.unit / this.scale;
  }

  /** Grid lines, labelled in metres along the left and the bottom. */
  grid() {
    const step = roundStep(this.metres(60));
    const ticks = (middle, pixels) => {
      const first = Math.ceil((middle - pixels / 2 / this.scale) / step);
      return Array.from({ length: Math.ceil(pixels / this.scale / step) }, (_, i) => +((first + i) * step).toFixed(4));
    };
    const [u, line] = [this.unit, { stroke: colour.faint, width: 1 }];
    for (const metres of ticks(this.centre[0], this.width)) {
      const [x] = this.toScreen([metres, 0]);
      this.paint(line, c => c.rect(x, -9, 0, this.height + 18));
      if (x > 24 * u && x < this.width - 22 * u) this.label(`${metres} m`, x, this.height - 11 * u, 'center', colour.grey);
    }
    for (const metres of ticks(this.centre[1], this.height)) {
      const [, y] = this.toScreen([0, metres]);
      this.paint(line, c => c.rect(-9, y, this.width + 18, 0));
      if (y > 10 * u && y < this.height - 24 * u) this.label(`${metres}`, 5 * u, y, 'left', colour.grey);
    }
  }
}
