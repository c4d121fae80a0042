// The machine and the process. The first run of a sandbox takes it for 64-bit Linux, and the others for something else.
import { constant, method, procedure, topic, variable } from "../../registry/definitions";
import { builtInFunction, call } from "../../runtime/calls";
import { UInt32 } from "../../runtime/core-types";
import { unsupported } from "../../runtime/signals";
import { type Sym, sym } from "../../runtime/values";
import { vary } from "../../runtime/world";

/** The kernels for which each `Sys.is…` holds. */
const SYSTEMS = {
  iswindows: "Windows NT",
  islinux: "Linux",
  isapple: "Apple Darwin",
  isbsd: "FreeBSD OpenBSD NetBSD DragonFly Darwin Apple",
  isfreebsd: "FreeBSD",
  isopenbsd: "OpenBSD",
  isnetbsd: "NetBSD",
  isdragonfly: "DragonFly",
  isunix: "Linux FreeBSD OpenBSD NetBSD DragonFly Darwin Apple",
};

const kernel = () => ["Linux", "NT", "Darwin", "FreeBSD"][vary("arbitrary", "the operating system") % 4];
export const machine = topic("Base.Sys", () => [
  constant("WORD_SIZE", () => 64),
  constant("JIT", () => "ORCJIT"),
  variable("KERNEL", () => sym(kernel())),
  variable("CPU_THREADS", () => vary("arbitrary", "the number of processors") ** 3 + 1),
  Object.entries(SYSTEMS).map(([name, kernels]) =>
    method(`${name}(system::Symbol=_)`, (system: Sym | undefined) => {
      const given = system?.name ?? kernel();
      const isKnown = Object.values(SYSTEMS).some((each) => each.split(" ").includes(given));
      return isKnown ? kernels.split(" ").includes(given) : unsupported(`the operating system \`${given}\``);
    }),
  ),
]);

export const libc = topic("Base.Libc", () => [method("rand()", () => builtInFunction("rand")(UInt32))]);

export const process = topic("Base", () => [
  // Documentation is built by a script, and now and then from a prompt.
  method("isinteractive()", () => vary("guess", "whether Julia has a prompt") % 2 === 1),
  procedure("atexit(f::Function)", () => {}),
  method("disable_sigint(f::Function)", (f) => call(f)),
  method("reenable_sigint(f::Function)", (f) => call(f)),
]);
