// Logging: the public names of `Base.CoreLogging`.
import { aliases } from "../../../base/aliases";
import { exported, type Package, since, topic } from "../../../registry/definitions";
import { has } from "../../../runtime/version-table";

const EXPORTED = `LogLevel AbstractLogger ConsoleLogger SimpleLogger NullLogger with_logger current_logger global_logger
  disable_logging @logmsg @debug @info @warn @error`;
const LEVEL_NAMES = "Debug Info Warn Error";
const OTHERS = "BelowMinLevel AboveMaxLevel handle_message shouldlog min_enabled_level catch_exceptions";

const names = topic("Logging", () => [
  exported(`Logging ${EXPORTED}`),
  since("logLevelsExported", exported(LEVEL_NAMES)),
  aliases(`${EXPORTED} ${LEVEL_NAMES} ${OTHERS}`, "CoreLogging."),
]);

export const logging: Package = {
  name: "Logging",
  isStandard: true,
  isAvailable: () => has("versionOne"),
  topics: [names],
};
