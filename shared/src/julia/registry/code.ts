// All that topics may use of the compiler: what macros build and take apart, and what `eval` runs.
export { boundNames, definedName, findDeclarations } from "../compile/analysis";
export { assign, block, callBase, intrinsic, sharing, withoutLines } from "../compile/building";
export { splitArguments } from "../compile/calls";
export { evaluateAtRunTime } from "../compile/evaluate";
export { GENERATED } from "../compile/generated";
export { gensym, ScopedSym } from "../compile/hygiene";
export { resolveEnds } from "../compile/literals";
export { expand, MacroError } from "../compile/macros";
export { newModule } from "../compile/modules";
export { isFunctionDefinition, isHeader, readHeader } from "../compile/signature";
export { readTypeDeclaration } from "../compile/type-definitions";
export { readTypeVariable } from "../compile/type-expressions";
