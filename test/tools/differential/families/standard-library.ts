// Statistics, Printf, Unicode, Dates and the basics of LinearAlgebra.
import { choices, type Family, sort } from "../grammar";

const using = (name: string, templates: string[]) => templates.map((template) => `using ${name}\n${template}`);

export const standardLibrary: Family = {
  depth: 1,
  sorts: {
    date: sort(
      choices`Date(«2020 1999 1900 1», «1 2 12», «1 15 28»)  Date(«2020,2,29 2021,1,31 2021,2,29»)  DateTime(2014, «1 7», 31, #n, 30«∅ ,59,250»)`,
    ),
    period: sort(choices`«Year Month Week Day Day Hour Minute Second Millisecond»(#small)`),
  },
  templates: [
    ...using(
      "Statistics",
      choices`
        «mean median var std middle»(#summable)  «mean median var std»(#array, dims = #dim)  mean(#measure, #summable)
        «var std»(#numbers, corrected = false)  quantile(#numbers, «0.5 0.1 1 [0.25,0.75]»)  «cov cor»(#numbers1, reverse(#numbers1))`,
    ),
    ...using(
      "Printf",
      choices`
        @sprintf("%«∅ - + 0 ␣»«∅ 8 12»«∅ .0 .2 .10»«f e g»", #real)  @sprintf("%«∅ - + 0»«∅ 6»«d i x X o»|", #int)
        @printf("%«∅ -»«∅ 7»«∅ .2»s|%c%%\n", #scalar, #char)`,
    ),
    ...using(
      "Unicode",
      choices`collect(graphemes(#string))  Unicode.normalize(#string, «:NFC :NFD :NFKC casefold=true stripmark=true»)`,
    ),
    ...using(
      "Dates",
      choices`
        #date «+ -» #period  #date «- < ==» #date  #period «+ - == <» #period  #period «* ÷» #small  print(#date, ' ', #period)  [#date, #date]
        «year month day week dayofweek dayname monthname dayofyear isleapyear daysinmonth lastdayofmonth firstdayofweek yearmonthday»(#date)
        «floor ceil round»(#date, «Month Day Year(10) Week»)  Dates.format(#date, "«yyyy-mm-dd e,␣d␣u␣yy U␣E HH:MM:SS.s»")
        collect(#date1:«Day(10) Month(1)»:#date1 + Month(2))  Date("«2020-01-05 2020-13-01 20200105 2020-1»")  Time(#n, #small) + #period`,
    ),
    ...using(
      "LinearAlgebra",
      choices`
        «tr det norm diag triu tril issymmetric isdiag istriu Diagonal UpperTriangular Symmetric inv»(#matrix)  norm(#numbers«∅ ,1 ,Inf»)
        «dot cross»(#numbers1, #numbers1)  #matrix «+ - * ==» «I 2I»  «diagm Diagonal normalize»(#numbers)  Matrix{#Number}(I, #n, #n)
        «Diagonal UpperTriangular Symmetric»(#matrix) «.* .+ ./ .==» #real  «isposdef Tridiagonal»(#matrix)  cholesky(#matrix1' * #matrix1 + I).U
        round.(«svdvals opnorm pinv»(#matrix), digits = 6) .+ 0.0  round.(eigvals(Symmetric(#matrix)), digits = 6) .+ 0.0`,
    ),
  ],
};
