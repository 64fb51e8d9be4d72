import { dateBounds, dateOf, numberOf } from "../value-reading.ts";
import type { Cell, Condition } from "./model.ts";

export const isEmpty = (cell: Cell) => !cell.some(Boolean);

export function cellTest(condition: Condition): (cell: Cell) => boolean {
  switch (condition.test) {
    case "empty":
      return isEmpty;
    case "not-empty":
      return (cell) => !isEmpty(cell);
    case "one-of": {
      const values = new Set(condition.values);
      return anyValue((value) => values.has(value));
    }
    case "contains": {
      const part = condition.text.toLowerCase();
      return anyValue((value) => value.toLowerCase().includes(part));
    }
    case "numbers": {
      const { least = -Infinity, most = Infinity, below = Infinity } = condition;
      return anyValue((value) => {
        const number = numberOf(value);
        return number >= least && number <= most && number < below;
      });
    }
    case "dates": {
      const [least] = dateBounds(condition.from ?? "");
      const [, most] = dateBounds(condition.to ?? "");
      return anyValue((value) => {
        const date = dateOf(value);
        return date >= least && date <= most;
      });
    }
  }
}

function anyValue(passes: (value: string) => boolean) {
  return (cell: Cell) => {
    for (const value of cell) if (value !== null && passes(value)) return true;
    return false;
  };
}
