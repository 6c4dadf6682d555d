class Box {
  area = this.side * 4;
  constructor(private side: number) {}
}

export const result = new Box(3).area;
