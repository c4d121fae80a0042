// Arrays that `reshape` made share one list of elements. What resizing one of them does differs between releases.
import type { JuliaArray, Value } from "../../../runtime/values";

const sharedLists = new WeakSet<Value[]>();

export function share({ data }: JuliaArray): Value[] {
  sharedLists.add(data);
  return data;
}

export const isShared = ({ data }: JuliaArray): boolean => sharedLists.has(data);
