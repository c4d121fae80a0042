// What other areas of the library may use of arrays.
export { type Access, accessOf, dimsOf, LazyArray, read, storeAll, valuesOf } from "./common/access";
export { inferredElementOf } from "./basics/collecting";
export {
  arrayLike,
  bitArrayOf,
  convertedArray,
  isBitArray,
  wholeLike,
  widenedArray,
  widenedType,
} from "./common/results";
export { coordinatesAt, countOf, type Dims, readDims, tabulate, throwMismatch } from "./common/shapes";
export { coordinatesOf, elementTypeOf, isArray, isColon, isRange, rankOf } from "./common/types";
export { isImplicitType, showList } from "./display/inline";
