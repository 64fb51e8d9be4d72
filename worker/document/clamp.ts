/** A whole number within the bounds; the lower bound wins, and stands in for NaN. */
export function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(Math.floor(value), most)) || Math.max(least, 0);
}
