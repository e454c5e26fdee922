import { InvalidArgumentError, Option } from "commander";
import { type ContainerLimits, DEFAULT_MAX_BLOCK_SIZE } from "../../src/container/limits.ts";
import { DEFAULT_LIMITS } from "../../src/limits.ts";

const DEFAULTS: ContainerLimits = { ...DEFAULT_LIMITS, maxBlockSize: DEFAULT_MAX_BLOCK_SIZE };

/** `--set-limit NAME=N`. It gathers into `limits`, so a command's options can be handed to the library as they are. */
export function limitsOption(): Option {
  const names = Object.keys(DEFAULTS).join(", ");
  const option = new Option("--set-limit <name=n>", `change a limit, and repeat for more: ${names}`)
    .argParser((setting: string, limits: Partial<ContainerLimits> = {}): Partial<ContainerLimits> => {
      const [, name = "", value] = /^(\w+)=(\d+)$/.exec(setting) ?? [];
      if (Object.hasOwn(DEFAULTS, name)) return { ...limits, [name]: Number(value) };
      throw new InvalidArgumentError(`It must be NAME=NUMBER, with one of the names ${names}.`);
    });
  option.attributeName = (): string => "limits";
  return option;
}
