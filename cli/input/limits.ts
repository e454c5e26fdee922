import { InvalidArgumentError, Option } from "commander";
import { type ContainerLimits, DEFAULT_MAX_BLOCK_SIZE } from "../../src/container/limits.ts";
import { DEFAULT_LIMITS } from "../../src/limits.ts";

const DEFAULTS: ContainerLimits = { ...DEFAULT_LIMITS, maxBlockSize: DEFAULT_MAX_BLOCK_SIZE };

/**
 * `--set-limit NAME=N`, for the limits on data and any `others`. It gathers into `limits`, so a command's options can
 * be handed to the library as they are.
 */
export function limitsOption(others?: object): Option {
  const defaults = { ...others, ...DEFAULTS };
  const names = Object.keys(defaults).join(", ");
  const option = new Option("--set-limit <name=n>", `change a limit, and repeat for more: ${names}`)
    .argParser((setting: string, limits: Record<string, number> = {}): Record<string, number> => {
      const [, name = "", value] = /^(\w+)=(\d+)$/.exec(setting) ?? [];
      if (Object.hasOwn(defaults, name)) return { ...limits, [name]: Number(value) };
      throw new InvalidArgumentError(`It must be NAME=NUMBER, with one of the names ${names}.`);
    });
  option.attributeName = (): string => "limits";
  return option;
}
