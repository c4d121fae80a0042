// Deep expression trees of every sort, and how their values are displayed.
import { choices, type Family } from "../grammar";

export const expressions: Family = {
  depth: 3,
  templates: choices`
    #int «+ - * ÷ % & |» #int  #float «+ - * /» #real  #number «+ - * /» #number  #rational «+ - * /» #real  #complex * #number
    #bool «&& ||» #bool  #string * #string  #maybe «+ == <» #maybe  (#any, #any)  [#any, #any]  [#real, #real, #real]
    [#number #number; #number #number]  #vector  #matrix  #range  #tuple  typeof(#number «+ * /» #number)  typeof([#any, #any])
    print(#any, ' ', #any)  show(#any)  #any == #any  let x = #real, y = #real; (x + y, x * y, x < y) end
  `,
};
