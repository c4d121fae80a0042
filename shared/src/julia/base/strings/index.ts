import type { Topic } from "../../registry/definitions";
import { building } from "./basics/building";
import { eliding } from "./basics/eliding";
import { escaping } from "./basics/escaping";
import { indexing } from "./basics/indexing";
import { padding } from "./basics/padding";
import { chars } from "./characters/chars";
import { categoryNames, classes } from "./characters/classes";
import { codeUnitVectors } from "./encoding/code-units";
import { directories } from "./files/directories";
import { opening } from "./files/opening";
import { paths } from "./files/paths";
import { filesystem, places } from "./files/places";
import { status, statusType } from "./files/status";
import { annotated } from "./literals/annotated";
import { commandLiterals, commands } from "./literals/commands";
import { identifiers } from "./literals/identifiers";
import { pipelines } from "./literals/pipelines";
import { shellText } from "./literals/shell";
import { versionNumbers } from "./literals/versions";
import { lazyStrings, markedText } from "./literals/wrapped-text";
import { affixes } from "./patterns/affixes";
import { regexes } from "./patterns/regexes";
import { replacing } from "./patterns/replacing";
import { searching } from "./patterns/searching";
import { splitting } from "./patterns/splitting";
import { buffers, nullDevice } from "./streams/buffers";
import { positioning } from "./streams/positioning";
import { reading } from "./streams/reading";
import { redirecting } from "./streams/redirecting";
import { writing } from "./streams/writing";

export const stringTopics: readonly Topic[] = [
  ...[indexing, building, escaping, eliding, padding, chars, classes, categoryNames, codeUnitVectors],
  ...[splitting, affixes, searching, replacing, regexes],
  ...[lazyStrings, markedText, annotated, versionNumbers, identifiers, shellText, commands, commandLiterals, pipelines],
  ...[buffers, nullDevice, positioning, reading, writing, redirecting],
  ...[paths, places, filesystem, opening, directories, status, statusType],
];
