// What other areas of the library may use of arrays.
export { type Access, accessOf, dimsOf, isLinear, LazyArray, read, storeAll, valuesOf } from "./common/access";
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
export {
  coordinatesAt,
  countOf,
  type Dims,
  dimsText,
  integersIn,
  offsetAt,
  readDims,
  stridesOf,
  tabulate,
  throwMismatch,
} from "./common/shapes";
export { cartesianIndex, coordinatesOf, elementTypeOf, isArray, isColon, isRange, oneTo, rankOf } from "./common/types";
export { isImplicitType, showList } from "./display/inline";
export { matrixText } from "./display/matrix";
