import type { Topic } from "../../library/definitions";
import { arithmetic } from "./arithmetic";
import { bits } from "./bits";
import { comparison } from "./comparison";
import { conversion } from "./conversion";
import { division } from "./division";
import { families } from "./families";
import { floats } from "./floats";
import { properties } from "./properties";
import { rounding } from "./rounding";
import { showing } from "./showing";

export const numberTopics: readonly Topic[] = [
  arithmetic,
  bits,
  comparison,
  conversion,
  division,
  families,
  floats,
  properties,
  rounding,
  showing,
];
