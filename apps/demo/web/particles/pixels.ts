/** A canvas that is painted one pixel at a time. */
export class Pixels {
  private readonly context: CanvasRenderingContext2D;
  private readonly image: ImageData;
  private readonly pixels: Uint32Array;

  constructor(canvas: HTMLCanvasElement) {
    this.context = canvas.getContext("2d") as CanvasRenderingContext2D;
    this.image = new ImageData(canvas.width, canvas.height);
    this.pixels = new Uint32Array(this.image.data.buffer);
  }

  /** Starts from a transparent picture. */
  paint(draw: (pixels: Uint32Array) => void): void {
    draw(this.pixels.fill(0));
    this.context.putImageData(this.image, 0, 0);
  }
}

/** The pixel for a colour of the form #rrggbb. */
export function pixelOf(colour: string): number {
  const rgb = Number.parseInt(colour.slice(1), 16);
  return 0xff000000 | ((rgb & 0xff) << 16) | (rgb & 0xff00) | (rgb >> 16);
}
