/** Complex arithmetic for setting a network up. The per-second solver works on flat arrays instead. */

export interface Complex {
  re: number;
  im: number;
}

export function multiply(a: Complex, b: Complex): Complex {
  return { re: a.re * b.re - a.im * b.im, im: a.re * b.im + a.im * b.re };
}

export function reciprocal({ re, im }: Complex): Complex {
  const squared = re * re + im * im;
  return { re: re / squared, im: -im / squared };
}

export function polar(magnitude: number, angleDeg: number): Complex {
  const angle = (angleDeg * Math.PI) / 180;
  return { re: magnitude * Math.cos(angle), im: magnitude * Math.sin(angle) };
}

/** A small dense matrix, stored by rows. */
export class ComplexMatrix {
  readonly rows: number;
  readonly columns: number;
  readonly re: Float64Array;
  readonly im: Float64Array;

  constructor(rows: number, columns: number = rows) {
    this.rows = rows;
    this.columns = columns;
    this.re = new Float64Array(rows * columns);
    this.im = new Float64Array(rows * columns);
  }

  at(row: number, column: number): Complex {
    return { re: this.re[row * this.columns + column], im: this.im[row * this.columns + column] };
  }

  add(row: number, column: number, value: Complex, scale = 1): void {
    this.re[row * this.columns + column] += value.re * scale;
    this.im[row * this.columns + column] += value.im * scale;
  }

  times(other: ComplexMatrix): ComplexMatrix {
    const product = new ComplexMatrix(this.rows, other.columns);
    for (let row = 0; row < this.rows; row++) {
      for (let inner = 0; inner < this.columns; inner++) {
        product.addRow(row, other, inner, this.re[row * this.columns + inner], this.im[row * this.columns + inner]);
      }
    }
    return product;
  }

  /** this −= leftᵀ · right */
  subtractTransposedProduct(left: ComplexMatrix, right: ComplexMatrix): void {
    for (let inner = 0; inner < left.rows; inner++) {
      for (let row = 0; row < this.rows; row++) {
        this.addRow(row, right, inner, -left.re[inner * left.columns + row], -left.im[inner * left.columns + row]);
      }
    }
  }

  /**
   * By Gauss–Jordan elimination. It needs no pivoting, because every matrix here belongs to a lossy passive
   * circuit, whose real part is positive definite.
   */
  inverse(): ComplexMatrix {
    const size = this.rows;
    const result = new ComplexMatrix(size);
    result.re.set(this.re);
    result.im.set(this.im);
    const { re, im } = result;
    for (let pivot = 0; pivot < size; pivot++) {
      const scale = reciprocal(result.at(pivot, pivot));
      re[pivot * size + pivot] = 1;
      im[pivot * size + pivot] = 0;
      for (let cell = pivot * size; cell < (pivot + 1) * size; cell++) {
        const cellRe = re[cell];
        re[cell] = cellRe * scale.re - im[cell] * scale.im;
        im[cell] = cellRe * scale.im + im[cell] * scale.re;
      }
      for (let row = 0; row < size; row++) {
        if (row === pivot) continue;
        const cell = row * size + pivot;
        const factorRe = re[cell];
        const factorIm = im[cell];
        re[cell] = im[cell] = 0;
        result.addRow(row, result, pivot, -factorRe, -factorIm);
      }
    }
    return result;
  }

  private addRow(row: number, source: ComplexMatrix, sourceRow: number, scaleRe: number, scaleIm: number): void {
    const { columns, re, im } = this;
    for (let column = 0; column < columns; column++) {
      const sourceRe = source.re[sourceRow * columns + column];
      const sourceIm = source.im[sourceRow * columns + column];
      re[row * columns + column] += scaleRe * sourceRe - scaleIm * sourceIm;
      im[row * columns + column] += scaleRe * sourceIm + scaleIm * sourceRe;
    }
  }
}
