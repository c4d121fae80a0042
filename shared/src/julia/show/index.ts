import type { Topic } from "../registry/definitions";
import { displays } from "./displays";
import { exprShowTopics } from "./expr";
import { mimeTypes } from "./mime";
import { printing } from "./printing";
import { styledPrinting } from "./styles";
import { typeShowing } from "./types";
import { valueShowing } from "./values";

export const showTopics: readonly Topic[] = [
  printing,
  mimeTypes,
  styledPrinting,
  displays,
  valueShowing,
  typeShowing,
  ...exprShowTopics,
];
