/** The RMS of a value given once a second, over a moving window. Time before the first value counts as zero. */
export class MovingRms {
  peak = 0;
  private readonly squares: Float64Array;
  private total = 0;
  private next = 0;

  constructor(windowS: number) {
    this.squares = new Float64Array(windowS);
  }

  /** Returns the RMS over the window that ends with this value. */
  add(value: number): number {
    this.total += value * value - this.squares[this.next];
    this.squares[this.next] = value * value;
    this.next = (this.next + 1) % this.squares.length;
    const rms = Math.sqrt(Math.max(0, this.total) / this.squares.length);
    if (rms > this.peak) this.peak = rms;
    return rms;
  }
}
