import { constant, exported, type Package, topic } from "../../registry/definitions";
import { missings } from "../missings";
import { collecting } from "./collecting";
import { companions } from "./companions";
import { channels } from "./channels";
import { foldsPackage } from "./companions/folds";
import { composing, stageTopics } from "./composing";
import { eductions } from "./eductions";
import { folds } from "./folds";
import { groupViews } from "./groups";
import { initialValues } from "./initial-values";
import { protocol } from "./protocol";
import { showing } from "./showing";

/** Those of both generations. */
const exportedNames = topic("Transducers", () => [
  exported(`AdHocFoldable Broadcasting Cat Completing Consecutive CopyInit Count Dedupe Distinct DistributedEx Drop DropLast
    DropWhile Empty Enumerate Filter FlagFirst GroupBy Init Initializer Interpose Iterated Keep KeepSomething Map MapCat
    MapSplat NondeterministicThreading NotA OfType OnInit Partition PartitionBy PreferParallel ProductRF ReduceIf
    ReducePartitionBy Reduced Replace Scan ScanEmit SequentialEx SplitBy TCat Take TakeLast TakeNth TakeWhile TeeRF
    ThreadedEx Transducer Unique Zip append!! channel_unordered compose dcollect dcopy dreduce dtransduce eduction foldxd
    foldxl foldxt ifunreduced opcompose push!! reduced reducingfunction right setinput tcollect tcopy transduce unreduced
    whencombine whencomplete wheninit whenstart withprogress ⨟`),
  ["Empty", "push!!", "append!!"].map((name) => constant(name, `BangBang.${name}`)),
]);

const transducers: Package = {
  name: "Transducers",
  isStandard: false,
  requires: ["BangBang", "InitialValues"],
  topics: [
    exportedNames,
    composing,
    ...stageTopics,
    initialValues,
    protocol,
    eductions,
    folds,
    collecting,
    channels,
    groupViews,
    showing,
  ],
};

export const transducerPackages: readonly Package[] = [transducers, ...companions, foldsPackage, missings];
