import type { Shape } from './shapes';
import { area, type Unit } from './shapes';

export enum Corner { Top = 1, Bottom = Top << 1, Named = 'named' }
export namespace Sizes { export const none = 0 as Unit; }
export abstract class Box<T extends Shape = Shape> {
  constructor(private readonly shape: T, public unit?: Unit) {}
  abstract draw(): void;
  get area(): number { return area<T>(this.shape!) satisfies number; }
}
export const Label = <T,>({ text }: { text: T }) => <span className="label">{text}</span>;
