const plusOne = () => ({ init: (value: number) => value + 1 });

class Stock {
  @plusOne accessor left = 5;
}

export const result = new Stock().left;
