import type { Topic } from "../../registry/definitions";
import { angles } from "./angles";
import { arithmetic } from "./arithmetic";
import { bigFloats } from "./big-float-arithmetic";
import { bigFloatFunctions } from "./big-float-functions";
import { bits } from "./bits";
import { checkedArithmetic, checkedModule } from "./checked";
import { clamping } from "./clamping";
import { comparison } from "./comparison";
import { complexNumbers } from "./complex";
import { complexFunctions } from "./complex-functions";
import { conversion } from "./conversion";
import { integerDigits } from "./digits";
import { division } from "./division";
import { elementary } from "./elementary";
import { families } from "./families";
import { fastMath } from "./fast-math";
import { floatLayout } from "./float-layout";
import { floats } from "./floats";
import { integerFunctions } from "./integer-functions";
import { irrationals, mathConstants } from "./irrationals";
import { parsing } from "./parsing";
import { powers } from "./powers";
import { properties } from "./properties";
import { rationalizing } from "./rationalize";
import { rationals } from "./rationals";
import { rounding } from "./rounding";
import { showing } from "./showing";
import { submodules } from "./submodules";

export const numberTopics: readonly Topic[] = [
  angles,
  arithmetic,
  bigFloats,
  bigFloatFunctions,
  bits,
  checkedArithmetic,
  checkedModule,
  clamping,
  comparison,
  complexFunctions,
  complexNumbers,
  conversion,
  integerDigits,
  division,
  elementary,
  families,
  fastMath,
  floatLayout,
  floats,
  integerFunctions,
  irrationals,
  mathConstants,

  parsing,
  powers,
  properties,
  rationalizing,
  rationals,
  rounding,
  showing,
  ...submodules,
];
